//! What a course does with a grammar, and generating code does not need.

pub mod ambiguity;
mod conversion;
pub mod cyk;
pub mod earley;
mod left_recursion;
pub mod linear;
mod normal_forms;
pub mod phrase;
pub mod pumping;
mod simplify;
#[cfg(test)]
pub mod tests;
pub mod tree;
pub mod words;

pub use conversion::{Conversion, Stage};
