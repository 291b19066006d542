//! What can be found out about a grammar and its words, which generating code does not need.

pub mod ambiguity;
pub mod cyk;
pub mod pumping;
pub mod tree;
pub mod words;
