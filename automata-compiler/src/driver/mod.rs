//! The ways to Rust: the macros, a build script and `automata gen`.

#[cfg(feature = "source")]
pub mod build;
pub mod compile;
pub mod expand;
pub mod regex;
