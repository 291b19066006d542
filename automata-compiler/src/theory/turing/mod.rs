//! Turing machines.

mod model;
#[cfg(feature = "convert")]
pub mod run;

pub use model::{Action, Extent, MAX_TAPES, Shift, Transition, Turing, TuringStateId};
