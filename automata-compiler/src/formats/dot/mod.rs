//! Graphviz files.

pub mod read;
#[cfg(feature = "convert")]
pub mod write;
