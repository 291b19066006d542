//! Conversions and analyses of finite machines.

use automata_compiler::{ConvertOptions, ErrorKind, Format, Refinement, Syntax, WordsOptions};

use crate::*;

const EIGHT_STATES: &str = "state,0,1\n->q0,q1,q5\nq1,q6,q2\n*q2,q0,q2\nq3,q2,q6\nq4,q7,q5\nq5,q2,q6\nq6,q6,q4\nq7,q6,q2\n";

fn working(machine: &Machine, form: Form, refinement: Refinement) -> String {
    let mut options = ConvertOptions::default();
    options.steps = true;
    options.refinement = refinement;
    options.syntax = Syntax::Textbook;
    let text = machine.convert(form, &options).unwrap().working.to_string();
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

fn textbook(pattern: &str) -> Result<Machine, Error> {
    let mut options = LoadOptions::default();
    options.syntax = Syntax::Textbook;
    Machine::from_regex(pattern, &options)
}

#[test]
fn every_form_of_a_random_nfa_has_the_right_words() {
    let (mut rng, words) = (fastrand::Rng::with_seed(1), random::words(6));
    for _ in 0..150 {
        let nfa = random::Nfa::random(&mut rng);
        let source = load(&nfa.table());
        let check = |machine: Machine, expected: &dyn Fn(&str) -> bool| {
            for word in &words {
                assert_eq!(accepts(&machine, word), expected(word), "{word}\n{}", nfa.table());
            }
        };
        for form in [Form::Thompson, Form::Nfa, Form::Dfa, Form::Minimal, Form::Complete] {
            check(convert(&source, form), &|word| nfa.accepts(word));
        }
        check(convert(&source, Form::Complement), &|word| !nfa.accepts(word));
        check(convert(&source, Form::Reverse), &|word| {
            nfa.accepts(&word.chars().rev().collect::<String>())
        });
        let text =
            |form, format| convert(&source, form).write(format).unwrap().trim_end().to_owned();
        let pattern =
            ::regex::Regex::new(&format!("^(?:{})$", text(Form::Regex, Format::Regex))).unwrap();
        check(source.clone(), &|word| pattern.is_match(word));
        assert_equal(
            &textbook(&text(Form::Arden, Format::Textbook)).unwrap(),
            &source,
            &nfa.table(),
        );
        assert_eq!(fact(&convert(&source, Form::Complete), "complete"), "yes");
    }
}

#[test]
fn words_and_pumping_agree_with_a_random_nfa() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let nfa = random::Nfa::random(&mut rng);
        let (machine, mut expected) = (load(&nfa.table()), random::words(9));
        expected.retain(|word| nfa.accepts(word));
        let mut options = WordsOptions::default();
        (options.limit, options.max_length) = (2000, Some(9));
        assert_eq!(machine.words(&options).unwrap().words, expected);

        let report = info(&machine);
        assert_eq!(report.get("empty"), Some(&expected.is_empty().into()));
        assert_eq!(report.get("shortest_word"), Some(&expected.first().cloned().into()));
        // With five states at most, a longer word goes round a cycle.
        assert_eq!(report.get("finite"), Some(&expected.iter().all(|word| word.len() < 5).into()));
        if let Some(Value::Map(parts)) = report.get("pumping_example") {
            let [x, y, z] =
                ["x", "y", "z"].map(|part| parts.get(part).unwrap().to_string().replace('ε', ""));
            assert!(
                !y.is_empty()
                    && x.len() + y.len() <= fact(&machine, "pumping_length").parse().unwrap()
            );
            assert!((0..4).all(|times| nfa.accepts(&format!("{x}{}{z}", y.repeat(times)))));
        }
    }
}

#[test]
fn thompson_and_the_subsets_are_those_of_the_textbook() {
    let states = |form| fact(&convert(&regex("(a|b)*abb"), form), "states");
    assert_eq!([Form::Thompson, Form::Dfa, Form::Minimal].map(states), ["11", "5", "4"]);
    let nfa = load("state,0,1\n->p,\"p,q\",p\nq,r,r\nr,s,\n*s,s,s\n");
    assert_eq!(fact(&convert(&nfa, Form::Dfa), "states"), "8");
    assert_eq!(fact(&nfa, "minimal_states"), "5");
    assert!(working(&nfa, Form::Dfa, Refinement::Partitions).contains("{p,q} {p,q,r} {p,r}\n"));
}

#[test]
fn removing_epsilon_shows_the_closures() {
    let nfa = load("state,a,b,c,ε\n->1,1,,,2\n2,,2,,3\n*3,,,3,\n");
    let steps = working(&nfa, Form::Nfa, Refinement::Partitions);
    assert!(steps.contains("1 {1,2,3}\n2 {2,3}\n3 {3}\n"), "{steps}");
    assert!(
        convert(&nfa, Form::Nfa)
            .write(Format::Csv)
            .unwrap()
            .ends_with(">*1,1,2,3\n*2,,2,3\n*3,,,3\n")
    );
}

#[test]
fn minimisation_shows_its_rounds_or_its_pairs() {
    let dfa = load(EIGHT_STATES);
    assert_eq!(fact(&dfa, "unreachable_states"), "q3");
    assert_eq!(fact(&dfa, "equivalent_states"), "{q0, q4}, {q1, q7}");
    let rounds = working(&dfa, Form::Minimal, Refinement::Partitions);
    let expected = "1 {q0,q4,q6} {q1,q7} {q2} {q5}\n2 {q0,q4} {q1,q7} {q2} {q5} {q6}\n";
    assert!(rounds.contains(expected), "{rounds}");
    let pairs = working(&dfa, Form::Minimal, Refinement::Pairs);
    assert!(pairs.contains("q4 = 1 0\nq5 1 1 0 1\nq6 2 1 0 2 1\n"), "{pairs}");
}

#[test]
fn a_regex_is_simplified_and_its_working_shown() {
    for pattern in ["a*b*c*", "([01]1)*", r"[0-9]+(\.[0-9]+)?", r#""[^"]*""#, r"\w+@\d"] {
        let minimal = convert(&regex(pattern), Form::Minimal);
        assert_eq!(
            convert(&minimal, Form::Regex).write(Format::Regex).unwrap().trim_end(),
            pattern
        );
    }
    let dfa = load("state,a,b\n->p,p,q\n*q,p,\n");
    let arden = working(&dfa, Form::Arden, Refinement::Partitions);
    assert!(
        arden.contains("p = a p + b q\nq = a p + ε\n") && arden.ends_with("((ε+b)a)*b\n"),
        "{arden}"
    );
    assert!(working(&dfa, Form::Regex, Refinement::Partitions).contains("Eliminate q\n"));
}

#[test]
fn textbook_notation_may_come_from_latex_or_a_pdf() {
    for pattern in ["a^*b^+(c ∣ ɛ)", r"a^{*} \cdot b^{+} (c \cup \varepsilon)", "a*b⁺(c｜𝜆)"]
    {
        assert_equal(&textbook(pattern).unwrap(), &regex("a*b+c?"), pattern);
    }
    for pattern in ["a²(bc)¹⁰+ϕ", r"a^2(bc)^{10} + \phi", "aa(bc)^5(bc)⁵+⌀a+{}"] {
        assert_equal(&textbook(pattern).unwrap(), &regex("aa(bc){10}"), pattern);
    }
    for (pattern, cause) in [
        ("a^n", "or a number"),
        ("0^21", "one power or two"),
        ("a+∈", "like ε"),
        (r"\Sigma^*", "LaTeX"),
    ] {
        assert!(textbook(pattern).unwrap_err().to_string().contains(cause), "{pattern}");
    }
    let letters = regex(r"\^*ɛЄ∣ǀ𝜀\\cup²ⁿФ\{\}");
    let written = convert(&letters, Form::Regex).write(Format::Textbook).unwrap();
    assert_equal(&textbook(&written).unwrap(), &letters, &written);
}

#[test]
fn empty_braces_are_the_empty_set_unless_braces_are_letters() {
    assert_equal(&textbook("{} + a").unwrap(), &regex("a"), "");
    assert_equal(&textbook("{} + {a}").unwrap(), &regex(r"\{a?\}"), "");
}

#[test]
fn textbook_notation_has_plus_for_union() {
    assert_equal(&textbook("(0 + 10)* (1 + ε) + ∅").unwrap(), &regex("(0|10)*1?"), "");
    assert_eq!(fact(&textbook("(a*b*)*").unwrap(), "universal"), "yes");
    assert_eq!(
        fact(&convert(&textbook("(a+b)*bbb(a+b)*").unwrap(), Form::Complement), "minimal_states"),
        "3"
    );
    for (pattern, cause) in [("a+", "is union"), ("(a", "never closed"), ("*a", "before it")] {
        assert!(textbook(pattern).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn mealy_and_moore_machines_convert_and_compare() {
    let table = "state,0,1\n->q1,q3/0,q2/0\nq2,q1/1,q4/0\nq3,q2/1,q1/1\nq4,q4/1,q3/0\n";
    let moore = convert(&load(table), Form::Moore);
    assert_eq!(fact(&moore, "states"), "6");
    assert_eq!(output(&moore, "0110100").unwrap(), "10101010");
    assert_equal(&convert(&moore, Form::Mealy), &load(table), "");
    let changed = load(&table.replace("q4/1", "q4/0"));
    assert_eq!(
        changed.compare(&moore, &Default::default()),
        Ok(Comparison::Different("110".into()))
    );
}

#[test]
fn a_regex_that_would_be_too_long_is_refused_as_a_limit() {
    let mut rng = fastrand::Rng::with_seed(3);
    let row = |state| format!("*s{state},s{},s{}\n", (state + 1) % 300, rng.usize(..300));
    let tangle = load(&format!(
        "state,a,b\n->start,s0,\n{}",
        (0..300).map(row).collect::<String>().replace("*s1", "s1")
    ));
    assert_eq!(
        tangle.convert(Form::Regex, &Default::default()).unwrap_err().kind(),
        ErrorKind::Limit
    );
}
