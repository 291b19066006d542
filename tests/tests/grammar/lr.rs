//! The LR construction against the canonical one, and its parser against Earley's.

use std::collections::{BTreeMap, BTreeSet};

use automata_compiler::{DescribeOptions, Machine, Report};
use fastrand::Rng;
use tests::workbench::{fact, load, run_generated, run_standalone, strings};

use crate::oracle::Grammar;

/// A rule, the place of its dot and a lookahead.
type Item = (usize, usize, char);

/// Knuth's construction, in the plainest way: how many states it has, if none has a conflict.
fn canonical_states(grammar: &Grammar) -> Option<usize> {
    let mut rules: Vec<(char, Vec<char>)> = vec![('^', vec!['S'])];
    rules.extend(grammar.rules.iter().map(|(left, right)| (*left, right.chars().collect())));
    let first = |parts: &[char], after: char| {
        let (mut found, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut forms = vec![[parts, &[after]].concat()];
        while let Some(mut form) = forms.pop() {
            // Only a variable's first use can give anything new.
            let mut used = BTreeSet::new();
            form.retain(|&symbol| used.insert(symbol));
            if !form[0].is_uppercase() {
                found.insert(form[0]);
            } else if seen.insert(form.clone()) {
                let own = rules.iter().filter(|rule| rule.0 == form[0]);
                forms.extend(own.map(|rule| [&rule.1, &form[1..]].concat()));
            }
        }
        found
    };
    let (mut kernels, mut seen) = (vec![BTreeSet::from([(0, 0, '$')])], BTreeSet::new());
    while let Some(kernel) = kernels.pop() {
        if !seen.insert(kernel.clone()) {
            continue;
        }
        let (mut pending, mut items): (Vec<Item>, _) =
            (kernel.into_iter().collect(), BTreeSet::new());
        let (mut moves, mut reductions) = (BTreeMap::<char, BTreeSet<Item>>::new(), Vec::new());
        while let Some(item @ (rule, dot, after)) = pending.pop() {
            match rules[rule].1.get(dot) {
                _ if !items.insert(item) => {}
                None => reductions.push(after),
                Some(&next) => {
                    moves.entry(next).or_default().insert((rule, dot + 1, after));
                    for rule_of_next in (0..rules.len()).filter(|&other| rules[other].0 == next) {
                        let lookaheads = first(&rules[rule].1[dot + 1..], after);
                        pending
                            .extend(lookaheads.into_iter().map(|ahead| (rule_of_next, 0, ahead)));
                    }
                }
            }
        }
        let mut taken: BTreeSet<char> = moves.keys().copied().collect();
        if !reductions.into_iter().all(|after| taken.insert(after)) {
            return None;
        }
        kernels.extend(moves.into_values());
    }
    Some(seen.len())
}

fn describe(machine: &Machine) -> Report {
    let mut options = DescribeOptions::default();
    options.max_length = 0;
    machine.describe(&options)
}

/// Many of these are LR(1) but not LALR(1): two variables read the same, in contexts that cross.
fn crossed(rng: &mut Rng) -> Grammar {
    let mut word =
        |most| (0..rng.usize(1..=most)).map(|_| ['a', 'b'][rng.usize(..2)]).collect::<String>();
    let (inner, again) = (word(2), word(1));
    let tail = ["", "S", "C"][word(3).len() - 1];
    let uses = ["A", "B", "B", "A"].iter().zip("aabb".chars());
    let mut rules: Vec<String> =
        uses.map(|(used, lead)| format!("S{lead}{used}{}", word(1))).collect();
    rules.extend([
        format!("A{inner}{tail}"),
        format!("B{inner}{tail}"),
        format!("C{again}"),
        format!("CC{again}"),
    ]);
    Grammar::of(&rules.join(" "))
}

fn random_grammars(count: usize) -> impl Iterator<Item = (Grammar, Report)> {
    let mut rng = Rng::with_seed(17);
    let grammars = (0..count).map(move |index| match index % 3 {
        0 => crossed(&mut rng),
        kind => Grammar::random(&mut rng, kind == 1),
    });
    grammars.map(|grammar| {
        let report = describe(&load(&grammar.text()));
        (grammar, report)
    })
}

#[test]
fn a_table_has_no_conflict_just_where_the_canonical_one_has_none() {
    let mut classes = BTreeMap::<String, usize>::new();
    for (grammar, report) in random_grammars(400) {
        let useless = fact(&report, "useless");
        let is_useful = |(left, right): &&(char, String)| {
            !useless.contains(*left)
                && !right.chars().any(|c| c.is_uppercase() && useless.contains(c))
        };
        let mut rules: Vec<_> = grammar.rules.iter().filter(is_useful).cloned().collect();
        rules.sort();
        rules.dedup();
        let (class, canonical) = (fact(&report, "lr"), canonical_states(&Grammar { rules }));
        assert_eq!(class != "-", canonical.is_some(), "{}", grammar.text());
        assert!(
            canonical
                .is_none_or(|most| fact(&report, "lr_states").parse::<usize>().unwrap() <= most)
        );
        assert_eq!(class == "-", fact(&report, "lr_conflict") != "-");
        *classes.entry(class).or_default() += 1;
    }
    assert!(
        ["-", "LR(0)", "SLR(1)", "LR(1)"].iter().all(|class| classes[*class] > 3),
        "{classes:?}"
    );
}

#[test]
fn textbook_grammars_have_their_classes_and_sizes() {
    for (rules, class, states) in [
        ("S -> (S) | a", "LR(0)", "6"),
        ("E -> E+T | T\nT -> T*F | F\nF -> (E) | a", "SLR(1)", "12"),
        ("S -> L=R | R\nL -> *R | a\nR -> L", "LALR(1)", "10"),
        ("S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c", "LR(1)", "14"),
    ] {
        let report = describe(&load(rules));
        assert_eq!([fact(&report, "lr"), fact(&report, "lr_states")], [class, states]);
    }
    let steps = load("S -> (S) | a").description_steps().unwrap().to_string();
    assert!(
        steps.contains("S → ( • S )") && steps.contains("accept") && steps.contains("r2"),
        "{steps}"
    );
}

/// Operators `a` to `c` in random roles and levels, over the operand `x`.
fn operators(rng: &mut Rng) -> String {
    let (mut lines, mut rule) = (Vec::new(), "S = 'x'".to_owned());
    for operator in ["'a'", "'b'", "'c'"] {
        lines.push(format!("{} {operator};", ["left", "right", "nonassoc"][rng.usize(..3)]));
        rule += &format!(" | S {operator} {}", if rng.u8(..4) == 0 { "" } else { "S" });
        if rng.bool() {
            rule += &format!(" | {operator} S");
            lines.extend(rng.bool().then(|| format!("prefix {operator};")));
        }
    }
    rng.shuffle(&mut lines);
    format!("{} {rule};", lines.concat())
}

const SHOW: &str = "}
    fn show<R: std::fmt::Display>(accepts: bool, parsed: Result<automata_runtime::grammar::Tree<R>, automata_runtime::grammar::ParseError>) {
        assert_eq!(accepts, parsed.is_ok());
        match parsed {
            Ok(tree) => println!(\"{}\", tree.root().children().next().unwrap()),
            Err(error) => println!(\"{:?}\", (error.position(), error.expected(), error.expects_end())),
        }";

/// Each grammar is parsed as it is, standing alone, and with a cycle that leaves only Earley's parser.
fn compare_with_earley(name: &str, bodies: &[String], inputs: &[String]) {
    let (mut spec, mut calls, mut machines) = (String::new(), Vec::new(), Vec::new());
    let mut lr_spec = String::new();
    for (index, body) in bodies.iter().enumerate() {
        for (plan, top) in [("lr", "T = S;"), ("earley", "T = S | _Again; _Again = T;")] {
            let item = format!("#[allow(conflicts)] grammar G{plan}{index} {{ {top} {body} }}\n");
            let machine = load(&item);
            assert_eq!(fact(&describe(&machine), "plan"), plan, "{item}");
            machines.extend((plan == "lr").then_some(machine));
            calls.push(format!(
                "show(G{plan}{index}::accepts(input), G{plan}{index}::parse(input));"
            ));
            spec += &item;
            lr_spec += if plan == "lr" { &item } else { "" };
        }
    }
    calls[0] += SHOW;
    let mut lines = run_generated(name, &spec, &calls, inputs);
    let lr_calls: Vec<String> = calls.iter().step_by(2).cloned().collect();
    let mut alone = run_standalone(name, &lr_spec, &lr_calls, inputs);
    for (body, machine) in bodies.iter().zip(machines) {
        let by_lr: Vec<String> = lines.by_ref().take(inputs.len()).collect();
        for (input, by_lr) in inputs.iter().zip(by_lr) {
            assert_eq!(by_lr, lines.next().unwrap(), "{input:?} in {body}");
            assert_eq!(by_lr, alone.next().unwrap(), "standing alone, {input:?} in {body}");
            let position = machine.run(input, &Default::default()).unwrap().position;
            assert_eq!(
                position,
                by_lr.strip_prefix('(').map(|rest| rest
                    .split(',')
                    .next()
                    .unwrap()
                    .parse()
                    .unwrap())
            );
        }
    }
}

#[test]
fn the_lr_parser_and_earleys_give_the_same_trees_and_errors() {
    let mut counts = BTreeMap::<String, usize>::new();
    let mut bodies = Vec::new();
    for (grammar, report) in random_grammars(200).filter(|(grammar, _)| grammar.words(6).len() > 2)
    {
        let count = counts.entry(fact(&report, "lr")).or_default();
        if fact(&report, "lr") != "-" && *count < 4 {
            *count += 1;
            // Over characters, it takes left recursion and nesting to rule out the faster parsers.
            let more = ["skip ' ';", "T = _Nest; _Nest = _Nest '(' _Nest ')' | 'z';"][*count % 2];
            bodies.push(format!("{more} {}", grammar.spec()));
        }
    }
    assert_eq!((counts["LR(1)"], counts["SLR(1)"]), (4, 4));
    compare_with_earley("lr-grammars", &bodies, &strings("ab", 7));
}

#[test]
fn they_give_the_same_under_precedence() {
    let mut rng = Rng::with_seed(3);
    let bodies = std::iter::repeat_with(|| operators(&mut rng));
    let bodies = bodies
        .filter(|body| fact(&describe(&load(&format!("grammar G {{ {body} }}"))), "plan") == "lr");
    let bodies: Vec<String> = bodies.take(10).collect();
    let mut inputs = strings("abcx", 3);
    let piece = |rng: &mut Rng| ["ax", "bx", "cx", "ax", "bx", "cx", "a", "b", "c"][rng.usize(..9)];
    inputs.extend((0..150).map(|index| {
        ["x", ""][index % 2].to_owned() + &(0..4).map(|_| piece(&mut rng)).collect::<String>()
    }));
    compare_with_earley("lr-operators", &bodies, &inputs);
}
