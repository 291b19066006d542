//! Each source as people write it, and what is said of a faulty one.

use automata_compiler::{Format, Machine};
use tests::workbench::{accepts, assert_messages, convert, describe, fact, load, refusal, words};

#[test]
fn one_grammar_in_many_hands() {
    let spellings = [
        "S -> aSb | ε",
        "S→aSb|λ",
        "S ::= a S b | epsilon",
        "S --> aSb |",
        "S -> aSb\r\nS -> \r\n",
        "S -> aSb\n   | eps\n",
        "S ->\n  aSb |\n  \\epsilon",
        "// balanced\n# two rules\n1. S -> aSb;\n2. S -> ϵ;",
        "S -> aSb, S -> ε",
        "S\u{a0}→\u{a0}a S b\t| ε // nested",
        "<pair> ::= \"a\" <pair> 'b' | \"\"",
        "<a pair> ::= a<a pair>b | <empty>",
        "Pair -> a Pair b | empty",
        "pair -> “a” pair ‘b’ | ε",
        "S -> S' | ε\nS' -> aSb",
        "S0 -> A1S0B_2 | ε\nA1 -> a\nB_2 -> b",
        "s -> asb | ε",
        "S -> NP VP | ε\nNP -> a S\nVP -> b",
    ];
    for text in spellings {
        assert_eq!(words(&load(text), 4), ["", "ab", "aabb"], "{text}");
        assert_messages(text, &[]);
    }
}

#[test]
fn terminals_may_be_punctuation_words_and_ranges() {
    let cases: [(&str, &[&str]); 6] = [
        ("S -> { S } | '|' | ;", &[";", "|", "{;}", "{|}"]),
        ("L -> a , L | a", &["a", "a,a"]),
        ("Expr -> Expr + id | id", &["id"]),
        ("S -> 0A1\nA -> 1 | ∅", &["011"]),
        ("<d> ::= A | '0'..'1' | ('x'|'z')", &["0", "1", "A", "x", "z"]),
        (r"S -> '\' | '\n' | 'S'", &["\n", "S", "\\"]),
    ];
    for (text, expected) in cases {
        let machine = load(&text.replace("| ;", "| ';'"));
        assert_eq!(words(&machine, 3), expected, "{text}");
        assert_eq!(words(&load(&machine.write(Format::Textbook).unwrap()), 3), expected, "{text}");
    }
}

#[test]
fn any_terminal_reads_back_from_what_is_written() {
    for symbol in ('\0'..='\x7f').chain("ελ→∅“’é\u{a0}".chars()) {
        let grammar = load(&format!(
            "grammar G {{ S = '(' {symbol:?} ')' | {symbol:?} {symbol:?} | 'a' {symbol:?}; }}"
        ));
        for machine in [convert(&grammar, automata_compiler::Form::Chomsky), grammar] {
            for text in
                [Format::Textbook, Format::Spec].map(|format| machine.write(format).unwrap())
            {
                assert_eq!(words(&load(&text), 3), words(&machine, 3), "{text}");
                assert_messages(&text, &[]);
            }
        }
    }
}

#[test]
fn a_doubtful_text_is_never_misread_silently() {
    assert_messages("S -> aA | b", &[("`A` has no rule", "A")]);
    assert_messages("Exercise 3\nS -> a", &[("taken as a title", "Exercise 3")]);
    assert_messages("S -> a;", &[("taken to end the rule", ";")]);
    assert_messages("S -> a\nA = b", &[("expected a rule", "A = b")]);
    assert_messages("Expr -> Expr + Trem\nTerm -> a", &[("did you mean `Term`", "Trem")]);
    assert_messages("expr -> expr + trem\nterm -> a", &[("did you mean `term`", "trem")]);
    assert_messages("<s> -> \"a\"* <t>\n<t> -> b", &[("not as EBNF", "*")]);
    assert_messages("S -> a\n -> b", &[("no left side", "")]);
}

#[test]
fn all_faults_of_a_spec_are_reported_at_their_tokens() {
    assert_messages(
        "grammar G { Sum = Trem '+' Term; Term = \"[\"; Other = 'a' | ; }",
        &[("did you mean `Term`", "Trem"), ("unclosed", "\"[\""), ("write `empty`", ";")],
    );
    assert_messages(
        "grammar G { A = B B = C; }",
        &[("`;` is missing", "B"), ("no rule or language", "C")],
    );
    assert_messages("grammar G { A = 'a' A = 'b'; }", &[("`;` is missing", "A")]);
    assert_messages(
        "grammar G { A = 'a'; B = 'b'; C = C; }",
        &[("cannot be reached", "B"), ("derives no word", "C")],
    );
    assert_messages("#[allow(unreachable_states)] grammar G { A = 'a'; B = 'b'; }", &[]);
    assert_messages(
        "grammar G(u8) { A = L; } language L = \"a\";",
        &[("another type of symbol", "L")],
    );
    assert_messages(
        "grammar G { A = 'a'; } assert G accepts \"b\";",
        &[("\"b\" is rejected", "\"b\"")],
    );
}

#[test]
fn what_has_no_generated_code_says_why() {
    assert!(refusal("S -> AB\nAB -> a").contains("the left side of A B → a is not one variable"));
}

#[test]
fn deep_and_explosive_sources_end_in_an_answer_or_a_refusal() {
    let brackets = "(".repeat(100_000);
    assert!(accepts(&load(&format!("S -> {brackets}")), &brackets));
    assert!(
        Machine::load("m", &format!("grammar G {{ S = {brackets}"), &Default::default()).is_err()
    );
    let doubling: String = (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let report = describe(&load(&(doubling + "A60 -> a")));
    assert_eq!([fact(&report, "finite"), fact(&report, "ll")], ["yes", "1"]);
    assert!(report.get("undecided").is_some());
}
