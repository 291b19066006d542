//! A pattern as a position automaton in one word. The runtime's `BitNfa` says how it runs.

mod moves;
mod positions;
mod relax;
mod subsets;

pub use moves::{BitNfa, Fidelity, Jump};
pub use positions::MAX_POSITIONS;
pub use subsets::SmallDfa;
