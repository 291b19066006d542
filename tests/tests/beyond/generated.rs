//! Generated code, compiled and run against the oracle and the interpreters.

use automata_compiler::{Generator, RunOptions, Source, Verdict};
use fastrand::Rng;
use tests::scratch::Scratch;

use crate::oracle::{Grammar, Pushdown, random_turing};
use crate::{accepts, describe, fact, load, strings};

/// Builds a spec, and gives the lines that `calls` print for each of `INPUTS`.
fn run(name: &str, spec: &str, calls: &[String], inputs: &[String]) -> std::vec::IntoIter<String> {
    let code = Generator::new().source(Source::text("random", spec)).generate().unwrap().text;
    let calls: String =
        calls.iter().map(|call| format!("for input in INPUTS {{ {call} }}\n")).collect();
    let scratch = Scratch::new(name);
    scratch.write("src/generated.rs", code);
    let main = format!(
        "include!(\"generated.rs\"); const INPUTS: &[&str] = &{inputs:?}; fn main() {{ {calls} }}"
    );
    scratch.run(&main).lines().map(str::to_owned).collect::<Vec<_>>().into_iter()
}

/// Grammars with several words, a few of each plan and each k.
fn assorted_grammars() -> Vec<Grammar> {
    let (mut rng, mut chosen, mut plans) = (Rng::with_seed(7), Vec::new(), Vec::new());
    let mut options = automata_compiler::DescribeOptions::default();
    options.max_length = 0;
    // LL(2) but not strong LL(2); LL(3); LL(4).
    let rare =
        ["SaAaa SbAbaSb Ab A", "SaabSb Saaa Sb", "SaaabSa SaaaaA Sb AbA Aa"].map(Grammar::of);
    for grammar in
        rare.into_iter().chain((0..120).map(|index| Grammar::random(&mut rng, index % 4 > 0)))
    {
        if grammar.words(7).len() > 2 {
            let report = load(&grammar.text()).describe(&options);
            let plan = fact(&report, "plan") + &fact(&report, "ll");
            if plans.iter().filter(|&known| *known == plan).count()
                < if plan == "earley-" { 7 } else { 1 }
            {
                plans.push(plan);
                chosen.push(grammar);
            }
        }
    }
    for plan in
        ["dfa1", "dfa-", "predictive1", "predictive2", "predictive3", "predictive4", "earley-"]
    {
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
        // Left recursion calls for Earley's parser, and a long word for less inlining or for tables.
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
    let mut lines = run("beyond-grammars", &spec, &calls, &inputs);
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

#[test]
fn pushdown_automata_agree_with_the_interpreter_whole_and_in_chunks() {
    let (mut rng, inputs) = (Rng::with_seed(8), strings("ab", 5));
    let items: Vec<String> = (0..50)
        .map(|i| format!("pda P{i} {{ {} }}\n", Pushdown::random(&mut rng, i % 3 > 0).spec()))
        .collect();
    let machines: Vec<_> = items.iter().map(|item| load(item)).collect();
    let call = |(i, machine)| match fact(&describe(machine), "plan") == "direct" {
        false => format!("println!(\"{{}}\", P{i}::accepts(input));"),
        true => format!(
            "let mut stream = P{i}::stream();
            input.bytes().for_each(|byte| _ = (stream.feed([byte]), stream.feed([])));
            assert_eq!(stream.finish() == Ok(true), P{i}::accepts(input));
            println!(\"{{}}\", P{i}::accepts(input));"
        ),
    };
    let calls: Vec<String> = machines.iter().enumerate().map(call).collect();
    assert!((20..45).contains(&calls.iter().filter(|call| call.contains("stream")).count()));
    let mut lines = run("beyond-pushdown", &items.concat(), &calls, &inputs);
    for (item, machine) in items.iter().zip(&machines) {
        let words = crate::words(machine, 5);
        for input in &inputs {
            assert_eq!(
                lines.next().unwrap(),
                words.contains(input).to_string(),
                "{input} in {item}"
            );
        }
        assert!(words.iter().all(|word| accepts(machine, word)));
    }
}

#[test]
fn turing_machines_agree_with_the_interpreter_up_to_each_limit() {
    let mut rng = Rng::with_seed(9);
    let items: Vec<String> =
        (0..40).map(|i| format!("turing T{i} {{ {} }}\n", random_turing(&mut rng))).collect();
    let mut inputs = strings("abé", 2);
    inputs.extend(["a".repeat(70) + "b", "b".repeat(64), "ж".repeat(33) + "a_é", "a".repeat(200)]);
    let call = |i| {
        format!(
            "let run = T{i}::run(input, automata_runtime::turing::Limits::new(if input.len() > 70 {{ 50 }} else {{ 300 }}, 100));
            println!(\"{{}} {{}} {{}}\", run.verdict(), run.steps(), run.tape());"
        )
    };
    let mut lines = run(
        "beyond-turing",
        &items.concat(),
        &(0..items.len()).map(call).collect::<Vec<_>>(),
        &inputs,
    );
    let (mut options, mut outcomes) = (RunOptions::default(), std::collections::BTreeSet::new());
    for (item, input) in items.iter().flat_map(|item| inputs.iter().map(move |input| (item, input)))
    {
        (options.max_steps, options.max_cells) = (if input.len() > 70 { 50 } else { 300 }, 100);
        let run = load(item).run(input, &options).unwrap();
        let outcome = match (run.verdict, run.reason) {
            (Verdict::Accepted, _) => "accepted",
            (Verdict::Rejected, _) => "rejected",
            (_, reason) if reason.as_ref().unwrap().contains("steps") => {
                "undecided at the step limit"
            }
            _ => "undecided at the tape limit",
        };
        outcomes.insert(outcome);
        let expected = format!("{outcome} {} {}", run.steps.unwrap(), run.output.unwrap());
        assert_eq!(lines.next().unwrap(), expected, "{input} in {item}");
    }
    assert_eq!(outcomes.len(), 4);
}

const STRICT: &str = "//! Strict.
    #![no_std]
    #![forbid(unsafe_code)]
    #![deny(warnings, missing_docs, clippy::pedantic)]
    #[allow(dead_code, non_camel_case_types)]
    mod clashing {
        pub struct Option; pub struct Result; pub struct Some; pub struct Ok; pub struct None;
        pub struct u8; pub struct usize; pub struct str; pub struct bool; pub struct Sized;
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use clashing::*;
";

fn strict(name: &str, features: &str) -> Scratch {
    let runtime =
        "package = 'automata-runtime', path = '$ROOT/automata-runtime', default-features = false";
    Scratch::with_dependencies(name, &format!("renamed = {{ {runtime}, features = [{features}] }}"))
}

#[test]
fn generated_code_is_clean_in_the_strictest_crate() {
    let spec = r#"
        pub grammar Tree { r#type = '(' r#type* ')' | "\\w+;" | 'é' '€'; }
        pub grammar Stack(u8) { S = "ab" S b'c' | "aa"; }
        pub grammar Classes { E = E '`' E | "[0-9]"; }
        pub grammar r#loop { Self = 'a'*; }
        pub pda Machine(u8) { start p; accept empty; p { b'(' => p [A], b')' [A] => p } }
        pub pda Run { start p; accept p; p { '*' => p [A], '*' [A] => p } }
        pub turing Program { start p; accept q; p { 'a' => p / R, _ => q } q {} }
        pub turing Left { start p; p {} }
        #[cfg(any())] pub grammar Absent { S = 'a' S 'b' | empty; }"#;
    let code = Generator::new()
        .runtime("renamed")
        .source(Source::text("strict", spec))
        .generate()
        .unwrap();
    let scratch = strict("beyond-strict", "'macros', 'alloc'");
    let inline = format!("/// Inline.\npub mod inline {{ renamed::automata! {{ {spec} }} }}");
    scratch.write("src/generated.rs", code.text);
    scratch
        .write("src/lib.rs", format!("{STRICT} include!(\"generated.rs\"); {inline}"))
        .cargo(&["clippy"]);
}

#[test]
fn only_a_regular_grammar_does_without_alloc() {
    let source = |rules| {
        format!(
            "#![no_std] renamed::automata! {{ grammar G {{ {rules} }} }} pub fn f() -> bool {{ G::accepts(\"\") }}"
        )
    };
    let scratch = strict("beyond-core", "'macros'");
    scratch.write("src/lib.rs", source("S = 'a' S | empty;")).cargo(&["check"]);
    let output =
        scratch.write("src/lib.rs", source("S = 'a' S 'b' | empty;")).try_cargo(&["check"]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs the `alloc` feature"));
}
