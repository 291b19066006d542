//! Turns plans into Rust.

pub mod beyond;
pub mod classifier;
mod companion;
pub mod direct;
pub mod from_regex;
pub mod lexer;
pub mod literal;
pub mod machine;
pub mod regex;

pub use companion::Companion;
