//! Pushdown automata.

#[cfg(feature = "convert")]
mod conversions;
mod deterministic;
mod model;
#[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "an assertion needs no trace"))]
pub mod run;
mod triples;

pub use deterministic::Stepper;
pub use model::{Acceptance, ControlId, Move, MoveId, Pushdown, StackId};
pub use triples::Triples;
