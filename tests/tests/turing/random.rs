//! Random machines: generated code against the interpreter.

use automata_compiler::{RunOptions, Verdict};
use fastrand::Rng;
use tests::random_text;
use tests::workbench::{load, run_generated, strings};

/// The body of a deterministic `turing` item, with many moves that stay in their state.
fn random_turing(rng: &mut Rng) -> String {
    let tapes = rng.usize(1..=2);
    let mut spec = format!("tapes {tapes}; start q0; accept q3; q3 {{}}");
    spec += if rng.u8(..3) == 0 { "bounded;" } else { "" };
    let reads: &[&str] = match tapes {
        1 => &["'a'", "'b'", "'_'", "_"],
        _ => &["('a', '_')", "('b', 'a' | '_')", "('_', _)", "_"],
    };
    for state in 0..3 {
        spec += &format!("q{state} {{");
        for read in reads {
            let to = [state, state, rng.u8(..3), rng.u8(..4)][rng.usize(..4)];
            let mut effect = |tape| match rng.u8(..2) < tape {
                true => "S".to_owned(),
                false => {
                    ["", "", "'a'", "'b'", "'_'"][rng.usize(..5)].to_owned()
                        + " "
                        + &random_text(rng, "LLRRRS", &[1])
                }
            };
            let effects: Vec<String> = (0..tapes as u8).map(&mut effect).collect();
            if rng.u8(..12) > 0 {
                spec += &format!("{read} => q{to} / ({}),", effects.join(", "));
            }
        }
        spec += "}";
    }
    spec
}

#[test]
fn turing_machines_agree_with_the_interpreter_up_to_each_limit() {
    let mut rng = Rng::with_seed(9);
    let items: Vec<String> =
        (0..40).map(|i| format!("turing T{i} {{ {} }}\n", random_turing(&mut rng))).collect();
    let mut inputs = strings("abé", 2);
    inputs.extend(["a".repeat(70) + "b", "b".repeat(64), "ж".repeat(33) + "a_é", "a".repeat(200)]);
    let call = |i| {
        format!(
            "let run = T{i}::run(input, automata_runtime::turing::Limits::new(if input.len() > 70 {{ 50 }} else {{ 300 }}, 100));
            println!(\"{{}} {{}} {{}}\", run.verdict(), run.steps(), run.tape());"
        )
    };
    let mut lines = run_generated(
        "random-turing",
        &items.concat(),
        &(0..items.len()).map(call).collect::<Vec<_>>(),
        &inputs,
    );
    let (mut options, mut outcomes) = (RunOptions::default(), std::collections::BTreeSet::new());
    for (item, input) in items.iter().flat_map(|item| inputs.iter().map(move |input| (item, input)))
    {
        (options.max_steps, options.max_cells) = (if input.len() > 70 { 50 } else { 300 }, 100);
        let run = load(item).run(input, &options).unwrap();
        let outcome = match (run.verdict, run.reason) {
            (Verdict::Accepted, _) => "accepted",
            (Verdict::Rejected, _) => "rejected",
            (_, reason) if reason.as_ref().unwrap().contains("steps") => {
                "undecided at the step limit"
            }
            _ => "undecided at the tape limit",
        };
        outcomes.insert(outcome);
        let expected = format!("{outcome} {} {}", run.steps.unwrap(), run.output.unwrap());
        assert_eq!(lines.next().unwrap(), expected, "{input} in {item}");
    }
    assert_eq!(outcomes.len(), 4);
}
