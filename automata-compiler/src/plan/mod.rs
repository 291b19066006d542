//! Picks a strategy and a code shape for each machine, as data, with the reason.

pub mod beyond;
pub mod classifier;
pub mod direct;
pub mod grammar;
pub mod lexer;
pub mod machine;
pub mod pushdown;
pub mod regex;
pub mod turing;
