//! How a lexer runs: as code where that is small, and as a table for whatever the code leaves out.

mod code;
mod keywords;
mod machine;
mod mode;
mod outcomes;
mod perfect;
mod runs;
mod selection;

pub use code::{Code, Exit};
pub use keywords::KeywordTable;
pub use machine::LexerPlan;
#[cfg(feature = "convert")]
pub use machine::minimal_states;
pub use outcomes::Outcomes;
pub use perfect::PerfectHash;
pub use runs::{Ranges, Run};
