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

#[test]
fn jflap_labels_mean_what_they_do_in_its_simulator() {
    let machine = |moves: &[_]| load(&jflap("turing", &automaton(3, &[], moves)));
    let exact_first = machine(&[(0, "!b", "x", "S", 1), (0, "a", "y", "S", 1)]);
    assert_eq!(fact(&describe(&exact_first), "deterministic"), "yes");
    assert_eq!(
        ["a", "c"].map(|input| tape(&exact_first, input)),
        [Some("y".into()), Some("x".into())]
    );
    let not_blank = machine(&[(0, "!", "x", "S", 1)]);
    assert!(accepts(&not_blank, "a") && !accepts(&not_blank, ""));
    let copy = machine(&[(0, "~}v", "v", "R", 2), (2, "", "v", "S", 1)]);
    assert_eq!(tape(&copy, "k").unwrap(), "kk");
    let letter = machine(&[(0, "a,b}v", "~", "R", 2), (2, "v", "v", "S", 1)]);
    assert_eq!(["aa", "av"].map(|input| tape(&letter, input)), [None, Some("aa".into())]);

    let (outer, inner) = (
        automaton(2, &["one step"], &[(0, "", "", "S", 1)]),
        automaton(1, &[], &[(0, "a", "b", "R", 0)]),
    );
    let blocks = load(&jflap("turingbb", &format!("{outer}<onestep>{inner}</onestep>")));
    assert_eq!(tape(&blocks, "aa").unwrap(), "bb");
}

#[test]
fn a_machine_is_written_so_that_jflap_s_order_of_labels_does_not_change_it() {
    let machine =
        |arms: &str| load(&format!("turing T {{ start p; accept q; p {{ {arms} }} q {{}} }}"));
    let original = machine("'a' => q / 'x' S, 'b' => p / R, _ => q / 'y' S");
    let copy = load(&original.write(Format::Jflap).unwrap());
    for input in ["a", "ba", "c", ""] {
        assert_eq!(tape(&copy, input), tape(&original, input));
    }
    for sign in ['!', '}'] {
        assert!(machine(&format!("'{sign}' => q")).write(Format::Jflap).is_err());
    }
    assert_eq!(machine("'a' => q, 'a' => p / R").losses(Format::Jflap).len(), 1);
}

automata_runtime::automata! {
    turing Marking { alphabet 'a'; start p; accept q; p { 'a' | 'X' => p / 'X' R, '_' => q } q {} }
}

#[test]
fn an_input_alphabet_keeps_the_marks_out_of_inputs() {
    let text =
        "turing T { alphabet 'a'; start p; accept q; p { 'a' | 'X' => p / 'X' R, '_' => q } q {} }";
    let machine = load(&load(text).write(Format::Spec).unwrap());
    assert_eq!(tests::workbench::words(&machine, 2), ["", "a", "aa"]);
    let compare = |pattern| {
        let regex = Machine::from_regex(pattern, &Default::default()).unwrap();
        machine.compare(&regex, &Default::default()).unwrap()
    };
    assert!(matches!(compare("a*"), automata_compiler::Comparison::Undecided(_)));
    assert_eq!(compare("a*|X"), automata_compiler::Comparison::Different("X".into()));
    for (input, verdict, steps) in [("aa", "accepted", 3), ("aX", "rejected", 0)] {
        let run = Marking::run(input, Default::default());
        assert_eq!((run.verdict().to_string().as_str(), run.steps()), (verdict, steps));
        assert_eq!(machine.run(input, &Default::default()).unwrap().steps, Some(steps));
    }
}
