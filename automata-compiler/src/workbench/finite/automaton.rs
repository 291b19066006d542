//! A finite machine, with how it was given.

use std::sync::OnceLock;

use crate::formats::shared::draft::Finite;
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::finite::signature::{Extent, Signature};
use crate::syntax::spec::{self, Definition};
use crate::theory::finite::worked::expression::Expression;
use crate::theory::finite::{Conflict, Domain, FiniteMachine, Kind};
use crate::theory::regex::Input;
use crate::workbench::{Error, LoadOptions};

#[derive(Clone, Debug)]
pub struct Automaton {
    pub machine: FiniteMachine,
    pub origin: Origin,
    pub signature: Signature,
    /// How many of its last states the file did not declare.
    pub(super) inner_states: usize,
    /// Whether a spec calls it an `nfa`, deterministic or not.
    pub(super) is_called_nfa: bool,
    pub(super) conflict: OnceLock<Option<Conflict>>,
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
pub(super) fn budget(size: usize) -> Budget {
    Budget::new(600_000 + 2 * size, 40_000_000 + 16 * size)
}

impl From<FiniteMachine> for Automaton {
    fn from(machine: FiniteMachine) -> Self {
        let (origin, conflict) = (Origin::States, OnceLock::new());
        let signature = Signature::default();
        Self { machine, origin, signature, inner_states: 0, is_called_nfa: false, conflict }
    }
}

impl From<Definition> for Automaton {
    fn from(definition: Definition) -> Self {
        let is_called_nfa = definition.origin == spec::Origin::Nondeterministic;
        Self { is_called_nfa, signature: definition.signature(), ..definition.machine.into() }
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
        if options.alphabet.is_none() {
            return Ok(self);
        }
        options.narrow(&mut self.machine)?;
        self.signature.total = self.signature.total.map(|_| Extent::Alphabet);
        if let Origin::Pattern(..) = self.origin {
            let expression = self.own_expression().map(Box::new);
            self.origin = expression.map_or(Origin::States, Origin::Expression);
        }
        Ok(self)
    }

    /// Another machine of the same types.
    pub(super) fn with_machine(&self, machine: FiniteMachine) -> Self {
        Self { signature: self.signature.clone(), ..machine.into() }
    }

    pub(super) fn budget(&self) -> Budget {
        budget(self.machine.size())
    }

    pub(super) fn conflict(&self) -> Option<Conflict> {
        *self.conflict.get_or_init(|| self.machine.conflict())
    }

    pub(super) fn has_text_input(&self) -> bool {
        matches!(self.machine.input, Domain::Char | Domain::Byte)
    }

    pub fn is_acceptor(&self) -> bool {
        self.machine.kind == Kind::Acceptor
    }

    /// Refuses a nondeterministic transducer, which cannot `verb`.
    pub(super) fn require_function(&self, verb: &str) -> Result<(), Error> {
        let Some(conflict) = self.conflict().filter(|_| !self.is_acceptor()) else { return Ok(()) };
        let cause = conflict.cause(&self.machine);
        let message = format!("a nondeterministic transducer cannot {verb}: {cause}");
        Err(Diagnostic::error(message).into())
    }
}
