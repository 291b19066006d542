//! How a lexer runs: as code where that is small, and as a table for whatever the code leaves out.

mod code;
mod keywords;
mod machine;
mod outcomes;
mod perfect;
mod runs;

pub use code::{Code, Exit};
pub use machine::LexerPlan;
pub use outcomes::Outcomes;
pub use perfect::{KeywordTable, Word};
