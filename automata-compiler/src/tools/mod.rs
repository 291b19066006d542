//! The interface behind the command: load, describe, run, compare, convert and write machines.

mod options;
mod outcome;
mod report;

pub use crate::theory::textbook::working::{Step, Working};
pub use options::*;
pub use outcome::*;
pub use report::{Report, Value};
