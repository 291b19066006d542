//! Regexes that search `&[u8]`, which need not be UTF-8.
//!
//! The types have the same methods as those for text, and their pages show the same examples. Here
//! a haystack is `b"..."`, and a match has `as_bytes`. With `(?-u)`, a class matches single bytes.
//!
//! ```
//! use automata_runtime::bytes::{Regex, regex};
//!
//! static C_STRING: Regex = regex!(r"(?-u)[^\x00]+\x00");
//! assert_eq!(C_STRING.find(b"\x00ab\xFF\x00").unwrap().as_bytes(), b"ab\xFF\x00");
//! ```

#[allow(clippy::duplicate_mod, reason = "the same interface over another haystack")]
#[path = "api/mod.rs"]
mod api;

pub use api::*;

#[cfg(feature = "alloc")]
pub use super::StreamError;
pub use super::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "regex")]
#[doc(inline)]
pub use crate::{__bytes_regex as regex, __bytes_regex_set as regex_set};

use super::haystack::bytes as flavour;
#[cfg(feature = "alloc")]
use flavour::{Haystack, Owned};

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.content()
    }
}

#[cfg(feature = "alloc")]
impl StreamMatch<'_> {
    /// The bytes that matched.
    pub fn as_bytes(&self) -> &[u8] {
        self.content()
    }
}

#[cfg(feature = "alloc")]
api::replace::template_replacer!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
