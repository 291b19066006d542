//! A machine of any kind as its author typed it. The kind is settled once all has been seen.

mod edges;
pub mod effect;
mod finish;
mod model;
mod pushdown;
pub mod turing;

pub use edges::Edge;
pub use model::{Advice, MAX_BYTES, Sketch, Step, too_long};
