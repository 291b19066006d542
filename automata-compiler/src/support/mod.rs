//! What every stage uses: ids, budgets, diagnostics, graphs, hashing, sorting and spelling.

pub mod budget;
pub mod diagnostic;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod error;
pub mod graph;
pub mod hash;
pub mod ids;
pub mod sort;
pub mod spelling;
