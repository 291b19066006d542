//! KISS2: Mealy machines over bit patterns, a row to each transition.

pub mod read;
#[cfg(feature = "convert")]
pub mod write;
