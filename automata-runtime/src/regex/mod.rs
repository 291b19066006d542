//! The regex interface. `api/` is compiled twice: here for text, and in `bytes` for bytes.

mod api;
pub mod bytes;
mod from_regex;
mod macros;
mod set_matches;
#[cfg(feature = "alloc")]
mod stream_error;

pub use api::*;
#[cfg(feature = "macros")]
pub use from_regex::FromRegex;
pub use from_regex::{ParseError, ParseErrorKind};
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "alloc")]
pub use stream_error::StreamError;

type Haystack = str;
#[cfg(feature = "alloc")]
type Owned = alloc::string::String;

#[cfg(feature = "alloc")]
fn append(target: &mut Owned, part: &Haystack) {
    target.push_str(part);
}

/// Bytes that are known to be a haystack, since only matches of one come here.
#[cfg(feature = "alloc")]
fn from_bytes(bytes: &[u8]) -> &Haystack {
    core::str::from_utf8(bytes).unwrap_or_default()
}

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
