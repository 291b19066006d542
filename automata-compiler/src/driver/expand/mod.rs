//! What each procedural macro expands to. Errors come back as `compile_error!` tokens.

mod from_regex;
mod lexer;
mod matcher;
mod regex;
mod report;
mod spec;

pub use from_regex::derive_from_regex;
pub use lexer::derive_lexer;
pub use matcher::matcher;
pub use regex::{regex, regex_set};
pub use spec::{automata, include_automata};
