//! Grammars, pushdown automata and Turing machines in each format.

pub mod diagram;
pub mod jflap;
pub mod listing;
pub mod spec;
pub mod text;
