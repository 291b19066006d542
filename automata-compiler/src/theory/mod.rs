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

pub mod finite;
pub mod grammar;
pub mod lexer;
pub mod pushdown;
pub mod regex;
pub mod turing;
#[cfg(feature = "convert")]
pub mod working;
