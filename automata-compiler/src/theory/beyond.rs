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
