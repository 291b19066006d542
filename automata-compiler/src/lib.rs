//! Compiles regexes, lexers, state machines and grammars to Rust source.

mod diagnostic;
mod emit;
#[doc(hidden)]
pub mod expand;
mod plan;
mod read;
mod searcher;
mod theory;

#[cfg(feature = "source")]
mod build;
mod compile;
#[cfg(feature = "convert")]
mod tools;
#[cfg(feature = "convert")]
mod write;

#[cfg(feature = "source")]
pub use build::*;
pub use diagnostic::{Diagnostic, Place, Severity};
pub use read::encoding::{Decoded, MAX_FILE_BYTES, decode};
pub use read::labels::Labels;
#[doc(hidden)]
pub use searcher::forced;
#[cfg(feature = "convert")]
pub use tools::*;
