//! Look-around: how far it reads, and the DFAs that decide it on their way.

mod determinise;
mod duties;
pub mod reach;

pub use determinise::{Determiniser, LateDfa, Past};
