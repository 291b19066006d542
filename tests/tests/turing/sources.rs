//! Each source as people write it, and what is said of a faulty one.

use automata_compiler::{Format, LoadOptions, Machine, RunOptions, Verdict};
use tests::jflap::{automaton, jflap};
use tests::workbench::{accepts, assert_messages, describe, fact, load, load_with, refusal};

#[test]
fn all_faults_are_reported_at_their_tokens() {
    assert_messages(
        "turing T { tapes 2; start p; p { 'a' => p / R } }",
        &[("but it has 2", "'a'")],
    );
    assert_messages(
        "turing T { start p; p { 'a' => p / 'b' Right } }",
        &[("`L`, `R` or `S`", "Right")],
    );
    assert_messages("turing T { p {} }", &[("add `start p;`", "p {}")]);
    assert_messages("1RB1LB_1LA1R", &[("2 triples", "1LA1R")]);
    assert_messages("1RB1LB_1XA1RZ", &[("L or R", "1XA")]);
}

#[test]
fn what_has_no_generated_code_says_why() {
    let clash = refusal("turing T { start p; p { 'a' => p / R, 'a'..='b' => p / L } }");
    assert!(clash.contains("p to p on (a → R) and p to p on ([ab] → L)"), "{clash}");
}

fn tape(machine: &Machine, input: &str) -> Option<String> {
    let run = machine.run(input, &Default::default()).unwrap();
    run.output.filter(|_| run.verdict == Verdict::Accepted)
}

#[test]
fn jflap_wildcards_and_variables_move_the_first_symbol_to_the_end() {
    let moves = [
        (0, "a,b}v", "", "R", 2),
        (2, "!□", "~", "R", 2),
        (2, "", "v", "S", 3),
        (3, "~", "~", "L", 1),
    ];
    let machine = load(&jflap("turing", &automaton(4, &[], &moves)));
    assert_eq!(fact(&describe(&machine), "deterministic"), "yes");
    let copies = [Format::Spec, Format::Jflap].map(|format| load(&machine.write(format).unwrap()));
    for machine in [&machine].into_iter().chain(&copies) {
        assert_eq!(
            ["ab?", "bé", "c"].map(|input| tape(machine, input)),
            [Some("b?a".into()), Some("éb".into()), None]
        );
    }
}

#[test]
fn a_jflap_block_is_left_when_nothing_inside_it_applies() {
    let skip = automaton(2, &[], &[(0, "a", "A", "R", 0), (0, "b", "B", "R", 1)]);
    let outer = automaton(
        2,
        &["skip.jff0", "Machine1"],
        &[(0, "c", "-", "R", 0), (0, "", "!", "S", 1), (0, "a", "?", "S", 1)],
    );
    let machine =
        load(&jflap("turingbb", &format!("{outer}<skip.jff0>{skip}</skip.jff0><Machine1/>")));
    let tapes = ["aabcab", "aba", "abb"].map(|input| tape(&machine, input));
    assert_eq!(tapes, [Some("AAB-AB!".into()), Some("AB?".into()), None]);

    let inner = automaton(1, &["again"], &[]);
    assert_messages(
        &jflap("turing", &format!("{inner}<again>{inner}</again>")),
        &[("contains itself", "<tag>again</tag>")],
    );
    assert_messages(&jflap("turing", &inner), &[("does not hold", "<tag>again</tag>")]);
    assert_messages(
        &jflap("turing", &automaton(1, &[], &[(0, "ab", "", "R", 0)])),
        &[("one symbol", "<read>ab</read>")],
    );
    assert_messages(
        &jflap("turing", &automaton(1, &[], &[(0, "a", "", "R", 7)])),
        &[("id `7`", "<to>7</to>")],
    );
}

#[test]
fn other_conventions_than_jflap_s_are_pointed_out() {
    let text = jflap("turing", &automaton(2, &[], &[(0, "a", "a", "R", 0), (0, "#", "#", "S", 1)]));
    assert_messages(&text, &[("--blank '#'", "")]);
    let mut options = LoadOptions::default();
    options.blank = Some('#');
    assert!(!accepts(&load(&text), "a") && accepts(&load_with(&text, &options), "a"));
}

#[test]
fn a_search_accepts_past_an_endless_branch_and_never_rejects_at_a_limit() {
    let machine = load(
        "turing T { start p; accept q; p { 'a' | '_' => p / R, 'a' => r / R } r { 'b' => q } q {} }",
    );
    let mut options = RunOptions::default();
    options.max_steps = 500;
    let verdicts = ["aab", "aa", "b"].map(|input| machine.run(input, &options).unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Accepted, Verdict::Undecided, Verdict::Rejected]);
}
