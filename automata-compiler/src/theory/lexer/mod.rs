//! The rules of a lexer as one automaton.

mod automaton;
mod examples;
#[cfg(feature = "spec")]
mod interpret;
mod keywords;
mod losers;
mod overrun;
#[cfg(feature = "spec")]
mod scan;
mod spelling;
mod ties;

pub use automaton::{Automaton, ModeChange, ModeId, Rule, Rules, SIDES};
pub use keywords::without_keywords;
pub use losers::{Loser, losers};
pub use overrun::Overrun;
#[cfg(feature = "convert")]
pub use scan::Lexeme;
#[cfg(feature = "spec")]
pub use scan::{Cause, Stop};
pub use spelling::{KEY_BYTES, TWINS, Word};
pub use ties::{Tie, ties};
