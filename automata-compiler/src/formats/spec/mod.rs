//! Grammars, pushdown automata and Turing machines in each format.

pub mod finite;
pub mod recogniser;
pub mod typed;
