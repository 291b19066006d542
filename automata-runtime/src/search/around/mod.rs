//! Look-arounds, tested on demand, for the backtracker and the Pike VM.
//!
//! A test runs the threads of its body outwards from the position, until one accepts or all are dead.
//! That takes constant time if the body's length is bounded. What the other tests read is counted, and
//! once that is more than the input, one pass of the body inwards, from every position at once, gives a
//! bit for each position (Barrière and Pit-Claudel, 2024). So all the tests on an input are linear.

mod judge;
mod threads;

pub use judge::{Around, Arounds};
pub use threads::Body;
