//! Where a file makes a transducer nondeterministic. Later stages know the state, but not the line.

use super::label::Label;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::theory::finite::{Conflict, FiniteMachine, Kind};

/// `sources` has the state, label and place of each transition, in the order of their adding.
pub fn nondeterminism<'a>(
    machine: &FiniteMachine,
    sources: impl Iterator<Item = (NfaStateId, &'a Label, Place)> + Clone,
) -> Option<Diagnostic> {
    let conflict = (machine.kind != Kind::Acceptor).then(|| machine.conflict())??;
    let message = format!("the transducer is nondeterministic: {}", conflict.cause(machine));
    let mut warning = Diagnostic::warning(message);
    let leaving = |state| sources.clone().filter(move |&(from, ..)| from == state);
    let culprit = match conflict {
        Conflict::SeveralStarts => None,
        Conflict::EmptyMove(state) => leaving(state).find(|(_, label, _)| **label == Label::Empty),
        Conflict::Overlap { state, transitions: [a, b], .. } => {
            let target = &machine.state(machine.state(state).transitions[a.min(b)].target).name;
            let input = leaving(state).nth(a.min(b)).and_then(|(_, label, _)| label.text());
            warning.help =
                input.map(|input| format!("the other reads `{input}` and goes to `{target}`"));
            leaving(state).nth(a.max(b))
        }
    };
    warning.place = culprit.map(|(.., place)| place);
    Some(warning)
}
