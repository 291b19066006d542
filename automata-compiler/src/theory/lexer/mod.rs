//! The rules of a lexer as one automaton.

mod automaton;
#[cfg(feature = "convert")]
mod interpret;
pub mod losers;
mod overrun;

pub use automaton::{Automaton, ModeId, Rule, SIDES};
pub use losers::{Loser, losers};
pub use overrun::Overrun;
