//! The workbench on random grammars, against the oracle.

use automata_compiler::{DescribeOptions, Form, Format, Machine, RunOptions, Value};
use fastrand::Rng;
use tests::workbench::{accepts, convert, describe, fact, load, part, strings, words};

use crate::FORMS;
use crate::oracle::Grammar;

fn grammars(seed: u64, count: usize) -> impl Iterator<Item = (Grammar, Machine)> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |index| {
        let grammar = Grammar::random(&mut rng, index % 2 == 0);
        let machine = load(&grammar.text());
        (grammar, machine)
    })
}

/// Each left side with one of its right sides, in which a variable is `V` and a terminal `t`.
fn shapes(machine: &Machine) -> Vec<(usize, String)> {
    let text = machine.write(Format::Textbook).unwrap().replace("\n  |", " |");
    let letter = |word: &str| match word {
        "ε" | "∅" => word.to_owned(),
        "a" | "b" => "t".to_owned(),
        _ => "V".to_owned(),
    };
    let sides = text.lines().enumerate().flat_map(|(line, text)| {
        text.split_once(" -> ")
            .unwrap()
            .1
            .split(" | ")
            .map(move |side| (line, side.split(' ').map(letter).collect()))
    });
    sides.filter(|(_, shape)| shape != "∅").collect()
}

fn has_form(machine: &Machine, form: Form) -> bool {
    let all = |fits: fn(&str) -> bool| {
        shapes(machine)
            .iter()
            .all(|(line, shape)| if shape == "ε" { *line == 0 } else { fits(shape) })
    };
    let mut options = DescribeOptions::default();
    options.max_length = 0;
    let lacks = |name| {
        let report = machine.describe(&options);
        fact(&report, name) == "none"
    };
    match form {
        Form::NoEmptyRules => all(|_| true),
        Form::NoUnitRules => shapes(machine).iter().all(|(_, shape)| shape != "V"),
        Form::Chomsky => all(|shape| shape == "t" || shape == "VV"),
        Form::Greibach => all(|shape| shape.trim_end_matches('V') == "t"),
        Form::NoLeftRecursion => lacks("left_recursive"),
        Form::NoUseless => {
            let reread = load(&machine.write(Format::Textbook).unwrap()).describe(&options);
            fact(&reread, "useless") == "none" || fact(&reread, "rules") == "0"
        }
        _ => true,
    }
}

#[test]
fn each_conversion_keeps_the_words_and_reaches_its_form() {
    for (grammar, machine) in grammars(1, 60) {
        let (expected, text) = (grammar.words(5), grammar.text());
        assert_eq!(words(&machine, 5), expected, "{text}");
        for form in FORMS {
            let converted = convert(&machine, form);
            assert_eq!(words(&converted, 5), expected, "{form:?} of\n{text}");
            assert!(has_form(&converted, form), "{form:?} of\n{text}");
        }
    }
}

#[test]
fn regular_grammars_go_to_finite_machines_and_back() {
    let mut regular = 0;
    for (grammar, machine) in grammars(2, 150) {
        let Ok(finite) = machine.convert(Form::Minimal, &Default::default()) else { continue };
        regular += usize::from(grammar.words(6).len() > 3);
        for form in [Form::Minimal, Form::RightLinear, Form::LeftLinear] {
            let linear = convert(&finite.machine, form);
            assert_eq!(
                words(&convert(&linear, Form::Dfa), 6),
                grammar.words(6),
                "{}",
                grammar.text()
            );
            assert!(form == Form::Minimal || fact(&describe(&linear), "type") == "3");
        }
    }
    assert!(regular > 10, "{regular}");
}

#[test]
fn earley_and_cyk_agree_with_the_oracle() {
    let mut options = RunOptions::default();
    options.cyk = true;
    for (grammar, machine) in grammars(3, 60) {
        let expected = grammar.words(4);
        for input in strings("ab", 4) {
            let table = machine.run(&input, &options).unwrap().trace.to_string();
            let verdicts = [accepts(&machine, &input), table.contains("derives the whole input")];
            assert_eq!(verdicts, [expected.contains(&input); 2], "{input} in\n{}", grammar.text());
        }
    }
}

#[test]
fn facts_agree_with_the_oracle() {
    let mut options = DescribeOptions::default();
    options.max_length = 5;
    for (grammar, machine) in grammars(4, 120) {
        let (report, text) = (machine.describe(&options), grammar.text());
        let shortest =
            grammar.trees(5).into_iter().filter(|entry| entry.1 > 1).map(|e| e.0.len()).min();
        let found = (fact(&report, "ambiguous") == "yes").then(|| part(&report, "ambiguity"));
        assert_eq!(
            found.map(|found| fact(found, "word").replace('ε', "").len()),
            shortest,
            "{text}"
        );
        assert!(
            found.is_none_or(|found| found.get("first_tree") != found.get("second_tree")),
            "{text}"
        );
        assert_eq!(
            fact(&report, "ambiguous") == "no",
            report.get("ll") != Some(&Value::Null),
            "{text}"
        );

        assert_eq!(
            fact(&report, "finite") == "yes",
            report.get("pumping_example") == Some(&Value::Null)
        );
        if fact(&report, "finite") == "no" {
            let [u, v, w, x, y] = ["u", "v", "w", "x", "y"]
                .map(|name| fact(part(&report, "pumping_example"), name).replace('ε', ""));
            assert!(v.len() + x.len() > 0, "{text}");
            assert!(
                (0..3).all(|n| accepts(
                    &machine,
                    &format!("{u}{}{w}{}{y}", v.repeat(n), x.repeat(n))
                )),
                "{text}"
            );
        }
    }
}

#[test]
fn grammars_read_back_from_each_format() {
    for (grammar, machine) in grammars(5, 40) {
        let normal = convert(&machine, Form::Greibach);
        let cases = [
            (&machine, Format::Jflap),
            (&machine, Format::Spec),
            (&normal, Format::Spec),
            (&normal, Format::Textbook),
        ];
        for (machine, format) in cases {
            let text = machine.write(format).unwrap();
            assert_eq!(words(&load(&text), 5), grammar.words(5), "{text}");
        }
    }
}
