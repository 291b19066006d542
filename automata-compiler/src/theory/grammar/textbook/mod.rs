//! What a course does with a grammar, and generating code does not need.

pub mod ambiguity;
mod conversion;
pub mod cyk;
mod left_recursion;
pub mod linear;
mod normal_forms;
pub mod pumping;
mod simplify;
pub mod tree;
pub mod words;

pub use conversion::{Conversion, Stage};
