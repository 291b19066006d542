//! Operations on two machines, alphabets, and the working that a course asks for.

use automata_compiler::{ConvertOptions, Format, Lemma, Operation, PumpOptions, Syntax};
use tests::workbench::{load_with, strings, words};

use crate::*;

const EVEN: &str = "state,a,b\n->*e,o,e\no,e,o\n";
const PAIRS: &str = "S -> aSb | ε";

fn with_steps() -> ConvertOptions {
    let mut options = ConvertOptions::default();
    (options.steps, options.syntax) = (true, Syntax::Textbook);
    options
}

fn steps(text: &str, form: Form) -> String {
    load(text).convert(form, &with_steps()).unwrap().working.to_string()
}

#[test]
fn each_operation_gives_the_words_that_its_definition_does() {
    let finite = [
        load(EVEN),
        load("state,b,c\n->p,\"{p,q}\",p\n*q,-,-\n"),
        regex("a?c"),
        load("S -> aS | b"),
    ];
    let all: Vec<&Machine> = finite.iter().collect();
    let pairs = load(PAIRS);
    for (a, b) in all.iter().flat_map(|&a| all.iter().copied().chain([&pairs]).map(move |b| (a, b)))
    {
        let made =
            |operation| a.combine(operation, b, &Default::default()).map(|made| made.machine);
        let operations = [
            Operation::Union,
            Operation::Intersection,
            Operation::Difference,
            Operation::Concatenation,
        ];
        let results = operations.map(made);
        assert_eq!(results[1].is_err(), std::ptr::eq(b, &pairs));
        for word in strings("abc", 3) {
            let (in_a, in_b) = (accepts(a, &word), accepts(b, &word));
            let splits =
                (0..=word.len()).any(|at| accepts(a, &word[..at]) && accepts(b, &word[at..]));
            for (result, expected) in
                results.iter().zip([in_a || in_b, in_a && in_b, in_a && !in_b, splits])
            {
                assert!(result.iter().all(|machine| accepts(machine, &word) == expected), "{word}");
            }
        }
    }
    assert_equal(&convert(&regex("a*b"), Form::Star), &regex("(a*b)*"), "");
    assert_eq!(words(&convert(&pairs, Form::Star), 4), ["", "ab", "aabb", "abab"]);
}

#[test]
fn the_table_of_pairs_ends_where_only_one_accepts() {
    let made = load(EVEN).combine(Operation::Intersection, &regex("ab*"), &with_steps()).unwrap();
    assert_eq!(fact(&made.machine, "start_states"), "(e,q0)");
    assert!(made.working.to_string().contains("(o,q1)"), "{}", made.working);
    let table = load(EVEN).comparison_steps(&regex("(b|aa)*")).unwrap().to_string();
    assert!(table.contains("Only one accepts in (e,∅)"), "{table}");
    let table = load(EVEN).comparison_steps(&regex("(b|ab*a)*")).unwrap().to_string();
    assert!(table.contains("No pair is new"), "{table}");
    let [a, b] = ["x", "y"].map(|out| load(&format!("state,0,1\n->p,p/x,p/{out}\n")));
    assert!(a.comparison_steps(&b).unwrap().to_string().contains("(p,p) / x, x  (p,p) / x, y"));
}

#[test]
fn variables_are_found_in_rounds() {
    let nullable = steps("S -> AB\nA -> BB | a\nB -> ε", Form::NoEmptyRules);
    let useless = steps("S -> aA | C\nA -> B\nB -> b\nC -> Cc\nD -> d", Form::NoUseless);
    let expected = [
        (&nullable, "Nullable, round 1: add {B}\n  Nullable, round 2: add {A}"),
        (&nullable, "round 3: add {S}\n  Nullable, round 4: nothing new"),
        (&useless, "Generating, round 1: add {B, D}"),
        (&useless, "Generating, round 3: add {S}"),
        (&useless, "Reachable, round 2: add {A}\n  Reachable, round 3: add {B}"),
    ];
    expected.into_iter().for_each(|(working, line)| assert!(working.contains(line), "{working}"));
}

#[test]
fn greibach_form_gives_an_automaton_of_one_state() {
    for text in [PAIRS, "E -> E+T | T\nT -> (E) | a", "S -> ∅"] {
        let automaton = convert(&load(text), Form::GreibachPushdown);
        assert_eq!(words(&automaton, 5), words(&load(text), 5), "{text}");
        assert_eq!(fact(&automaton, "states"), "1");
    }
}

#[test]
fn arden_s_rule_has_its_other_form() {
    let working = steps(EVEN, Form::ArdenIncoming);
    assert!(working.contains("e = ε + e b + o a") && working.contains("o = e ab*"), "{working}");
    let pattern = convert(&load(EVEN), Form::ArdenIncoming).write(Format::Regex).unwrap();
    assert_equal(&regex(pattern.trim()), &load(EVEN), "");
}

#[test]
fn a_word_is_pumped_at_each_split() {
    let pump = |machine: &Machine, word, lemma, length| {
        let mut options = PumpOptions::default();
        (options.lemma, options.length) = (lemma, Some(length));
        machine.pump(word, &options).map(|pumping| (pumping.splits, pumping.staying))
    };
    assert_eq!(pump(&load(PAIRS), "aaabbb", Lemma::Regular, 3), Ok((6, 0)));
    assert_eq!(pump(&load(PAIRS), "ab", Lemma::ContextFree, 2), Ok((9, 1)));
    assert_eq!(pump(&load(EVEN), "aba", Lemma::Regular, 3), Ok((6, 2)));
    // It leaves the language only at the tenth repeat.
    assert_eq!(pump(&regex("a{0,9}"), "a", Lemma::Regular, 1), Ok((1, 0)));
    assert!(pump(&load(PAIRS), "aab", Lemma::Regular, 3).is_err());
}

#[test]
fn an_alphabet_narrows_every_kind() {
    let mut options = LoadOptions::default();
    options.alphabet = Some("ab".to_owned());
    let texts = [
        "S -> aS | cS | b",
        "pda P { start p; accept q; p { 'a' | 'c' => p, 'b' => q } q {} }",
        "turing T { start p; accept r; p { 'a' | 'c' => p / R, 'b' => q / R } q { '_' => r } r {} }",
        "S -> aS | cS | XY\nXY -> Yb\nYb -> b",
    ];
    for text in texts {
        let machine = load_with(text, &options);
        assert!(
            accepts(&load(text), "cb") && !accepts(&machine, "cb") && accepts(&machine, "ab"),
            "{text}"
        );
    }
    for text in &texts[..2] {
        let complement = convert(&load_with(text, &options), Form::Complement);
        assert_equal(&complement, &regex("a*(b[ab]+)?"), text);
    }
}

#[test]
fn a_lone_epsilon_is_the_empty_input_unless_it_is_a_symbol() {
    assert!([load(EVEN), load(PAIRS), regex("a*")].iter().all(|machine| accepts(machine, "ε")));
    assert!(accepts(&regex("ε"), "ε") && !accepts(&regex("(εε)*"), "ε"));
}

#[test]
fn a_grammar_is_not_drawn_as_an_automaton() {
    let picture = load("S -> aA | b\nA -> aS").write(Format::Svg).unwrap();
    assert!(!picture.contains("<ellipse") && picture.contains(">→ a A<"), "{picture}");
}
