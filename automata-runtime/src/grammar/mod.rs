//! What a generated grammar's `parse` returns: a tree, or an error.
//!
//! `R` is always the grammar's enum of rules, and `I` its input symbol, `char` or `u8`.

mod earley;
mod error;
mod parse;
mod predictive;
mod stack;
mod tables;
mod tree;

pub use error::ParseError;
pub use tree::{Children, Descendants, Node, Tree};

#[doc(hidden)]
pub mod v1 {
    pub use super::stack::Stack;
    pub use super::tables::Tables;
    pub use super::tree::Builder;
    pub use super::{ParseError, Tree};
}
