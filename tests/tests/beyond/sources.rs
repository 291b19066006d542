//! Each source as people write it, and what is said of a faulty one.

use automata_compiler::{
    Acceptance, Format, Generator, LoadOptions, Machine, RunOptions, Source, Verdict,
};

use crate::{accepts, describe, fact, load, load_with, words};

/// Each error, or else each warning, with the text at its place.
fn messages(text: &str) -> Vec<(String, String)> {
    let diagnostics = match Machine::load("m", text, &Default::default()) {
        Ok(loaded) => loaded.warnings,
        Err(error) => error.diagnostics().to_vec(),
    };
    diagnostics.iter().map(tests::cause_and_culprit).collect()
}

#[track_caller]
fn check(text: &str, expected: &[(&str, &str)]) {
    let found = messages(text);
    let fits = |((message, place), (part, guilty)): (&(String, String), &(&str, &str))| {
        message.contains(part) && place == guilty
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(fits), "{found:#?}");
}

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
        check(text, &[]);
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
        for machine in [crate::convert(&grammar, automata_compiler::Form::Chomsky), grammar] {
            for text in
                [Format::Textbook, Format::Spec].map(|format| machine.write(format).unwrap())
            {
                assert_eq!(words(&load(&text), 3), words(&machine, 3), "{text}");
                check(&text, &[]);
            }
        }
    }
}

#[test]
fn a_doubtful_text_is_never_misread_silently() {
    check("S -> aA | b", &[("`A` has no rule", "A")]);
    check("Exercise 3\nS -> a", &[("taken as a title", "Exercise 3")]);
    check("S -> a;", &[("taken to end the rule", ";")]);
    check("S -> a\nA = b", &[("expected a rule", "A = b")]);
    check("Expr -> Expr + Trem\nTerm -> a", &[("did you mean `Term`", "Trem")]);
    check("expr -> expr + trem\nterm -> a", &[("did you mean `term`", "trem")]);
    check("<s> ::= \"a\"* <t>\n<t> ::= b", &[("not as EBNF", "*")]);
    check("S -> a\n -> b", &[("no left side", "")]);
    check("1RB1LB_1LA1R", &[("2 triples", "1LA1R")]);
    check("1RB1LB_1XA1RZ", &[("L or R", "1XA")]);
}

#[test]
fn all_faults_of_a_spec_are_reported_at_their_tokens() {
    check(
        "grammar G { Sum = Trem '+' Term; Term = \"[\"; Other = 'a' | ; }",
        &[("did you mean `Term`", "Trem"), ("unclosed", "\"[\""), ("write `empty`", ";")],
    );
    check("grammar G { A = B B = C; }", &[("`;` is missing", "B"), ("no rule or language", "C")]);
    check("grammar G { A = 'a' A = 'b'; }", &[("`;` is missing", "A")]);
    check(
        "grammar G { A = 'a'; B = 'b'; C = C; }",
        &[("cannot be reached", "B"), ("derives no word", "C")],
    );
    check("#[allow(unreachable_states)] grammar G { A = 'a'; B = 'b'; }", &[]);
    check("grammar G(u8) { A = L; } language L = \"a\";", &[("another type of symbol", "L")]);
    check("grammar G { A = 'a'; } assert G accepts \"b\";", &[("\"b\" is rejected", "\"b\"")]);
    check(
        "pda P { start p; accept don; p { 'a' => q } done {} }",
        &[("did you mean `done`", "don"), ("`q`", "q")],
    );
    check("pda P { start p; p { 'a' [Z] => p } }", &[("never pushed", "Z")]);
    check("turing T { tapes 2; start p; p { 'a' => p / R } }", &[("but it has 2", "'a'")]);
    check("turing T { start p; p { 'a' => p / 'b' Right } }", &[("`L`, `R` or `S`", "Right")]);
    check("turing T { p {} }", &[("add `start p;`", "p {}")]);
}

#[test]
fn what_has_no_generated_code_says_why() {
    let refusal = |text: &str| {
        Generator::new().source(Source::text("m", text)).generate().unwrap_err().to_string()
    };
    assert!(refusal("S -> AB\nAB -> a").contains("the left side of A B → a is not one variable"));
    let clash = refusal("turing T { start p; p { 'a' => p / R, 'a'..='b' => p / L } }");
    assert!(clash.contains("p to p on (a → R) and p to p on ([ab] → L)"), "{clash}");
}

fn jflap(kind: &str, inside: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><structure><type>{kind}</type><automaton>{inside}</automaton></structure>"
    )
}

/// States 0 and 1 are initial and final; `tags` makes blocks of the first few.
fn automaton(
    count: usize,
    tags: &[&str],
    transitions: &[(usize, &str, &str, &str, usize)],
) -> String {
    let state = |id: usize| {
        let mark = ["<initial/>", "<final/>"].get(id).unwrap_or(&"");
        match tags.get(id) {
            Some(tag) => format!("<block id='{id}' name='b{id}'><tag>{tag}</tag>{mark}</block>"),
            None => format!("<state id='{id}'>{mark}</state>"),
        }
    };
    let transition = |(from, read, write, shift, to): &(usize, &str, &str, &str, usize)| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write><move>{shift}</move></transition>"
        )
    };
    (0..count).map(state).chain(transitions.iter().map(transition)).collect()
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
    check(
        &jflap("turing", &format!("{inner}<again>{inner}</again>")),
        &[("contains itself", "<tag>again</tag>")],
    );
    check(&jflap("turing", &inner), &[("does not hold", "<tag>again</tag>")]);
    check(
        &jflap("turing", &automaton(1, &[], &[(0, "ab", "", "R", 0)])),
        &[("one symbol", "<read>ab</read>")],
    );
    check(
        &jflap("turing", &automaton(1, &[], &[(0, "a", "", "R", 7)])),
        &[("id `7`", "<to>7</to>")],
    );
}

#[test]
fn a_jflap_pushdown_automaton_accepts_as_it_is_told() {
    let pops =
        "<transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop><push/></transition>";
    let text = jflap("pda", &(automaton(1, &[], &[]) + pops));
    check(&text, &[("--accept-by empty-stack", "")]);
    let mut options = LoadOptions::default();
    options.accept_by = Some(Acceptance::EmptyStack);
    assert!(!accepts(&load(&text), "ab") && accepts(&load_with(&text, &options), "ab"));
}

#[test]
fn other_conventions_than_jflap_s_are_pointed_out() {
    let pops = "<transition><from>0</from><to>1</to><read>a</read><pop>z</pop></transition>";
    check(&jflap("pda", &(automaton(2, &[], &[]) + pops)), &[("starts as `Z`, not `z`", "")]);
    let text = jflap("turing", &automaton(2, &[], &[(0, "a", "a", "R", 0), (0, "#", "#", "S", 1)]));
    check(&text, &[("--blank '#'", "")]);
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
