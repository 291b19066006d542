//! The interface over the haystack that the parent module names as its `flavour`.

mod captures;
mod matches;
mod pattern;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "alloc")]
pub(super) mod replace;
mod set;
#[cfg(feature = "alloc")]
mod stream;

pub use captures::{CaptureLocations, CaptureMatches, CaptureNames, Captures, SubCaptureMatches};
pub use matches::{Match, Matches, Split, SplitN};
pub use pattern::Regex;
#[cfg(feature = "std")]
pub use reader::ReaderMatches;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;
#[cfg(feature = "alloc")]
pub use stream::{Stream, StreamMatch, StreamMatches};

use super::flavour::{Haystack, bytes_of};
#[cfg(feature = "alloc")]
use super::flavour::{Owned, append, from_bytes};
