//! Rust source text, for build scripts and for `automata gen`.

mod format;
mod generator;
mod source;
mod standalone;
mod tries;

pub use generator::{Generated, Generator};
pub use source::Source;
