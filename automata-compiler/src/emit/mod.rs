//! Turns plans into Rust.

pub mod classifier;
pub mod direct;
pub mod from_regex;
pub mod grammar;
pub mod lexer;
pub mod literal;
pub mod machine;
pub mod pushdown;
pub mod regex;
pub mod turing;
