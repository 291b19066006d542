//! An attempt that tries one way at a time, as a backtracking engine does.
//!
//! On most text that is the quickest way over a gap such as `.{0,100}`, which makes a DFA large or
//! impossible, and it finds the groups on the way. A repeated class is one step, crossed in vectors.
//! A fork looks at the next symbol, and leaves a choice only if both ways can read it. A memo keeps
//! the ends of each repeat after which the rest of the pattern has failed.
//!
//! It has a fixed stack, and work in proportion to what it reads. Past either it gives up, and
//! another machine decides. So it never makes a search more than linear.

mod memo;
mod repeat;
mod run;
mod steps;

pub use memo::Memo;
pub use repeat::{ClassSet, Order, Repeat};
pub use run::{Backtrack, Backtracker, Effort, Job, Thread, run};
pub use steps::{Guard, PackedSteps, Step, Steps};
