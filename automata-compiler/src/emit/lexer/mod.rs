//! A lexer as an implementation of the runtime's `Lex`.

mod actions;
mod code;
mod interface;
mod outcomes;
mod runs;
mod tables;

pub use actions::GroupRegexes;
pub use interface::{implementation, token_enum};
pub use outcomes::outcomes;
