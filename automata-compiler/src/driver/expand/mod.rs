//! What each procedural macro expands to. Errors come back as `compile_error!` tokens.

mod from_regex;
#[cfg(feature = "lexer")]
mod lexer;
#[cfg(feature = "machines")]
mod matcher;
mod regex;
#[cfg(any(feature = "lexer", feature = "spec"))]
mod report;
#[cfg(feature = "spec")]
mod spec;

pub use from_regex::derive_from_regex;
#[cfg(feature = "lexer")]
pub use lexer::derive_lexer;
#[cfg(feature = "machines")]
pub use matcher::matcher;
pub use regex::{regex, regex_set};
#[cfg(feature = "spec")]
pub use spec::{automata, include_automata};
