//! Random automata: the workbench against the oracle, and generated code against the workbench.

use automata_compiler::{Form, Format};
use fastrand::Rng;
use tests::workbench::{accepts, convert, describe, fact, load, run_generated, strings, words};

use crate::oracle::Pushdown;

#[test]
fn pushdown_automata_keep_their_words_in_every_form_and_format() {
    let (mut rng, mut accepted) = (Rng::with_seed(6), 0);
    for index in 0..40 {
        let automaton = Pushdown::random(&mut rng, index % 2 == 0);
        let machine = load(&format!("pda P {{ {} }}", automaton.spec()));
        let listed = words(&machine, 4);
        accepted += listed.len();
        for input in strings("ab", 4) {
            let verdict = accepts(&machine, &input);
            assert_eq!(verdict, listed.contains(&input), "{input} in {}", automaton.spec());
            assert!(
                automaton.accepts(&input).is_none_or(|sure| sure == verdict),
                "{input} in {}",
                automaton.spec()
            );
        }
        let forms =
            [Form::Grammar, Form::FinalState, Form::EmptyStack].map(|form| convert(&machine, form));
        let formats =
            [Format::Spec, Format::Jflap].map(|format| load(&machine.write(format).unwrap()));
        for other in forms.iter().chain(&formats) {
            assert_eq!(words(other, 4), listed, "{}", automaton.spec());
        }
    }
    assert!(accepted > 80, "{accepted}");
}

#[test]
fn pushdown_automata_agree_with_the_interpreter_whole_and_in_chunks() {
    let (mut rng, inputs) = (Rng::with_seed(8), strings("ab", 5));
    let items: Vec<String> = (0..50)
        .map(|i| format!("pda P{i} {{ {} }}\n", Pushdown::random(&mut rng, i % 3 > 0).spec()))
        .collect();
    let machines: Vec<_> = items.iter().map(|item| load(item)).collect();
    let call = |(i, machine)| match fact(&describe(machine), "plan") == "direct" {
        false => format!("println!(\"{{}}\", P{i}::accepts(input));"),
        true => format!(
            "let mut stream = P{i}::stream();
            input.bytes().for_each(|byte| _ = (stream.feed([byte]), stream.feed([])));
            assert_eq!(stream.finish() == Ok(true), P{i}::accepts(input));
            println!(\"{{}}\", P{i}::accepts(input));"
        ),
    };
    let calls: Vec<String> = machines.iter().enumerate().map(call).collect();
    assert!((20..45).contains(&calls.iter().filter(|call| call.contains("stream")).count()));
    let mut lines = run_generated("random-pushdown", &items.concat(), &calls, &inputs);
    for (item, machine) in items.iter().zip(&machines) {
        let words = words(machine, 5);
        for input in &inputs {
            assert_eq!(
                lines.next().unwrap(),
                words.contains(input).to_string(),
                "{input} in {item}"
            );
        }
        assert!(words.iter().all(|word| accepts(machine, word)));
    }
}
