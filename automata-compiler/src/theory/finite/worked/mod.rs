//! Constructions that keep the names of states and show their working. Generating code needs none.

pub mod acceptors;
pub mod eliminate;
pub mod expression;
pub mod minimal;
pub mod pairs;
mod print;
pub mod thompson;
