//! A pattern as the steps of the runtime's backtracker, in which a repeated class is one step.

mod graph;
mod openings;
mod steps;

pub use graph::Literal;
pub use steps::{Backtracker, ClassRepeat, Guard, Order, Step, StepId};
