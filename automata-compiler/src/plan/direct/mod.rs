//! Machines as plain control flow, for input on which branches predict well.

mod branch;
mod flow;
mod nodes;
mod reader;

pub use branch::{Advance, Arm, Branch, Key, SkipWhen};
pub use flow::{Flow, Jump, NodeId, Shape, Transfer};
#[cfg(feature = "source")]
pub use nodes::Graph;
pub use nodes::{Direct, Node};
pub use reader::{Reader, Style};
