//! What the benchmarks share.

pub mod cliffs;
pub mod regex_race;
#[path = "../../tests/src/scratch.rs"]
pub mod scratch;
mod texts;
mod timing;

pub use timing::{Timing, geometric_mean, race};
