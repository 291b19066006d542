//! How a regex is searched for: its prefilter, its machines and their shapes.

pub mod backtrack;
pub mod bit_nfa;
mod byte_set;
mod capacity;
mod describe;
mod frequency;
mod late;
mod literals;
mod machines;
mod measures;
mod options;
mod outline;
mod planner;
mod prefilter;
mod prefixes;
mod probes;
mod program;
mod reading;
mod requirement;
mod retreat;
mod runs;
mod screen;
pub mod set;
#[cfg(feature = "source")]
mod stack;

pub use byte_set::ByteSet;
pub use late::Late;
pub use options::{Forced, Memory, Options};
pub use prefilter::{Anchor, Prefilter};
pub use prefixes::Prefixes;
pub use probes::Probes;
pub use program::{Attempter, Duty, GroupFinder, Machine, PikeUse, RegexPlan, Sweep, Test};
pub use reading::Reading;
pub use requirement::Requirement;
pub use retreat::Retreat;
pub use runs::{RunEdges, Runs};
pub use screen::Screen;
