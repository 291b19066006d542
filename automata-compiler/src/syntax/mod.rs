//! Our own notation: specs, derives and regexes, read into the types of `theory` with their places.

pub mod fields;
#[cfg(feature = "spec")]
pub mod finite;
#[cfg(feature = "spec")]
pub mod grammar;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod lexer;
#[cfg(feature = "spec")]
pub mod limits;
#[cfg(feature = "spec")]
pub mod names;
mod pattern_literal;
#[cfg(feature = "spec")]
pub mod pushdown;
pub mod regex;
pub mod rust;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod spec;
#[cfg(feature = "spec")]
pub mod turing;
