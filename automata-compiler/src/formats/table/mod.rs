//! Transition tables.

pub mod cell;
pub mod read;
#[cfg(feature = "convert")]
pub mod write;
