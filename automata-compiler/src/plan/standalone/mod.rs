//! Plans for source that stands alone. They prefer what a reviewer can follow to what is fastest.

pub mod classes;
pub mod grammar;
pub mod lexer;
mod names;
pub mod regex;
pub mod scanner;
mod table;

pub use names::Example;
pub use table::SparseTable;
