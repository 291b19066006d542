//! The machines that are more powerful than a finite one, as one type.

use super::grammar::{Grammar, PhraseGrammar};
use super::machine::Domain;
use super::pushdown::Pushdown;
use super::turing::Turing;

#[derive(Clone, Debug)]
pub enum Beyond {
    Grammar(Grammar),
    Phrase(PhraseGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
}

impl Beyond {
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
