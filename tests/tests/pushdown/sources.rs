//! Each source as people write it, and what is said of a faulty one.

use automata_compiler::{Acceptance, LoadOptions};
use tests::jflap::{automaton, jflap};
use tests::workbench::{accepts, assert_messages, load, load_with};

#[test]
fn all_faults_of_a_spec_are_reported_at_their_tokens() {
    assert_messages(
        "pda P { start p; accept don; p { 'a' => q } done {} }",
        &[("did you mean `done`", "don"), ("`q`", "q")],
    );
    assert_messages("pda P { start p; p { 'a' [Z] => p } }", &[("never on the stack", "Z")]);
}

#[test]
fn a_jflap_pushdown_automaton_accepts_as_it_is_told() {
    let pops =
        "<transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop><push/></transition>";
    let text = jflap("pda", &(automaton(1, &[], &[]) + pops));
    assert_messages(&text, &[("--accept-by empty-stack", "")]);
    let mut options = LoadOptions::default();
    options.accept_by = Some(Acceptance::EmptyStack);
    assert!(!accepts(&load(&text), "ab") && accepts(&load_with(&text, &options), "ab"));
}

#[test]
fn other_conventions_than_jflap_s_are_pointed_out() {
    let pops = "<transition><from>0</from><to>1</to><read>a</read><pop>z</pop></transition>";
    assert_messages(
        &jflap("pda", &(automaton(2, &[], &[]) + pops)),
        &[("starts as `Z`, not `z`", "")],
    );
}

#[test]
fn epsilon_is_no_stack_symbol_and_a_symbol_cannot_push_itself_onto_the_stack() {
    let machine = load(
        "pda P { start p; accept empty; stack [Z]; p { 'a' [ε] => p [ε], 'b' [Z] => p [ε] } }",
    );
    assert!(accepts(&machine, "ab") && !accepts(&machine, "a"));
    let counter = "pda P { start p; accept empty; p { 'a' => p [λ], 'b' [λ] => p } }";
    assert!(accepts(&load(counter), "aabb") && !accepts(&load(counter), "aab"));
    assert_messages(counter, &[("is a stack symbol here", "λ")]);
    let text = "pda P { start p; accept p; p { 'a' [Z] => p [Z Z] } }";
    assert_messages(text, &[("never on the stack", "Z")]);
}
