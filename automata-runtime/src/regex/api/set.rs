//! Several regexes searched at once.

use core::fmt;

#[cfg(feature = "alloc")]
use super::{Captures, Regex};
use super::{Haystack, bytes_of};
use crate::regex::SetMatches;
use crate::regex::leftover::CompiledBySetMacro;
use crate::search::SetProgram;

/// Regexes that were compiled together, to tell which of them match. `regex_set!` makes one.
///
/// One scan for the literals that they need rules most of them out, so a set may have thousands.
///
/// ```
/// use automata_runtime::{RegexSet, regex_set};
///
/// static ALARMS: RegexSet = regex_set!["(?i)error", "[0-9]{4,} ms", "disk full"];
///
/// assert!(!ALARMS.is_match("done in 30 ms"));
/// assert!(ALARMS.matches("ERROR after 5000 ms").iter().eq([0, 1]));
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet {
    program: &'static SetProgram,
}

impl RegexSet {
    #[doc(hidden)]
    pub const fn __v1(program: &'static SetProgram) -> Self {
        Self { program }
    }

    /// Only there to say what to write instead.
    #[doc(hidden)]
    pub fn new(_: impl CompiledBySetMacro) -> Result<Self, fmt::Error> {
        Err(fmt::Error)
    }

    /// A set with no patterns, which matches nothing.
    ///
    /// ```
    /// assert!(!automata_runtime::RegexSet::empty().is_match(""));
    /// ```
    pub const fn empty() -> Self {
        Self { program: SetProgram::EMPTY }
    }

    /// Whether any of the patterns matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match of any of the patterns starts at `start` or later.
    #[inline]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        self.program.is_match(bytes_of(haystack), start)
    }

    /// The patterns that match anywhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// The patterns with a match that starts at `start` or later.
    #[inline]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        SetMatches::new(self.program.matches(bytes_of(haystack), start), self.len())
    }

    /// The index of the first pattern that matches anywhere in `haystack`. Later ones are not tried.
    ///
    /// ```
    /// use automata_runtime::regex_set;
    ///
    /// let routes = regex_set!["^/users/new$", "^/users/", "^/"];
    /// assert_eq!(routes.first("/users/ada"), Some(1));
    /// ```
    #[inline]
    pub fn first(&self, haystack: &Haystack) -> Option<usize> {
        self.program.first(bytes_of(haystack))
    }

    /// The index of the [first](Self::first) pattern that matches, and the groups of its first match.
    ///
    /// ```
    /// use automata_runtime::{RegexSet, regex_set};
    ///
    /// static BROWSERS: RegexSet = regex_set![r"(Edge)/(\d+)", r"(Chrome|Firefox)/(\d+)"];
    /// let (rule, groups) = BROWSERS.captures("Chrome/120 Edge/18").unwrap();
    /// assert_eq!((rule, &groups[1], &groups[2]), (0, "Edge", "18"));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<(usize, Captures<'h>)> {
        let index = self.first(haystack)?;
        Some((index, self.get(index)?.captures(haystack)?))
    }

    /// The pattern at `index`, to search with on its own.
    #[cfg(feature = "alloc")]
    pub fn get(&self, index: usize) -> Option<Regex> {
        self.program.members.get(index).map(|&program| Regex { program })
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

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns()).finish()
    }
}
