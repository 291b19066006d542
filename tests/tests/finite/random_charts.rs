//! Random machines with guards and nested states do what a plain interpreter does, call for call.

use automata_compiler::{Generator, RunOptions, Source, Verdict};
use tests::alone::{AS_RUNTIME, Alone};
use tests::scratch::Scratch;

use crate::chart_model::{CLASSES, Call, Chart, Ending, Input, Log, answer};

/// `AUTOMATA_CHARTS=400` tries that many.
fn machine_count(usual: u64) -> u64 {
    std::env::var("AUTOMATA_CHARTS").map_or(usual, |count| count.parse().unwrap())
}

/// The code of some machines, with the `main` that checks them.
fn program(generator: Generator, count: u64) -> String {
    let inputs = [Input::Bytes, Input::Chars, Input::Bytes, Input::Events, Input::Plain];
    let (mut spec, mut checks) = (CLASSES.to_owned(), String::new());
    for (seed, input) in (0..machine_count(count)).zip(inputs.into_iter().cycle()) {
        spec += &Chart::random(seed, input).spec(&format!("M{seed}"));
        let pair = format!("M{seed}, Chart::random({seed}, Input::{input:?})");
        checks += &match input {
            Input::Bytes => format!("streams!({pair}); steps!({pair}, |letter| letter as u8);\n"),
            Input::Chars => format!("streams!({pair}); steps!({pair}, |letter| letter);\n"),
            Input::Events => format!("steps!({pair}, event);\n"),
            Input::Plain => format!("plain!({pair});\n"),
        };
    }
    let generated = generator.source(Source::text("random", spec)).generate();
    let code = generated.unwrap_or_else(|error| panic!("{error}")).text;
    format!("{code}\nfn main() {{\nuse_vectors();\n{checks}print!(\"agreed\");\n}}\n")
}

#[test]
fn standalone_code_makes_the_calls_of_the_plain_interpreter() {
    let printed = Alone::new("standalone-charts")
        .write("chart_model.rs", include_str!("chart_model.rs"))
        .write("machines.rs", program(Generator::new().standalone(), 10) + AS_RUNTIME)
        .run(include_str!("programs/charts_agree.rs"));
    assert_eq!(printed, "agreed");
}

#[test]
fn generated_code_makes_the_calls_of_the_plain_interpreter() {
    let dependencies = "automata-runtime = { path = '$ROOT/automata-runtime' }\nfastrand = '2'";
    let printed = Scratch::with_dependencies("random-charts", dependencies)
        .write("src/chart_model.rs", include_str!("chart_model.rs"))
        .write("src/machines.rs", program(Generator::new(), 40))
        .run(include_str!("programs/charts_agree.rs"));
    assert_eq!(printed, "agreed");
}

#[test]
fn a_run_of_the_workbench_shows_the_calls_of_the_plain_interpreter() {
    let rng = &mut fastrand::Rng::with_seed(2);
    for seed in 0..machine_count(60) {
        let chart = Chart::random(seed, Input::Bytes);
        let spec = format!("{CLASSES}\n{}", chart.spec("M"));
        let machine = crate::load(&spec).remove(0);
        for _ in 0..10 {
            let (text, mut log) = (chart.random_input(rng), Log::default());
            log.never_fails = true;
            let (ending, _) = chart.run(&text, &mut log);
            let run = machine.run(&text, &told(&log.calls)).unwrap();
            let shown =
                run.output.as_deref().unwrap().replace("fallible", "bare").replace("pause", "");
            let shown: Vec<&str> = shown.split("; ").filter(|call| !call.is_empty()).collect();
            let expected: Vec<String> = log.calls.iter().filter_map(spelled).collect();
            assert_eq!(shown, expected, "{text}\n{spec}");
            assert_eq!(
                run.verdict == Verdict::Accepted,
                ending == Ending::Accepted,
                "{text}\n{spec}"
            );
            if let Ending::Refused(position) = ending {
                assert_eq!(run.position, Some(position), "{text}\n{spec}");
            }
        }
    }
}

/// The answers that the log gave.
fn told(calls: &[Call]) -> RunOptions {
    let questions = calls.iter().filter(|call| matches!(call, Call::Guard(_) | Call::Count));
    let (mut guards, mut counts) = (Vec::new(), Vec::new());
    for (question, answer) in questions.zip((1..).map(answer)) {
        match question {
            Call::Count => counts.push((answer % 4).to_string()),
            _ => guards.push(answer.is_multiple_of(2).to_string()),
        }
    }
    let lists =
        [("guard", guards), ("count", counts)].into_iter().filter(|(_, list)| !list.is_empty());
    let mut options = RunOptions::default();
    options.guards = lists.map(|(name, values)| format!("{name}={}", values.join(","))).collect();
    options
}

fn spelled(call: &Call) -> Option<String> {
    match call {
        Call::Bare(id) => Some(format!("bare({id})")),
        Call::Symbol(id, symbol) => Some(format!("symbol({id}, b{symbol:?})")),
        Call::Text(id, text) => Some(format!("text({id}, b{text:?})")),
        Call::Guard(_) | Call::Count | Call::Pause => None,
    }
}
