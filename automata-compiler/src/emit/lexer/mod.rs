//! A lexer as an implementation of the runtime's `Lex`.

mod actions;
mod code;
mod interface;
#[cfg(feature = "spec")]
mod numbered;
mod outcomes;
mod runs;
mod tables;

pub use actions::GroupRegexes;
pub use interface::{implementation, token_enum};
#[cfg(feature = "spec")]
pub use numbered::numbered;
pub use outcomes::outcomes;
