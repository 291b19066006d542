//! Lexers, from `#[derive(Lexer)]` and from the spec language.

mod around;
mod ascii_case;
mod check;
pub mod derive;
mod fields;
mod lower;
mod model;
mod options;
mod parameters;
mod patterns;
mod rank;
#[cfg(feature = "spec")]
pub mod spec;
pub mod ties;

pub use fields::{Fill, FromBytes};
pub use lower::Lexer;
#[cfg(feature = "spec")]
pub use lower::{MAX_NFA_STATES, MAX_RULES, automaton_budget};
pub use model::{Declaration, ModeChange, Variant};
