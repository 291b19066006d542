//! A lexer as an implementation of the runtime's `Lex`.

mod actions;
mod code;
mod interface;
mod tables;

pub use actions::GroupRegexes;
pub use interface::{implementation, token_enum};
