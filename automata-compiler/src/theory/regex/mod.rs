//! Regexes as automata: Thompson's construction, and the machines that are made from it.

pub mod around;
mod closure;
pub mod determinise;
pub mod expr;
pub mod factor;
pub mod language;
pub mod look;
#[cfg(feature = "spec")]
pub mod of_acceptor;
pub mod registers;
pub mod tagged;
pub mod thompson;
pub mod utf8;

pub use expr::{Expr, Input, Pattern};
pub use language::language;
