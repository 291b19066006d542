//! How direct code reads its input, and the pieces that it cuts a DFA into.

use crate::support::ids::StateId;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::ActionDfa;
use crate::theory::symbols::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Fast,
    /// For a lexer, whose runs are short and whose states are few.
    Tokens,
    /// For a reviewer: every transition has its arm, and only decoding needs classes.
    #[cfg_attr(not(feature = "source"), allow(dead_code))]
    Plain,
}

/// How the code reads its input.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    pub alphabet: &'a Alphabet,
    pub input: Input,
    pub unit: Unit,
    pub style: Style,
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    Starts,
    State(StateId),
    /// A state, once the next character is known to be past ASCII.
    Wide(StateId),
}

pub(super) fn is_dead(dfa: &ActionDfa, state: StateId) -> bool {
    dfa.edges(state).is_empty() && !dfa.label(state).is_some()
}
