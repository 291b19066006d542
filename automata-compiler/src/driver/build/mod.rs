//! Rust source text, for build scripts and for `automata gen`.

mod footprint;
mod format;
mod generator;
mod linked;
mod source;
mod standalone;
mod tries;

pub use footprint::Footprint;
pub use generator::{Generated, Generator};
pub use source::Source;
