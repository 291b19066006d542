//! Grammars, pushdown automata and Turing machines, through the tools and as generated code.

mod generated;
mod interface;
mod oracle;
mod properties;
mod sources;
mod textbook;

use automata_compiler::{Form, LoadOptions, Machine, Report, Value, Verdict, WordsOptions};

fn load_with(text: &str, options: &LoadOptions) -> Machine {
    let loaded = Machine::load("m", text, options);
    loaded.unwrap_or_else(|error| panic!("{error}\n{text}")).machines.pop().unwrap()
}

fn load(text: &str) -> Machine {
    load_with(text, &Default::default())
}

fn convert(machine: &Machine, form: Form) -> Machine {
    machine.convert(form, &Default::default()).unwrap().machine
}

fn describe(machine: &Machine) -> Report {
    machine.describe(&Default::default())
}

/// A fact as `info` prints it.
fn fact(report: &Report, name: &str) -> String {
    report.get(name).unwrap_or_else(|| panic!("no {name} in\n{report}")).to_string()
}

fn part<'a>(report: &'a Report, name: &str) -> &'a Report {
    let Some(Value::Map(part)) = report.get(name) else { panic!("no {name} in\n{report}") };
    part
}

fn accepts(machine: &Machine, input: &str) -> bool {
    let verdict = machine.run(input, &Default::default()).unwrap().verdict;
    assert_ne!(verdict, Verdict::Undecided, "{input}");
    verdict == Verdict::Accepted
}

fn words(machine: &Machine, max_length: usize) -> Vec<String> {
    let mut options = WordsOptions::default();
    (options.limit, options.max_length) = (usize::MAX, Some(max_length));
    let list = machine.words(&options).unwrap();
    assert_eq!(list.undecided, None);
    list.words
}

/// Every string of these letters up to a length, shortest first.
fn strings(letters: &str, max_length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].chars().count() < max_length {
        let stem = all[next].clone();
        all.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        next += 1;
    }
    all
}

/// The forms that every context-free language has.
const FORMS: [Form; 8] = [
    Form::NoEmptyRules,
    Form::NoUnitRules,
    Form::NoUseless,
    Form::NoLeftRecursion,
    Form::Chomsky,
    Form::Greibach,
    Form::Pushdown,
    Form::EmptyStack,
];
