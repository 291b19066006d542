//! Generated code, compiled and run against the oracle and the interpreters.

use fastrand::Rng;
use tests::workbench::{fact, load, run_generated, strings};

use crate::oracle::Grammar;

/// Grammars with several words, a few of each plan and each k.
fn assorted_grammars() -> Vec<Grammar> {
    let (mut rng, mut chosen, mut plans) = (Rng::with_seed(7), Vec::new(), Vec::new());
    let mut options = automata_compiler::DescribeOptions::default();
    options.max_length = 0;
    // LL(2) but not strong LL(2); LL(3); LL(4); only LR.
    let rare = ["SaAaa SbAbaSb Ab A", "SaabSb Saaa Sb", "SaaabSa SaaaaA Sb AbA Aa", "SSaSb S"]
        .map(Grammar::of);
    for grammar in
        rare.into_iter().chain((0..120).map(|index| Grammar::random(&mut rng, index % 4 > 0)))
    {
        if grammar.words(7).len() > 2 {
            let report = load(&grammar.text()).describe(&options);
            let plan = fact(&report, "plan") + &fact(&report, "ll");
            if plans.iter().filter(|&known| *known == plan).count()
                < if plan.ends_with('-') { 4 } else { 1 }
            {
                plans.push(plan);
                chosen.push(grammar);
            }
        }
    }
    for plan in [
        "dfa1",
        "dfa-",
        "predictive1",
        "predictive2",
        "predictive3",
        "predictive4",
        "lr-",
        "earley-",
    ] {
        assert!(plans.iter().any(|known| known == plan), "no {plan} among {plans:?}");
    }
    chosen
}

/// Checks that each node is its rule's right side, with its children in place of the variables.
fn check_tree(grammar: &Grammar, tree: &str, input: &str) {
    let mut open: Vec<(char, String)> = vec![('^', String::new())];
    for symbol in tree.chars().filter(|c| !" \"(".contains(*c)) {
        if symbol == ')' {
            assert!(grammar.rules.contains(&open.pop().unwrap()), "{tree}");
        } else {
            open.last_mut().unwrap().1.push(symbol);
            open.extend(symbol.is_uppercase().then(|| (symbol, String::new())));
        }
    }
    assert_eq!(open, [('^', "S".to_owned())]);
    assert_eq!(tree.replace(|c: char| !c.is_lowercase(), ""), input);
}

#[test]
fn every_parser_agrees_with_the_oracle_on_verdicts_trees_and_errors() {
    let (grammars, inputs) = (assorted_grammars(), strings("ab", 7));
    let (mut spec, mut calls) = (String::new(), Vec::new());
    for (index, grammar) in grammars.iter().enumerate() {
        // A cycle calls for Earley's parser, and a long word for less inlining or for tables.
        let long =
            ["_Long = _X _X _X _X _X _X; _X = \"[xy]{80}\"", "_Long = \"[xy]{410}\""][index % 2];
        for (name, top) in [
            ("Own", "S".to_owned()),
            ("Earley", "S | _Again; _Again = T".to_owned()),
            ("Large", format!("S | _Long; {long}")),
        ] {
            spec += &format!("grammar {name}{index} {{ T = {top}; {} }}\n", grammar.spec());
            calls
                .push(format!("show({name}{index}::accepts(input), {name}{index}::parse(input));"));
        }
    }
    calls[0] += "}
        fn show<R: std::fmt::Display>(accepts: bool, parsed: Result<automata_runtime::grammar::Tree<R>, automata_runtime::grammar::ParseError>) {
            assert_eq!(accepts, parsed.is_ok());
            match parsed {
                Ok(tree) => println!(\"{}\", tree.root().children().next().unwrap()),
                Err(error) => {
                    let has = |letter| error.expected().iter().any(|range| range.contains(&letter));
                    println!(\"{:?}\", (error.position(), has('a'), has('b'), error.expects_end()));
                }
            }";
    let mut lines = run_generated("random-grammars", &spec, &calls, &inputs);
    for grammar in &grammars {
        let (machine, words) = (load(&grammar.text()), grammar.words(7));
        let errors: Vec<Option<String>> =
            inputs.iter().map(|input| expected_error(&machine, input, &words)).collect();
        for (input, error) in (0..3).flat_map(|_| inputs.iter().zip(&errors)) {
            match (error, lines.next().unwrap()) {
                (Some(error), line) => assert_eq!(&line, error, "{input} in\n{}", grammar.text()),
                (None, tree) => check_tree(grammar, &tree, input),
            }
        }
    }
}

/// The interpreter says how much of an input begins a word.
fn expected_error(
    machine: &automata_compiler::Machine,
    input: &str,
    words: &[String],
) -> Option<String> {
    if words.iter().any(|word| word == input) {
        return None;
    }
    let reason = machine.run(input, &Default::default()).unwrap().reason.unwrap();
    let (expected, rest) = reason["expected".len()..].split_once(" at position ").unwrap();
    let position: usize = rest.split(',').next().unwrap().parse().unwrap();
    let may_end = words.iter().any(|word| *word == input[..position]);
    Some(format!("{:?}", (position, expected.contains('a'), expected.contains('b'), may_end)))
}
