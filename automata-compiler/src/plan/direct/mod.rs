//! Machines as plain control flow, for input on which branches predict well.

mod branch;
mod flow;
mod nodes;

pub use branch::{Advance, Arm, Branch, Key, SkipWhen};
pub use flow::{Flow, Jump, NodeId, Shape, Transfer};
pub use nodes::{Direct, Node, Reader, Style};
