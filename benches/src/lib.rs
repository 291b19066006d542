//! What the benchmarks share.

pub mod cliffs;
pub mod regex_race;
#[path = "../../tests/src/scratch.rs"]
pub mod scratch;
pub mod texts;
mod timing;

pub use timing::{Timing, geometric_mean, race};
