//! The plan of a grammar, a pushdown automaton or a Turing machine.

use super::machine::Summary;
use super::{grammar, pushdown, turing};
use crate::diagnostic::Diagnostic;
use crate::theory::beyond::Beyond;
use crate::theory::grammar::Grammar;
use crate::theory::machine::Domain;
use crate::theory::turing::Turing;

const MAX_RULES: usize = 50_000;

pub enum Plan<'a> {
    Grammar(&'a Grammar, Box<grammar::Plan>),
    Pushdown(&'a Domain, Box<pushdown::Plan>),
    Turing(&'a Turing, Box<turing::Plan>),
}

impl<'a> Plan<'a> {
    /// The error says why no code can be generated.
    pub fn new(machine: &'a Beyond) -> Result<Self, Diagnostic> {
        let too_large = |message: String| Err(Diagnostic::error(message).past_limit());
        match machine {
            Beyond::Grammar(given) if given.rules.len() > MAX_RULES => too_large(format!(
                "with its repeats and regexes written out, the grammar passes the limit of {MAX_RULES} rules"
            )),
            Beyond::Grammar(given) => match grammar::Plan::new(given) {
                Ok(plan) => Ok(Self::Grammar(given, plan.into())),
                Err(over) => too_large(format!("the grammar is too large for a parser: {over}")),
            },
            Beyond::Phrase(given) => Err(Diagnostic::error(format!(
                "code is generated only for a context-free grammar, but the left side of {} is not one variable",
                given.show_rule(&given.rewrites[0])
            ))),
            Beyond::Pushdown(given) => match pushdown::Plan::new(given) {
                Ok(plan) => Ok(Self::Pushdown(&given.domain, plan.into())),
                Err(over) => too_large(format!("the automaton is too large for a parser: {over}")),
            },
            Beyond::Turing(given) => Ok(Self::Turing(given, turing::Plan::new(given)?.into())),
        }
    }

    pub fn summary(&self) -> Summary {
        let (name, reason) = match self {
            Self::Grammar(_, plan) => plan.describe(),
            Self::Pushdown(_, plan) => plan.describe(),
            Self::Turing(_, plan) => plan.describe(),
        };
        Summary { name, reason }
    }
}
