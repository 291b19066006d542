//! The ways to Rust: the macros, a build script and `automata gen`.

#[cfg(feature = "source")]
pub mod build;
#[cfg(feature = "spec")]
pub mod compile;
pub mod expand;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod lexer;
pub mod regex;
