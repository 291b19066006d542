//! Thompson's construction as it is drawn by hand: one start, one accepting state, and ε moves.

use super::expression::{Expression, Term, TermId, Terms};
use crate::support::ids::NfaStateId;
use crate::theory::finite::{FiniteMachine, Trigger};
use crate::theory::working::Working;

/// Only subexpressions up to this size are shown in the working.
const MAX_SHOWN_SIZE: usize = 200;

/// An acceptor over the same symbols as `like`.
pub fn thompson(
    expression: &Expression,
    like: &FiniteMachine,
    working: &mut Working,
) -> FiniteMachine {
    let pieces = working.is_wanted().then(Vec::new);
    let mut builder = Builder { terms: &expression.terms, machine: like.without_states(), pieces };
    let start = builder.state();
    let end = builder.build(expression.root, start);
    let Builder { mut machine, pieces, .. } = builder;
    machine.starts = vec![start];
    machine.state_mut(end).accepts = true;

    working.heading("Thompson's construction, from the inside out");
    let syntax = working.syntax(&machine.input);
    let row = |(term, start, end): (TermId, NfaStateId, NfaStateId)| {
        let text = expression.terms.print(term, &machine.input, syntax);
        vec![text, machine.state(start).name.clone(), machine.state(end).name.clone()]
    };
    working.table(["expression", "from", "to"], pieces.into_iter().flatten().map(row));
    machine
}

struct Builder<'a> {
    terms: &'a Terms,
    machine: FiniteMachine,
    pieces: Option<Vec<(TermId, NfaStateId, NfaStateId)>>,
}

impl Builder<'_> {
    fn state(&mut self) -> NfaStateId {
        self.machine.add_state(format!("q{}", self.machine.states.len()))
    }

    /// A new state that `from` leads to.
    fn after(&mut self, from: NfaStateId, trigger: Trigger) -> NfaStateId {
        let target = self.state();
        self.machine.connect(from, trigger, target);
        target
    }

    /// Returns the end of the piece. Nothing enters its start, and nothing leaves its end.
    fn build(&mut self, term: TermId, start: NfaStateId) -> NfaStateId {
        let terms = self.terms;
        let end = match terms.get(term) {
            _ if term == Terms::EPSILON => self.after(start, Trigger::Empty),
            Term::Set(set) => self.after(start, Trigger::Symbols(set.clone())),
            Term::Concat(parts) => parts.iter().fold(start, |from, &part| self.build(part, from)),
            Term::Union(branches) => {
                let mut build = |&branch| {
                    let first = self.after(start, Trigger::Empty);
                    self.build(branch, first)
                };
                let lasts: Vec<NfaStateId> = branches.iter().map(&mut build).collect();
                let end = self.state();
                lasts.into_iter().for_each(|last| self.machine.connect(last, Trigger::Empty, end));
                end
            }
            Term::Star(body) => {
                let first = self.after(start, Trigger::Empty);
                let last = self.build(*body, first);
                self.machine.connect(last, Trigger::Empty, first);
                let end = self.after(last, Trigger::Empty);
                self.machine.connect(start, Trigger::Empty, end);
                end
            }
        };
        if let Some(pieces) = self.pieces.as_mut().filter(|_| terms.size(term) <= MAX_SHOWN_SIZE) {
            pieces.push((term, start, end));
        }
        end
    }
}
