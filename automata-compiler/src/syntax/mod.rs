//! Our own notation: specs, derives and regexes, read into the types of `theory` with their places.

pub mod fields;
pub mod finite;
pub mod grammar;
pub mod lexer;
pub mod limits;
pub mod names;
pub mod pushdown;
pub mod regex;
pub mod rust;
pub mod spec;
pub mod turing;
