//! Grammars as plain text.

pub mod read;
#[cfg(feature = "convert")]
pub mod write;
