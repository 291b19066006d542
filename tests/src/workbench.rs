//! Short ways to load, run and describe a grammar, a pushdown automaton or a Turing machine.
//! Each panics where it fails.

use automata_compiler::{
    Form, Generator, LoadOptions, Machine, Report, Source, Value, Verdict, WordsOptions,
};

use crate::alone::{AS_RUNTIME, Alone};
use crate::scratch::Scratch;

/// The last machine of a text.
pub fn load_with(text: &str, options: &LoadOptions) -> Machine {
    let loaded = Machine::load("m", text, options);
    loaded.unwrap_or_else(|error| panic!("{error}\n{text}")).machines.pop().unwrap()
}

/// [`load_with`] the default options.
pub fn load(text: &str) -> Machine {
    load_with(text, &Default::default())
}

/// The machine in another form.
pub fn convert(machine: &Machine, form: Form) -> Machine {
    machine.convert(form, &Default::default()).unwrap().machine
}

/// What `info` reports.
pub fn describe(machine: &Machine) -> Report {
    machine.describe(&Default::default())
}

/// A fact as `info` prints it.
pub fn fact(report: &Report, name: &str) -> String {
    report.get(name).unwrap_or_else(|| panic!("no {name} in\n{report}")).to_string()
}

/// A group of facts within a report.
pub fn part<'a>(report: &'a Report, name: &str) -> &'a Report {
    let Some(Value::Map(part)) = report.get(name) else { panic!("no {name} in\n{report}") };
    part
}

/// Panics if the run is undecided.
pub fn accepts(machine: &Machine, input: &str) -> bool {
    let verdict = machine.run(input, &Default::default()).unwrap().verdict;
    assert_ne!(verdict, Verdict::Undecided, "{input}");
    verdict == Verdict::Accepted
}

/// Every word of the language up to a length.
pub fn words(machine: &Machine, max_length: usize) -> Vec<String> {
    let mut options = WordsOptions::default();
    (options.limit, options.max_length) = (usize::MAX, Some(max_length));
    let list = machine.words(&options).unwrap();
    assert_eq!(list.undecided, None);
    list.words
}

/// Every string of these letters up to a length, shortest first.
pub fn strings(letters: &str, max_length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].chars().count() < max_length {
        let stem = all[next].clone();
        all.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        next += 1;
    }
    all
}

/// Each error, or else each warning, with the text at its place.
fn messages(text: &str) -> Vec<(String, String)> {
    let diagnostics = match Machine::load("m", text, &Default::default()) {
        Ok(loaded) => loaded.warnings,
        Err(error) => error.diagnostics().to_vec(),
    };
    diagnostics.iter().map(crate::cause_and_culprit).collect()
}

/// Checks a part of each message about a text, and what it points at.
#[track_caller]
pub fn assert_messages(text: &str, expected: &[(&str, &str)]) {
    let found = messages(text);
    let fits = |((message, place), (part, guilty)): (&(String, String), &(&str, &str))| {
        message.contains(part) && place == guilty
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(fits), "{found:#?}");
}

/// The letters of a word that is a run of each in turn, by the lengths of the runs.
pub fn runs(word: &str, letters: &str) -> Option<Vec<usize>> {
    let mut rest = word;
    let lengths = letters.chars().map(|letter| {
        let before = rest.len();
        rest = rest.trim_start_matches(letter);
        before - rest.len()
    });
    Some(lengths.collect()).filter(|_| rest.is_empty())
}

/// Why a text has no generated code.
pub fn refusal(text: &str) -> String {
    Generator::new().source(Source::text("m", text)).generate().unwrap_err().to_string()
}

/// Builds a spec, and gives the lines that `calls` print for each of `INPUTS`.
pub fn run_generated(
    name: &str,
    spec: &str,
    calls: &[String],
    inputs: &[String],
) -> std::vec::IntoIter<String> {
    let code = Generator::new().source(Source::text("random", spec)).generate().unwrap().text;
    let printed = Scratch::new(name).write("src/generated.rs", code).run(&caller(calls, inputs));
    printed.lines().map(str::to_owned).collect::<Vec<_>>().into_iter()
}

/// The same for source that stands alone.
pub fn run_standalone(
    name: &str,
    spec: &str,
    calls: &[String],
    inputs: &[String],
) -> std::vec::IntoIter<String> {
    let generator = Generator::new().standalone().source(Source::text("random", spec));
    let code = generator.generate().unwrap().text + AS_RUNTIME;
    let alone = Alone::new(&format!("{name}-standalone"));
    let printed = alone.write("generated.rs", code).run(&caller(calls, inputs));
    printed.lines().map(str::to_owned).collect::<Vec<_>>().into_iter()
}

fn caller(calls: &[String], inputs: &[String]) -> String {
    let calls: String =
        calls.iter().map(|call| format!("for input in INPUTS {{ {call} }}\n")).collect();
    format!(
        "include!(\"generated.rs\"); const INPUTS: &[&str] = &{inputs:?}; fn main() {{ {calls} }}"
    )
}
