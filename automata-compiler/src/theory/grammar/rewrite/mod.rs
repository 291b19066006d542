//! Grammars rewritten into other forms, which generating code does not need.

mod conversion;
mod left_recursion;
pub mod linear;
mod normal_forms;
mod rounds;
mod simplify;

pub use conversion::{Conversion, Stage};
