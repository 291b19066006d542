//! A reader refuses with a place in its input, or gives a machine that can be written and read back.

use automata_compiler::{
    CompareOptions, Comparison, Error, Format, Generator, Labels, LoadOptions, Loaded, Machine,
    RunOptions, Setting, Source, Syntax,
};

const FORMATS: [Format; 11] = [
    Format::Spec,
    Format::Dot,
    Format::Jflap,
    Format::Csv,
    Format::Tsv,
    Format::Markdown,
    Format::Kiss2,
    Format::Textbook,
    Format::Mermaid,
    Format::Tuple,
    Format::TwoTables,
];

/// A file of any format.
pub fn file(text: &str) {
    check(text, Labels::Literal);
}

/// A file whose labels can be read in several ways.
pub fn labelled(text: &str) {
    check(text, pick(&[Labels::Literal, Labels::Lists, Labels::Names], text.len() / 7));
}

/// A file that has yet to be decoded.
pub fn encoded(bytes: &[u8]) {
    match str::from_utf8(bytes) {
        Ok(text) => labelled(text),
        Err(_) => _ = accept(Machine::read("fuzz", bytes, &LoadOptions::default()), bytes.len()),
    }
}

/// A spec. Its items are generated even if the workbench cannot load them.
pub fn spec(text: &str) {
    if generate(text, Labels::Literal) {
        load(text, Labels::Literal);
    }
}

/// Text in textbook notation, or in that of busy beavers.
pub fn textbook(text: &str) {
    file(text);
    let mut options = LoadOptions::default();
    options.syntax = Syntax::Textbook;
    let regex = (!text.contains('\n')).then(|| Machine::from_regex(text, &options));
    for result in regex.into_iter().chain([Machine::from_compact(text, &options)]) {
        match result {
            Ok(machine) => exercise(&machine, text.len()),
            Err(error) => check_places(&error),
        }
    }
}

/// One choice for each input keeps a run short.
fn pick<T: Copy>(choices: &[T], seed: usize) -> T {
    choices[seed % choices.len()]
}

fn check(text: &str, labels: Labels) {
    if load(text, labels) {
        generate(text, labels);
    }
}

fn generate(text: &str, labels: Labels) -> bool {
    let mut options = LoadOptions::default();
    options.labels = labels;
    let source = Source::text("fuzz", text).options(options);
    let result = Generator::new().source(source).generate();
    result.map_err(|error| check_places(&error)).is_ok()
}

fn load(text: &str, labels: Labels) -> bool {
    let mut options = LoadOptions::default();
    options.labels = labels;
    accept(Machine::load("fuzz", text, &options), text.len())
}

fn accept(loaded: Result<Loaded, Error>, seed: usize) -> bool {
    match &loaded {
        Ok(loaded) => loaded.machines.iter().for_each(|machine| exercise(machine, seed)),
        Err(error) => check_places(error),
    }
    loaded.is_ok()
}

fn check_places(error: &Error) {
    assert!(!error.to_string().is_empty());
    for diagnostic in error.diagnostics() {
        let (Some(place), Some(text)) = (diagnostic.place, diagnostic.text()) else { continue };
        assert!(text.get(place.range()).is_some(), "{place:?} is not in the input: {error}");
    }
}

fn exercise(machine: &Machine, seed: usize) {
    let mut options = RunOptions::default();
    (options.max_steps, options.trace) = (100, true);
    let _ = machine.run(pick(&["", "ab", "0110"], seed), &options);

    let format = pick(&FORMATS, seed);
    let Ok(written) = machine.write(format) else { return };
    if !matches!(format, Format::Dot | Format::Textbook | Format::Mermaid) {
        check_reads_back(machine, &written);
    }
}

fn check_reads_back(machine: &Machine, written: &str) {
    let copy = match Machine::load("copy", written, &LoadOptions::default()) {
        Ok(mut loaded) => loaded.machines.pop().expect("a file holds the machine"),
        // A `language` needs its DFA, which the regex that it was written from did without.
        Err(error) if error.to_string().contains("it needs") => return,
        Err(error) => panic!("what was written is refused: {error}\n{written}"),
    };
    // Comparing Turing machines runs them, which can take as long as the limits allow.
    if machine.heeds(Setting::Tape) {
        return;
    }
    let mut options = CompareOptions::default();
    options.max_length = 2;
    if let Ok(Comparison::Different(input)) = machine.compare(&copy, &options) {
        panic!("what was written differs on {input:?}:\n{written}");
    }
}
