//! Grammars: their properties, their parsers and their conversions.

#[cfg(feature = "convert")]
pub mod analysis;
pub mod annotated;
mod any;
#[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "an assertion needs no trace"))]
pub mod earley;
pub mod graph;
mod groups;
pub mod lookahead;
pub mod lr;
mod model;
pub mod notation;
#[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "an assertion needs no trace"))]
pub mod phrase;
pub mod precedence;
pub mod predict;
mod properties;
mod regular;
#[cfg(feature = "convert")]
pub mod rewrite;
pub mod shortest;
pub mod vocabulary;

pub use any::AnyGrammar;
pub use model::{
    Grammar, Part, PhraseGrammar, Rewrite, Role, Rule, RuleId, TerminalClasses, TerminalId, Ties,
    VariableId, Word,
};
