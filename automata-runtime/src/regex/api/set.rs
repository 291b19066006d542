//! Several regexes searched at once.

use core::fmt;

use super::{Haystack, bytes_of};
use crate::regex::SetMatches;
use crate::search::SetProgram;

/// Regexes that were compiled into one machine, which tells in one pass which of them match.
/// `regex_set!` makes one.
#[derive(Clone, Copy)]
pub struct RegexSet {
    program: &'static SetProgram,
}

impl RegexSet {
    #[doc(hidden)]
    pub const fn __v1(program: &'static SetProgram) -> Self {
        Self { program }
    }

    /// Whether any of the patterns matches anywhere in `haystack`.
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match of any of the patterns starts at `start` or later.
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        SetMatches::new(self.program.search(bytes_of(haystack), start, 1), self.len()).matched_any()
    }

    /// The patterns that match anywhere in `haystack`.
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// The patterns with a match that starts at `start` or later.
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        SetMatches::new(self.program.search(bytes_of(haystack), start, self.len()), self.len())
    }

    /// The patterns, in the order that numbers them.
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.program.patterns
    }

    /// The number of patterns.
    pub const fn len(&self) -> usize {
        self.patterns().len()
    }

    /// Whether there are no patterns.
    pub const fn is_empty(&self) -> bool {
        self.patterns().is_empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns()).finish()
    }
}
