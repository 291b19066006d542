//! Lexers, from `#[derive(Lexer)]` and from the spec language.

mod check;
pub mod derive;
mod fields;
mod lower;
mod model;
mod options;
mod patterns;
pub mod spec;

pub use fields::{Fill, FromBytes};
pub use lower::Lexer;
pub use model::{Declaration, ModeChange, Variant};
