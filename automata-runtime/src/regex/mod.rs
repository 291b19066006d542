//! The regex interface. `api/` is compiled twice: here for text, and in `bytes` for bytes.

mod api;
pub mod bytes;
mod from_regex;
mod haystack;
mod leftover;
mod macros;
mod set_matches;
#[cfg(feature = "alloc")]
mod stream_error;

pub use api::*;
#[cfg(feature = "regex")]
pub use from_regex::FromRegex;
pub use from_regex::{ParseError, ParseErrorKind};
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "alloc")]
pub use stream_error::StreamError;

use haystack::text as flavour;

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.content()
    }
}

#[cfg(feature = "alloc")]
impl StreamMatch<'_> {
    /// The text that matched.
    pub fn as_str(&self) -> &str {
        self.content()
    }
}

#[doc(hidden)]
pub mod v1 {
    pub use super::from_regex::{Fields, Quiet, Speaks, Why, no_match};
}
