//! The `grammar` item of the spec language.

mod characters;
mod conflicts;
mod declarations;
pub mod embed;
mod lexer_item;
mod lexicon;
mod spec;
mod statements;
mod terminals;

pub use spec::{item, stand_in};
pub use statements::foreign_names;
