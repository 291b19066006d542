//! Picks a strategy and a code shape for each machine, as data, with the reason.

pub mod classifier;
pub mod direct;
pub mod finite;
pub mod grammar;
pub mod lexer;
pub mod pushdown;
pub mod regex;
pub mod summary;
pub mod turing;
