//! What a generated grammar's `parse` returns: a tree, or an error.
//!
//! `R` is always the grammar's enum of rules, and `I` its input symbol, `char` or `u8`.

mod builder;
mod earley;
mod engine;
mod error;
mod input;
mod lr;
mod memory;
mod names;
mod paths;
mod predictive;
mod print;
mod productions;
mod stack;
mod tables;
mod text;
mod tree;
mod vocabulary;
mod walk;

pub use error::ParseError;
pub use tree::{Children, Descendants, Node, Tree};
pub use walk::{Folded, NodeTokens, Part, Parts, Token};

#[doc(hidden)]
pub mod v1 {
    pub use super::builder::Builder;
    pub use super::stack::Stack;
    pub use super::tables::Tables;
    pub use super::{ParseError, Tree};
}

#[doc(hidden)]
pub mod v2 {
    pub use super::lr::Lr;
    pub use super::names::Names;
    pub use super::paths::Paths;
    pub use super::predictive::Predictive;
    pub use super::productions::Productions;
    pub use super::text::Text;
    pub use super::vocabulary::{Complaint, Describe, DescribeMute, Vocabulary};
    pub use crate::packed::Longs;
}
