//! Turing machines.

mod model;
#[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "an assertion needs no trace"))]
pub mod run;
#[cfg(feature = "convert")]
pub mod words;

pub use model::{Action, Extent, MAX_TAPES, Shift, Transition, Turing, TuringStateId};
