//! The plain interpreter, against which everything else is checked.

use super::declared::{FiniteMachine, Trigger, append_output};
use crate::support::hash::Numbering;
use crate::support::ids::NfaStateId;
use crate::support::sort::distinct;
use crate::theory::symbols::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// The input ended where it may not.
    Rejected,
    /// No transition reads the symbol at this position.
    Stuck(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub outcome: Outcome,
    /// What a transducer wrote before it stopped.
    pub output: Vec<Symbol>,
}

impl FiniteMachine {
    /// The states that ε moves lead to from `seeds`, in order, the seeds included.
    pub fn closure(&self, seeds: impl IntoIterator<Item = NfaStateId>) -> Vec<NfaStateId> {
        let mut pending: Vec<NfaStateId> = seeds.into_iter().collect();
        let mut closure = Numbering::default();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                let transitions = self.state(state).transitions.iter();
                pending
                    .extend(transitions.filter(|t| t.trigger == Trigger::Empty).map(|t| t.target));
            }
        }
        distinct(closure.into_values())
    }

    /// Runs an acceptor, or a deterministic transducer.
    pub fn run(&self, input: &[Symbol]) -> Run {
        self.run_traced(input, |position| input[position], |_, _| {})
    }

    /// `echoed` gives what an echo of the symbol at a position writes.
    /// `trace` sees the current states and the output so far, at the start and after each symbol.
    pub fn run_traced(
        &self,
        input: &[Symbol],
        echoed: impl Fn(usize) -> Symbol,
        mut trace: impl FnMut(&[NfaStateId], &[Symbol]),
    ) -> Run {
        let mut output = Vec::new();
        let mut states = self.closure(self.starts.iter().copied());
        append_output(&mut output, &self.state(self.starts[0]).output, 0);
        trace(&states, &output);
        for (position, &symbol) in input.iter().enumerate() {
            let transitions = states.iter().flat_map(|&state| &self.state(state).transitions);
            let taken = transitions.filter(|transition| transition.trigger.reads(symbol));
            let Some(first) = taken.clone().next() else {
                return Run { outcome: Outcome::Stuck(position), output };
            };
            append_output(&mut output, &first.output, echoed(position));
            append_output(&mut output, &self.state(first.target).output, echoed(position));
            states = self.closure(taken.map(|transition| transition.target));
            trace(&states, &output);
        }
        let Some(last) = states.iter().map(|&s| self.state(s)).find(|state| state.accepts) else {
            return Run { outcome: Outcome::Rejected, output };
        };
        append_output(&mut output, &last.at_end, 0);
        Run { outcome: Outcome::Accepted, output }
    }
}
