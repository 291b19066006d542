//! The tools on finite acceptors and transducers.

mod compare;
mod convert;
mod describe;
pub(super) mod input;
mod pattern;
mod run;
mod write;

use std::sync::OnceLock;

pub use compare::reading_characters;

use super::{Error, LoadOptions};
use crate::diagnostic::Diagnostic;
use crate::read::files::Finite;
use crate::read::spec::{self, Definition};
use crate::theory::budget::Budget;
use crate::theory::machine::{Conflict, Domain, Kind, Machine, Trigger};
use crate::theory::regex::Input;
use crate::theory::symbols::SymbolSet;
use crate::theory::textbook::expression::Expression;

#[derive(Clone, Debug)]
pub struct Automaton {
    pub machine: Machine,
    pub origin: Origin,
    /// How many of its last states the file did not declare.
    inner_states: usize,
    /// Whether a spec calls it an `nfa`, deterministic or not.
    is_called_nfa: bool,
    conflict: OnceLock<Option<Conflict>>,
}

/// How the machine was given.
#[derive(Clone, Debug)]
pub enum Origin {
    States,
    /// A regex in the regex crate's syntax.
    Pattern(String, Input),
    /// A regex that a conversion made.
    Expression(Box<Expression>),
}

/// What a tool may spend on machines of `size` states and transitions: a few seconds' blow-up.
fn budget(size: usize) -> Budget {
    Budget::new(600_000 + 2 * size, 40_000_000 + 16 * size)
}

impl From<Machine> for Automaton {
    fn from(machine: Machine) -> Self {
        let (origin, conflict) = (Origin::States, OnceLock::new());
        Self { machine, origin, inner_states: 0, is_called_nfa: false, conflict }
    }
}

impl From<Definition> for Automaton {
    fn from(definition: Definition) -> Self {
        let is_called_nfa = definition.origin == spec::Origin::Nondeterministic;
        Self { is_called_nfa, ..definition.machine.into() }
    }
}

impl From<Finite> for Automaton {
    fn from(Finite { machine, inner_states, pattern }: Finite) -> Self {
        let origin =
            pattern.map_or(Origin::States, |pattern| Origin::Pattern(pattern, Input::Text));
        Self { origin, inner_states, ..machine.into() }
    }
}

impl Automaton {
    /// Applies [`LoadOptions::alphabet`].
    pub fn narrowed(mut self, options: &LoadOptions) -> Result<Self, Error> {
        let Some(letters) = &options.alphabet else { return Ok(self) };
        let alphabet = SymbolSet::from_ranges(letters.chars().map(|c| (c.into(), c.into())));
        if !matches!(self.machine.input, Domain::Char | Domain::Byte) {
            return Err(Error::invalid(
                "an alphabet of characters needs a machine that reads text",
            ));
        }
        let alphabet = alphabet.intersection(&self.machine.input.universe());
        for state in &mut self.machine.states {
            state.transitions.retain_mut(|transition| {
                let Trigger::Symbols(set) = &mut transition.trigger else { return true };
                *set = set.intersection(&alphabet);
                !set.is_empty()
            });
        }
        self.machine.alphabet = Some(alphabet);
        if let Origin::Pattern(..) = self.origin {
            let expression = self.own_expression().map(Box::new);
            self.origin = expression.map_or(Origin::States, Origin::Expression);
        }
        Ok(self)
    }

    fn budget(&self) -> Budget {
        budget(self.machine.size())
    }

    fn conflict(&self) -> Option<Conflict> {
        *self.conflict.get_or_init(|| self.machine.conflict())
    }

    fn is_acceptor(&self) -> bool {
        self.machine.kind == Kind::Acceptor
    }

    /// Refuses a nondeterministic transducer, which cannot `verb`.
    fn require_function(&self, verb: &str) -> Result<(), Error> {
        let Some(conflict) = self.conflict().filter(|_| !self.is_acceptor()) else { return Ok(()) };
        let cause = conflict.cause(&self.machine);
        let message = format!("a nondeterministic transducer cannot {verb}: {cause}");
        Err(Diagnostic::error(message).into())
    }
}
