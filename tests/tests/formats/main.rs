//! Machine files, and the tools that load, convert, compare, run and write them.

mod arrows;
mod bnf;
mod conversions;
mod documents;
mod dot;
mod generated;
mod grammars;
mod hostile;
mod jflap;
mod jflap8;
mod kiss2;
mod limits;
mod lookalikes;
mod random;
mod round_trips;
mod shapes;
mod tables;
mod tuples;
mod working;

use automata_compiler::{
    Comparison, Error, Form, LoadOptions, Loaded, Machine, Report, Value, Verdict,
};

fn try_load(file: impl AsRef<[u8]>, options: &LoadOptions) -> Result<Loaded, Error> {
    Machine::read("sample", file.as_ref(), options)
}

#[track_caller]
fn load(text: &str) -> Machine {
    match try_load(text, &LoadOptions::default()) {
        Ok(mut loaded) => loaded.machines.remove(0),
        Err(error) => panic!("{error}\n{text}"),
    }
}

fn warnings(text: &str) -> Vec<String> {
    let loaded = try_load(text, &LoadOptions::default()).unwrap();
    loaded.warnings.into_iter().map(|warning| warning.message).collect()
}

/// Checks the cause of a refusal, and the text that it points at.
#[track_caller]
fn assert_refused(text: &str, cause: &str, culprit: &str) {
    let error = try_load(text, &LoadOptions::default()).expect_err(text);
    let diagnostic = &error.diagnostics()[0];
    assert!(diagnostic.message.contains(cause), "{error}");
    let text = diagnostic.text().unwrap();
    assert_eq!(diagnostic.place.map_or("", |place| &text[place.range()]), culprit, "{error}");
}

/// Checks that there is one warning, its cause, and the text that it points at.
#[track_caller]
fn assert_warned(text: &str, cause: &str, culprit: &str) {
    let loaded = try_load(text, &LoadOptions::default()).unwrap_or_else(|error| panic!("{error}"));
    let found: Vec<_> = loaded.warnings.iter().map(tests::cause_and_culprit).collect();
    let fits =
        matches!(&found[..], [(message, place)] if message.contains(cause) && place == culprit);
    assert!(fits, "{text}\n{found:#?}");
}

/// Checks that a text is read or refused, and that each message is about a part of it.
fn assert_has_real_places(text: &str) {
    let diagnostics = match Machine::load("sample", text, &Default::default()) {
        Ok(loaded) => {
            loaded.machines.iter().for_each(|machine| _ = info(machine));
            loaded.warnings
        }
        Err(error) => error.diagnostics().to_vec(),
    };
    for diagnostic in diagnostics {
        let range = diagnostic.place.unwrap_or_default().range();
        assert!(diagnostic.text().unwrap().get(range).is_some(), "{text}");
    }
}

#[track_caller]
fn load_lists(text: &str) -> Machine {
    let mut options = LoadOptions::default();
    options.labels = automata_compiler::Labels::Lists;
    try_load(text, &options).unwrap().machines.remove(0)
}

fn regex(pattern: &str) -> Machine {
    Machine::from_regex(pattern, &LoadOptions::default()).unwrap()
}

fn convert(machine: &Machine, form: Form) -> Machine {
    machine.convert(form, &Default::default()).unwrap().machine
}

fn info(machine: &Machine) -> Report {
    machine.describe(&Default::default())
}

/// One fact, as the command prints it.
fn fact(machine: &Machine, name: &str) -> String {
    info(machine).get(name).map(Value::to_string).unwrap()
}

fn accepts(machine: &Machine, input: &str) -> bool {
    machine.run(input, &Default::default()).unwrap().verdict == Verdict::Accepted
}

fn output(machine: &Machine, input: &str) -> Option<String> {
    machine.run(input, &Default::default()).unwrap().output
}

/// Checks that a text is read with no warning, as a machine equal to `expected`.
#[track_caller]
fn assert_clean(text: &str, expected: &Machine) {
    assert_equal(&load(text), expected, text);
    assert_eq!(warnings(text), [""; 0], "{text}");
}

/// What a recogniser does with each short word of these letters.
fn behaviour(machine: &Machine, letters: &str) -> Vec<(Verdict, Option<String>)> {
    let run = |word: &String| machine.run(word, &Default::default()).unwrap();
    tests::workbench::strings(letters, 4)
        .iter()
        .map(run)
        .map(|run| (run.verdict, run.output))
        .collect()
}

/// Checks that a text is read with no warning, and does what `spec` does with short words.
#[track_caller]
fn assert_behaves(text: &str, spec: &str, letters: &str) {
    assert_eq!(behaviour(&load(text), letters), behaviour(&load(spec), letters), "{text}");
    assert_eq!(warnings(text), [""; 0], "{text}");
}

/// Turns each `a` into `X`, and accepts if there is nothing else.
const MARKER: &str = "turing T { start p; accept f; p { 'a' => p / 'X' R, '_' => f / L } f {} }";
/// Accepts `aⁿbⁿ`, with one of each at least.
const COUNTER: &str = "pda P { stack [Z]; start p; accept f; f {}
    p { 'a' [Z] => p [A Z], 'a' [A] => p [A A], 'b' [A] => q } q { 'b' [A] => q, empty [Z] => f [Z] } }";
/// Writes `y` for a second `1` in a row.
const PAIRS_OF_ONES: &str = "state,0,1\n->p,p/n,q/n\nq,p/n,q/y\n";

#[track_caller]
fn assert_equal(a: &Machine, b: &Machine, context: &str) {
    assert_eq!(a.compare(b, &Default::default()), Ok(Comparison::Equal), "{context}");
}
