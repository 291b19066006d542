//! What a generated grammar's `parse` returns: a tree, or an error.
//!
//! A `grammar` item of [`automata!`](crate::automata) becomes a type with `accepts`, `parse` and
//! `parse_with_limit`, and an enum of its rules. Start from [`Tree::root`], and either walk the
//! [`Node`]s or [fold](Node::fold) them into a value.
//!
//! ```
//! automata_runtime::automata! {
//!     grammar Calc {
//!         skip ' ';
//!         left '+';
//!         left '*';
//!         Expr = Expr '+' Expr | Expr '*' Expr | '(' Expr ')' | Number;
//!         Number = "[0-9]+";
//!     }
//! }
//!
//! let tree = Calc::parse("2 + 3 * (4 + 1)")?;
//! let value: f64 = tree.root().fold(|node, mut below| match (node.rule(), node.operator()) {
//!     (CalcRule::Number, _) => node.text().parse().unwrap(),
//!     (CalcRule::Expr, Some("+")) => below.sum(),
//!     (CalcRule::Expr, Some("*")) => below.product(),
//!     (CalcRule::Expr, _) => below.value(),
//! });
//! assert_eq!(value, 17.0);
//! # Ok::<(), automata_runtime::grammar::ParseError>(())
//! ```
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
    pub use super::paths::{Paths, PathsOrEarley};
    pub use super::predictive::Predictive;
    pub use super::productions::Productions;
    pub use super::text::Text;
    pub use super::vocabulary::{Complaint, Describe, DescribeMute, Vocabulary};
    pub use crate::packed::Longs;
}
