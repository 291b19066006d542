//! Turing machines.

mod model;
#[cfg(feature = "convert")]
pub mod run;
#[cfg(feature = "convert")]
pub mod words;

pub use model::{Action, Extent, MAX_TAPES, Shift, Transition, Turing, TuringStateId};
