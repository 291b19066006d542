//! Pushdown automata.

#[cfg(feature = "convert")]
mod conversions;
mod deterministic;
mod model;
#[cfg(feature = "convert")]
pub mod run;
mod triples;

pub use deterministic::Stepper;
pub use model::{Acceptance, ControlId, Move, MoveId, Pushdown, StackId};
pub use triples::Triples;
