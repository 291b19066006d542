//! The generated part of a machine's rustdoc: its plan and, if it is small, its table.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::emit::markdown::code;
use crate::theory::finite::{
    Domain, FiniteMachine, Kind, Piece, Transition, Trigger, symbols_read,
};
use crate::theory::symbols::SymbolSet;

pub(super) const MAX_ROWS: usize = 64;
const MAX_RANGES: usize = 8;

impl Emitter<'_> {
    pub(super) fn machine_docs(&self) -> TokenStream {
        let machine = &self.definition.machine;
        let mut lines = Vec::new();
        if !self.header.is_documented() {
            lines.push(match machine.kind {
                Kind::Acceptor => "A finite acceptor.".to_owned(),
                Kind::Mealy => "A Mealy machine.".to_owned(),
                Kind::Moore => "A Moore machine.".to_owned(),
            });
        }
        if machine.size() <= MAX_ROWS {
            lines.push(String::new());
            lines.extend(table(machine));
        }
        lines.extend([String::new(), self.plan.summary().to_string()]);
        let lines =
            lines.into_iter().map(|line| if line.is_empty() { line } else { format!(" {line}") });
        quote!(#(#[doc = #lines])*)
    }
}

fn table(machine: &FiniteMachine) -> Vec<String> {
    let writes = machine.kind != Kind::Acceptor;
    let row = |cells: [&str; 4]| format!("| {} |", cells[..3 + usize::from(writes)].join(" | "));
    let mut rows = vec![row(["State", "Reads", "Goes to", "Writes"]), row(["---"; 4])];
    let marks_ends = !writes || machine.states.iter().any(|state| !state.accepts);
    for (id, state) in machine.state_ids().zip(&machine.states) {
        let mut heading = code(&state.name);
        for (holds, mark) in [
            (machine.starts.contains(&id), " (start)"),
            (marks_ends && state.accepts, " (accepts)"),
        ] {
            heading += if holds { mark } else { "" };
        }
        if machine.kind == Kind::Moore || state.transitions.is_empty() {
            rows.push(row([
                &std::mem::take(&mut heading),
                "",
                "",
                &output(machine, &state.output),
            ]));
        }
        for transition in &state.transitions {
            let (reads, target) = (
                trigger(machine, transition, &state.transitions),
                code(&machine.state(transition.target).name),
            );
            rows.push(row([
                &std::mem::take(&mut heading),
                &reads,
                &target,
                &output(machine, &transition.output),
            ]));
        }
        if !state.at_end.is_empty() {
            rows.push(row(["", "the end", "", &output(machine, &state.at_end)]));
        }
    }
    rows
}

fn trigger(machine: &FiniteMachine, transition: &Transition, siblings: &[Transition]) -> String {
    let set = match (&transition.trigger, &machine.input) {
        (Trigger::Symbols(set), _) => set,
        (Trigger::Cube(cube), Domain::Bits(width)) => return code(&cube.text(*width)),
        _ => return "ε".to_owned(),
    };
    let universe = machine.input.universe();
    let others: Vec<Transition> =
        siblings.iter().filter(|&other| other != transition).cloned().collect();
    if set.len() > 1
        && 2 * set.len() > universe.len()
        && *set == universe.difference(&symbols_read(&others))
    {
        return if others.is_empty() { "anything" } else { "anything else" }.to_owned();
    }
    symbols(&machine.input, set)
}

fn symbols(domain: &Domain, set: &SymbolSet) -> String {
    let mut parts: Vec<String> = match domain {
        Domain::Named(_) => {
            set.iter().take(MAX_RANGES + 1).map(|symbol| code(&domain.show(symbol))).collect()
        }
        _ => {
            let ranges = set.ranges().iter().take(MAX_RANGES + 1).map(|&(first, last)| {
                match first == last {
                    true => code(&domain.show(first)),
                    false => code(&format!("{}..={}", domain.show(first), domain.show(last))),
                }
            });
            ranges.collect()
        }
    };
    if let Some(extra) = parts.get_mut(MAX_RANGES) {
        "…".clone_into(extra);
    }
    parts.join(", ")
}

fn output(machine: &FiniteMachine, output: &[Piece]) -> String {
    let runs = output.chunk_by(|a, b| *a != Piece::Echo && *b != Piece::Echo).map(|run| {
        let word: Vec<_> = run.iter().filter_map(Piece::symbol).collect();
        match word[..] {
            [] => "what it reads".to_owned(),
            [only] => code(&machine.output.show(only)),
            _ => code(&machine.output.show_word(&word)),
        }
    });
    runs.collect::<Vec<_>>().join(", ")
}
