//! The automaton that decides where nothing faster can, and that streams run on.

use super::nfa::Nfa;
use super::table::Table;

#[derive(Clone, Copy, Debug)]
pub enum Machine {
    Dfa(Table),
    Nfa(Nfa),
}

impl Machine {
    pub(super) fn state_count(&self) -> usize {
        match self {
            Self::Dfa(table) => table.state_count,
            Self::Nfa(nfa) => nfa.state_count(),
        }
    }
}
