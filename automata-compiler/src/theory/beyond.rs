//! The machines that are more powerful than a finite one, as one type.

use super::grammar::{Grammar, PhraseGrammar};
use super::pushdown::Pushdown;
use super::turing::Turing;

#[derive(Clone, Debug)]
pub enum Beyond {
    Grammar(Grammar),
    Phrase(PhraseGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
}

impl From<PhraseGrammar> for Beyond {
    fn from(grammar: PhraseGrammar) -> Self {
        match grammar.rewrites.is_empty() {
            true => Self::Grammar(grammar.base),
            false => Self::Phrase(grammar),
        }
    }
}
