//! A lexer as an implementation of the runtime's `Lex`.

mod actions;
mod code;
mod interface;
#[cfg(feature = "spec")]
mod numbered;
mod outcomes;
#[cfg(feature = "source")]
mod recogniser;
mod runs;
#[cfg(feature = "source")]
mod standalone;
mod tables;

pub use actions::GroupRegexes;
pub use interface::{implementation, token_enum};
#[cfg(feature = "spec")]
pub use numbered::numbered;
pub use outcomes::outcomes;
#[cfg(feature = "source")]
pub use recogniser::{Settings, recogniser};
#[cfg(feature = "source")]
pub use standalone::item as standalone_item;
