//! Textbook constructions and analyses of finite machines, which generating code does not need.

pub mod acceptors;
pub mod eliminate;
pub mod expression;
pub mod minimal;
pub mod notation;
mod print;
pub mod properties;
pub mod thompson;
pub mod words;
pub mod working;
