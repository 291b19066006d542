//! How a regex is searched for: its scanner, its machines and their shapes.

pub mod backtrack;
mod byte_set;
mod describe;
mod frequency;
mod machines;
mod outline;
mod prefixes;
mod probes;
mod program;
mod retreat;
mod runs;
mod scanner;
mod set;

pub use byte_set::ByteSet;
pub use probes::Probes;
pub use program::{Forced, Groups, LockstepUse, Machine, Plan, Sweep, Test};
pub use retreat::Retreat;
pub use runs::{RunEdges, Runs};
pub use scanner::Scanner;
pub use set::SetPlan;
