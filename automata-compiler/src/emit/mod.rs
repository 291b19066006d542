//! Turns plans into Rust.

pub mod classifier;
#[cfg(any(feature = "lexer", feature = "spec"))]
mod companion;
pub mod direct;
#[cfg(feature = "spec")]
mod file_name;
#[cfg(feature = "spec")]
pub mod finite;
pub mod from_regex;
#[cfg(feature = "spec")]
pub mod grammar;
#[cfg(any(feature = "lexer", feature = "spec"))]
pub mod lexer;
pub mod literal;
pub mod markdown;
#[cfg(feature = "machines")]
pub mod pushdown;
pub mod regex;
#[cfg(feature = "source")]
pub mod standalone;
#[cfg(feature = "machines")]
pub mod turing;
#[cfg(feature = "spec")]
mod unit_struct;

#[cfg(any(feature = "lexer", feature = "spec"))]
pub use companion::Companion;
#[cfg(feature = "spec")]
pub use file_name::name_for_file;
