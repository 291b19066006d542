//! Descriptions of machines, read into the types of `theory` with their places.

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
pub mod regex;
pub mod rust;
pub mod spec;
