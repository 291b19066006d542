//! Classic exercises with their answers.

use automata_compiler::{Comparison, LoadOptions, Machine, RunOptions};
use tests::workbench::{accepts, describe, fact, load, runs, strings};

automata_runtime::include_automata!("tests/pushdown/classics.automata");

fn classic(name: &str, options: &LoadOptions) -> Machine {
    let loaded = Machine::load("classics", include_str!("classics.automata"), options).unwrap();
    loaded.machines.into_iter().find(|machine| machine.name() == name).unwrap()
}

type Test = fn(&str) -> bool;

#[test]
fn the_classic_pushdown_automata() {
    fn mirrors(word: &str) -> bool {
        word.chars().eq(word.chars().rev())
    }
    let cases: [(&str, Test, &str, Test); 6] = [
        ("AnBn", AnBn::accepts, "ab", |w| runs(w, "ab").is_some_and(|n| n[0] == n[1])),
        ("AnB2n", AnB2n::accepts, "ab", |w| runs(w, "ab").is_some_and(|n| 2 * n[0] == n[1])),
        ("AnBmAn", AnBmAn::accepts, "ab", |w| {
            runs(w, "aba").is_some_and(|n| n[0] == n[2] && n[0] > 0)
        }),
        ("Marked", Marked::accepts, "abc", |w| mirrors(w) && w.matches('c').count() == 1),
        ("Balanced", Balanced::accepts, "ab", |w| 2 * w.matches('a').count() == w.len()),
        ("Mirrored", Mirrored::accepts, "ab", |w| mirrors(w) && w.len() % 2 == 0),
    ];
    for (name, generated, letters, expected) in cases {
        let machine = classic(name, &Default::default());
        assert_eq!(fact(&describe(&machine), "deterministic") == "yes", name != "Mirrored");
        for word in strings(letters, 6) {
            assert_eq!(
                [generated(&word), accepts(&machine, &word)],
                [expected(&word); 2],
                "{name} on {word}"
            );
        }
    }
    let conflict = fact(&describe(&classic("Mirrored", &Default::default())), "conflict");
    assert_eq!(
        conflict,
        "the moves up to up on (a, ε → A) and up to down on (ε, ε → ε) can apply at once"
    );
}

#[test]
fn equality_with_a_grammar_is_never_claimed() {
    let compare = |a: &str, b: &Machine| load(a).compare(b, &Default::default());
    let automaton = classic("AnBn", &Default::default());
    assert_eq!(compare("S → aSb | ab", &automaton), Ok(Comparison::Different(String::new())));
    assert!(matches!(compare("S → aSb | ε", &automaton), Ok(Comparison::Undecided(_))));
}

#[test]
fn a_trace_is_a_sequence_of_instantaneous_descriptions() {
    let mut options = RunOptions::default();
    options.trace = true;
    let trace =
        classic("Mirrored", &Default::default()).run("aa", &options).unwrap().trace.to_string();
    let descriptions: Vec<&str> =
        trace.lines().skip(3).map(|line| line.split(['(', ')']).nth(1).unwrap()).collect();
    assert_eq!(descriptions, ["up, aa, Z", "up, a, AZ", "down, a, AZ", "down, ε, Z", "done, ε, ε"]);
}
