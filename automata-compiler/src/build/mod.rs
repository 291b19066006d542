//! Rust source text, for build scripts and for `automata gen`.

mod generator;
mod message;
mod source;

pub use generator::{Generated, Generator};
pub use message::{GenerateError, Message};
pub use source::Source;
