//! Picks a strategy and a code shape for each machine, as data, with the reason.

pub mod classifier;
pub mod direct;
#[cfg(feature = "spec")]
pub mod finite;
#[cfg(feature = "spec")]
pub mod grammar;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod lexer;
#[cfg(feature = "machines")]
pub mod pushdown;
pub mod regex;
#[cfg(feature = "source")]
pub mod standalone;
pub mod summary;
#[cfg(feature = "machines")]
pub mod turing;
