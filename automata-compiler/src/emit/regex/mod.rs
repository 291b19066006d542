//! A regex's plan as a constant of the runtime.

mod around;
mod backtrack;
mod code;
mod nfa;
mod prefilter;
mod program;
mod set;
mod tables;

pub use around::recall;
pub use program::regex;
pub use set::regex_set;
pub use tables::{row_of, table};
