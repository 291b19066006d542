//! Automata and their algorithms. Nothing here knows of syn, files or Rust.

pub mod alphabet;
pub mod budget;
pub mod dfa;
#[cfg(feature = "import")]
pub mod glyphs;
pub mod graph;
pub mod hash;
pub mod ids;
pub mod minimise;
pub mod nfa;
mod partition;
pub mod sort;
pub mod subset;
pub mod symbols;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod syntax;

pub mod beyond;
pub mod grammar;
pub mod lexer;
pub mod machine;
pub mod pushdown;
pub mod regex;
#[cfg(feature = "convert")]
pub mod textbook;
pub mod turing;
