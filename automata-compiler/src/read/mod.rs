//! Descriptions of machines, read into the types of `theory` with their places.

#[cfg(any(feature = "source", feature = "convert"))]
mod adjust;
pub mod beyond;
pub mod encoding;
pub mod fields;
#[cfg(feature = "import")]
pub mod files;
pub mod from_regex;
pub mod labels;
pub mod lexer;
pub mod matcher;
pub mod names;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod options;
pub mod regex;
pub mod rust;
pub mod spec;
