//! Machines as plain control flow.

pub(super) mod flow;
mod nodes;

pub use nodes::{Hooks, direct, pattern};
