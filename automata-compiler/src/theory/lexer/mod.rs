//! The rules of a lexer as one automaton.

mod automaton;
mod examples;
#[cfg(feature = "convert")]
mod interpret;
mod keywords;
mod losers;
mod overrun;
mod spelling;
mod ties;

pub use automaton::{Automaton, ModeId, Rule, Rules, SIDES};
pub use keywords::without_keywords;
pub use losers::{Loser, losers};
pub use overrun::Overrun;
pub use spelling::{KEY_BYTES, TWINS, Word};
pub use ties::{Tie, ties};
