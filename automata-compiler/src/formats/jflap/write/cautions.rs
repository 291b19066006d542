//! What reads back here as it was written, but would not run the same in JFLAP 7.

use crate::support::diagnostic::Diagnostic;
use crate::syntax::limits::reading_budget;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Trigger, notation};
use crate::theory::pushdown::{Acceptance, Pushdown};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Extent, Turing};

/// Java's `char` holds no more.
const LAST_CHAR: Symbol = 0xFFFF;
const MOST_TAPES: usize = 5;

fn warnings<const N: usize>(causes: [(bool, &str); N]) -> Vec<Diagnostic> {
    let found = causes.into_iter().filter(|&(holds, _)| holds);
    found.map(|(_, cause)| Diagnostic::warning(format!("JFLAP 7 {cause}"))).collect()
}

pub fn finite(machine: &FiniteMachine) -> Vec<Diagnostic> {
    let is_acceptor = machine.kind == Kind::Acceptor;
    let is_wide_range = |trigger: &Trigger| match trigger {
        Trigger::Symbols(set) if notation::is_class(set, &machine.input) => {
            set.ranges().iter().any(|&(first, last)| first < last && last > LAST_CHAR)
        }
        _ => false,
    };
    let has_wide_range = machine.transitions().any(|transition| is_wide_range(&transition.trigger));
    let has_bracket =
        matches!(&machine.input, Domain::Named(names) if names.iter().any(|n| n.contains('[')));
    let has_ends = !is_acceptor && machine.states.iter().any(|state| !state.accepts);
    warnings([
        (is_acceptor && has_wide_range, "misreads a range that goes past U+FFFF"),
        (is_acceptor && has_bracket, "takes a name with a `[` for a range"),
        (has_ends, "lets the input of a transducer end in any state"),
    ])
}

pub fn pushdown(machine: &Pushdown) -> Vec<Diagnostic> {
    let by_stack = machine.acceptance == Acceptance::EmptyStack;
    warnings([(by_stack, "asks at each run how the automaton accepts: choose by empty stack")])
}

pub fn turing(machine: &Turing) -> Vec<Diagnostic> {
    let mut actions = machine.transitions.iter().flat_map(|transition| &transition.actions);
    let has_exception = actions.any(|a| SymbolSet::chars().difference(&a.read).len() == 1);
    let named = machine.named_symbols();
    let is_deterministic = matches!(machine.clash(&mut reading_budget()), Ok(None));
    warnings([
        (machine.tapes > 1 && has_exception, "reads `!x` only on a machine of one tape"),
        (machine.tapes > MOST_TAPES, "opens no machine of more than 5 tapes"),
        (named.last() > Some(LAST_CHAR), "has no tape symbol past U+FFFF"),
        (!is_deterministic, "may take only the first of two moves that both apply"),
        (machine.inputs.is_some(), "has no input alphabet, so that is left out"),
        (machine.extent == Extent::LinearBounded, "does not keep to the bounds of the tape"),
    ])
}
