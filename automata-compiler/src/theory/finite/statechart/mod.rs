//! Statecharts: finite control with nested states, whose guards and actions belong to a context.

mod flatten;
pub mod graph;
#[cfg(feature = "convert")]
pub mod interpret;
mod labels;
mod model;
mod strings;

pub use labels::Labels;
pub use model::{Action, Arm, ArmId, Call, ChartState, CodeId, Reads, Statechart};
pub use strings::{StringArm, with_strings};
