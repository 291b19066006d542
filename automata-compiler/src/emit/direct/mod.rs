//! Machines as plain control flow.

mod flow;
mod nodes;

pub use nodes::{Hooks, direct, pattern, skip_run};
