//! Classic exercises with their answers.

use automata_compiler::{Comparison, Derivation, Form, Format, Machine, RunOptions};
use tests::workbench::{accepts, convert, describe, fact, load, part, words};

use crate::FORMS;

const COUNTED: [(&str, [usize; 9]); 7] = [
    ("S → ASB | ε; A → aAS | a; B → SbS | A | bb", [1, 0, 2, 3, 6, 11, 21, 40, 78]),
    (
        "S → ABC | BaB; A → aA | BaC | aaa; B → bBb | a | D; C → CA | AC; D → ε",
        [0, 1, 1, 3, 4, 5, 6, 7, 7],
    ),
    ("S → Aa | B; B → A | bb; A → a | bc | B", [0, 1, 3, 2, 0, 0, 0, 0, 0]),
    ("S → AA | a; A → SS | b", [0, 1, 1, 2, 5, 10, 21, 42, 85]),
    ("S → AB; A → BS | b; B → SA | a", [0, 0, 1, 0, 2, 0, 7, 0, 28]),
    ("S → 0B | 1A; A → 0 | 0S | 1AA; B → 1 | 1S | 0BB", [0, 0, 2, 0, 6, 0, 20, 0, 70]),
    ("S → 0BB; B → 0S | 1S | 0", [0, 0, 0, 1, 0, 0, 3, 0, 0]),
];

#[test]
fn every_form_keeps_the_counts_of_words() {
    for (text, counts) in COUNTED {
        let grammar = load(text);
        let listed = words(&grammar, 8);
        assert_eq!(
            (0..=8).map(|n| listed.iter().filter(|w| w.len() == n).count()).collect::<Vec<_>>(),
            counts,
            "{text}"
        );
        for form in FORMS {
            assert_eq!(
                words(&convert(&convert(&grammar, form), Form::Grammar), 8),
                listed,
                "{form:?} of {text}"
            );
        }
    }
}

#[test]
fn the_remarks_on_those_grammars_hold() {
    assert_eq!(fact(&describe(&load(COUNTED[1].0)), "useless"), "A, C");
    assert_eq!(fact(&describe(&load(COUNTED[2].0)), "finite"), "yes");
    assert_eq!(fact(&describe(&load(COUNTED[3].0)), "left_recursive"), "S, A");
    assert!(accepts(&load(COUNTED[5].0), "00110101"));
    assert!(accepts(&load(COUNTED[6].0), "010000"));
}

#[test]
fn ambiguity_is_shown_but_never_denied_by_a_search() {
    let report = describe(&load("E → E+E | E*E | a"));
    let example = part(&report, "ambiguity");
    assert_eq!(fact(example, "word"), "a*a*a");
    let mut trees = ["first_tree", "second_tree"].map(|name| fact(example, name));
    trees.sort();
    assert_eq!(trees, ["E(E(E(a) * E(a)) * E(a))", "E(E(a) * E(E(a) * E(a)))"]);
    let only_mixed = describe(&load("E → E+F | G*E | a; F → a*a; G → a+a"));
    assert_eq!(fact(part(&only_mixed, "ambiguity"), "word"), "a+a*a");

    let report = describe(&load("E → E+T | T; T → T*F | F; F → a"));
    let facts = ["ambiguous", "ambiguity", "unambiguous_up_to"].map(|name| fact(&report, name));
    assert_eq!(facts, ["-", "-", "8"]);
}

#[test]
fn the_least_lookahead_is_found() {
    let cases = [
        ("S → aSb | ε", "1"),
        ("S → abB | aaA; B → d; A → c | d", "2"),
        // LL(2), but not strong LL(2).
        ("S → aAaa | bAba; A → b | ε", "2"),
        ("S → aab | aac", "3"),
        ("S → aaab | aaac", "4"),
        ("S → aaaab | aaaac", "-"),
    ];
    for (text, k) in cases {
        assert_eq!(fact(&describe(&load(text)), "ll"), k, "{text}");
    }
    let conflict = fact(&describe(&load("S → A | B; A → aAb | 0; B → aBbb | 1")), "ll_conflict");
    assert_eq!(conflict, "S → A and S → B both fit the lookahead \"aaaa\"");
}

#[test]
fn first_and_follow_of_arithmetic() {
    let grammar = convert(&load("E → E+T | T\nT → T*F | F\nF → (E) | a"), Form::NoLeftRecursion);
    let expected = "E -> T E'\nT -> F T'\nF -> ( E ) | a\nE' -> + T E' | ε\nT' -> * F T' | ε\n";
    assert_eq!(grammar.write(Format::Textbook).unwrap(), expected);
    let report = describe(&grammar);
    assert_eq!(fact(&report, "first"), "E: {(, a}, T: {(, a}, F: {(, a}, E': {+, ε}, T': {*, ε}");
    assert_eq!(
        fact(&report, "follow"),
        "E: {), $}, T: {), +, $}, F: {), *, +, $}, E': {), $}, T': {), +, $}"
    );
    assert_eq!([fact(&report, "ll"), fact(&report, "nullable")], ["1", "E', T'"]);
}

#[test]
fn both_derivations_are_traced() {
    let mut options = RunOptions::default();
    options.trace = true;
    for (order, middle) in [(Derivation::Leftmost, "⇒ a B"), (Derivation::Rightmost, "⇒ A b")] {
        options.derivation = order;
        let trace = load("S → AB; A → a; B → b").run("ab", &options).unwrap().trace.to_string();
        assert!(
            trace.contains(middle) && trace.contains("S\n  ├─ A\n  │  └─ a\n  └─ B\n     └─ b"),
            "{trace}"
        );
    }
}

#[test]
fn types_one_and_zero_run_by_search() {
    let sensitive = load("S → aSBC | aBC\nCB → BC\naB → ab\nbB → bb\nbC → bc\ncC → cc");
    assert_eq!(fact(&describe(&sensitive), "type"), "1");
    assert_eq!(words(&sensitive, 9), ["abc", "aabbcc", "aaabbbccc"]);
    assert!(!accepts(&sensitive, "aabbc"));

    let doubling = load("S → ACaB\nCa → aaC\nCB → DB | E\naD → Da\nAD → AC\naE → Ea\nAE → ε");
    assert_eq!(fact(&describe(&doubling), "type"), "0");
    assert_eq!(words(&doubling, 8), ["aa", "aaaa", "aaaaaaaa"]);
    for format in [Format::Spec, Format::Textbook, Format::Jflap] {
        assert_eq!(words(&load(&doubling.write(format).unwrap()), 4), ["aa", "aaaa"]);
    }
    let endless = "grammar G { S = S A | 'a'; A A = A; } assert G rejects \"aa\";";
    assert!(
        Machine::load("m", endless, &Default::default())
            .unwrap_err()
            .to_string()
            .contains("undecided")
    );
}

#[test]
fn equality_is_claimed_only_where_it_is_certain() {
    let compare = |a: &str, b: &Machine| load(a).compare(b, &Default::default());
    let regex = Machine::from_regex("a*b*", &Default::default()).unwrap();
    assert_eq!(compare("S → aS | B; B → Bb | ε", &regex), Ok(Comparison::Equal));
    assert_eq!(compare("S → aSb | ε", &regex), Ok(Comparison::Different("a".into())));
}
