//! Turns plans into Rust.

pub mod classifier;
mod companion;
pub mod direct;
mod file_name;
pub mod finite;
pub mod from_regex;
pub mod grammar;
pub mod lexer;
pub mod literal;
pub mod pushdown;
pub mod regex;
pub mod turing;
mod unit_struct;

pub use companion::Companion;
pub use file_name::name_for_file;
