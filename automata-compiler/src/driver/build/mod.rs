//! Rust source text, for build scripts and for `automata gen`.

mod generator;
mod source;

pub use generator::{Generated, Generator};
pub use source::Source;
