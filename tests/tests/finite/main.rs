//! Acceptors and transducers, from the spec language to running code.

mod chart_model;
mod contexts;
mod errors;
mod exercises;
mod generated;
mod interface;
mod matcher;
mod model;
mod operations;
mod outside;
mod random_charts;
mod values;

use automata_compiler::{LoadOptions, Machine, Value};

/// The machines of a spec, for the interpreter behind the command.
fn load(spec: &str) -> Vec<Machine> {
    let loaded = Machine::load("test.automata", spec, &LoadOptions::default());
    loaded.unwrap_or_else(|error| panic!("{error}\n{spec}")).machines
}

fn count(machine: &Machine, fact: &str) -> usize {
    let report = machine.describe(&Default::default());
    report.get(fact).map(Value::to_string).unwrap().parse().unwrap()
}
