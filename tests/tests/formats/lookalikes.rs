//! Spellings that look like others, and files that begin like another format's.

use automata_compiler::LoadOptions;
use tests::jflap::{automaton, jflap};

use crate::{assert_clean, assert_warned, regex, try_load, warnings};

const FILES: [&str; 5] = [
    "start: p\nF = {q}\nδ(p, NAME) = q",
    "start: p\naccept: q\np -> q : NAME",
    "stateDiagram-v2\n[*] --> p\np --> q : NAME\nq --> [*]",
    "from,input,to\n->p,NAME,*q",
    "word ::= \"NAME\"+",
];

#[test]
fn a_decomposed_or_full_width_letter_is_named_in_every_format() {
    for file in FILES {
        assert_warned(&file.replace("NAME", "e\u{301}"), "is decomposed", "e\u{301}");
        assert_warned(&file.replace("NAME", "１"), "full-width character, and is not `1`", "１");
        assert!(warnings(&file.replace("NAME", "é")).is_empty());
    }
    assert_warned("from,input,to\n->p,a\0,*q", "U+0000", "\0");
    assert_clean("from,input,to\n->p,'１',*q", &regex("１"));
}

#[test]
fn an_error_names_a_full_width_sign_on_its_line() {
    let error = try_load("a ::= 'x' ＊ 'y'*", &LoadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("full-width character, and is not `*`"), "{error}");
}

#[test]
fn excels_first_line_is_no_rule() {
    assert_clean("sep=,\nstate,a\n->p,\"{p,q}\"\n*q,-", &regex("a+"));
}

#[test]
fn a_turing_machine_that_writes_a_mark_which_jflap_cannot_read_gets_a_warning() {
    let file = jflap("turing", &automaton(3, &[], &[(0, "", "!", "S", 2), (2, "!", "~", "S", 1)]));
    assert!(warnings(&file).iter().any(|warning| warning.contains("lone `!`")));
}
