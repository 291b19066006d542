//! The machines that are more powerful than a finite one, as one type.

use super::budget::Budget;
use super::grammar::earley::Parser;
use super::grammar::{Grammar, PhraseGrammar};
use super::machine::Domain;
use super::pushdown::Pushdown;
use super::symbols::Symbol;
use super::turing::Turing;
use super::turing::run::{Interpreter, Limits, Outcome};

#[derive(Clone, Debug)]
pub enum Beyond {
    Grammar(Grammar),
    Phrase(PhraseGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
}

/// What deciding one input may cost in a macro, which is not optimised.
const DECISION_WORK: usize = 5_000_000;
const DECISION_LIMITS: Limits = Limits { steps: 2_000_000, cells: 2_000_000 };

impl Beyond {
    /// Whether a word is accepted, unless a limit comes first.
    pub fn decide(&self, word: &[Symbol]) -> Option<bool> {
        let budget = &mut Budget::new(0, DECISION_WORK);
        match self {
            Self::Grammar(grammar) => {
                Some(Parser::new(grammar).parse(word, budget).ok()?.stuck.is_none())
            }
            Self::Phrase(grammar) => Some(grammar.derive(word, budget).ok()?.is_some()),
            Self::Pushdown(machine) => {
                Some(machine.to_grammar(budget).ok()?.accepting_run(word, budget).ok()?.is_some())
            }
            Self::Turing(machine) => {
                match Interpreter::new(machine).run(word, DECISION_LIMITS, 0).outcome {
                    Outcome::Accepted => Some(true),
                    Outcome::Rejected => Some(false),
                    Outcome::StepLimit | Outcome::TapeLimit => None,
                }
            }
        }
    }

    /// Characters or bytes.
    pub fn domain(&self) -> &Domain {
        match self {
            Self::Grammar(grammar) => &grammar.domain,
            Self::Phrase(grammar) => &grammar.base.domain,
            Self::Pushdown(machine) => &machine.domain,
            Self::Turing(_) => &Domain::Char,
        }
    }
}
