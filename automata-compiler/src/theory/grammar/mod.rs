//! Grammars: their properties, their parsers and their conversions.

pub mod graph;
pub mod lookahead;
mod model;
pub mod notation;
pub mod predict;
mod properties;
mod regular;
#[cfg(feature = "convert")]
pub mod textbook;

pub use model::{
    Grammar, Part, PhraseGrammar, Rewrite, Role, Rule, RuleId, TerminalClasses, TerminalId,
    VariableId,
};
