//! Automata and their algorithms. Nothing here knows of syn, files or Rust.

pub mod alphabet;
pub mod dfa;
#[cfg(feature = "import")]
pub mod glyphs;
pub mod minimise;
pub mod nfa;
mod partition;
pub mod subset;
pub mod symbols;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod syntax;

#[cfg(feature = "spec")]
pub mod finite;
#[cfg(feature = "spec")]
pub mod grammar;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod lexer;
#[cfg(feature = "spec")]
pub mod pushdown;
pub mod regex;
#[cfg(feature = "spec")]
pub mod turing;
#[cfg(feature = "convert")]
pub mod working;
