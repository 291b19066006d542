//! A regex's plan as a constant of the runtime.

mod backtrack;
mod code;
mod program;
mod scanner;
mod tables;

pub use program::{regex, regex_set};
pub use tables::table;
