//! A compiled regex, and its searches for whole matches.

use core::fmt;

use super::{Haystack, Match, Matches, Split, SplitN, bytes_of};
use crate::regex::leftover::CompiledByRegexMacro;
use crate::search::Program;

/// A regex that was compiled with the program. `regex!` makes one.
///
/// It has the syntax, the leftmost-first results and the method names of the regex crate's
/// `Regex`. Every search, and every iteration as a whole, takes time linear in the haystack.
///
/// The methods that take a `start` see what comes before it, so `^` and `\b` keep their meaning.
/// A `start` past the end finds nothing.
///
/// The types for `&str` and those in [`bytes`](crate::bytes) have the same methods, and share these
/// examples.
///
/// ```
/// use automata_runtime::{Regex, regex};
///
/// static DATE: Regex = regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
///
/// let text = "from 2023-11 to 2024-05";
/// assert_eq!(DATE.find_iter(text).count(), 2);
/// assert_eq!(&DATE.captures(text).unwrap()["year"], "2023");
/// ```
#[derive(Clone, Copy)]
pub struct Regex {
    pub(super) program: &'static Program,
}

impl Regex {
    #[doc(hidden)]
    pub const fn __v1(program: &'static Program) -> Self {
        Self { program }
    }

    /// Only there to say what to write instead.
    #[doc(hidden)]
    pub fn new(_: impl CompiledByRegexMacro) -> Result<Self, fmt::Error> {
        Err(fmt::Error)
    }

    /// The pattern.
    pub const fn as_str(&self) -> &'static str {
        self.program.pattern
    }

    /// Whether there is a match anywhere in `haystack`.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// assert!(regex!("[0-9]+").is_match("room 101"));
    /// assert!(!regex!("^[0-9]+$").is_match("room 101"));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.program.is_match(bytes_of(haystack))
    }

    /// Whether a match starts at `start` or later.
    #[inline]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        self.program.is_match_at(bytes_of(haystack), start)
    }

    /// The first match.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let number = regex!("[0-9]+").find("room 101, floor 2").unwrap();
    /// assert_eq!((number.as_str(), number.range()), ("101", 5..8));
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// The first match that starts at `start` or later.
    ///
    /// This differs from a search of a slice, which cannot see what comes before it.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let cat = regex!(r"\bcat");
    /// assert_eq!(cat.find_at("bobcat cat", 3).unwrap().start(), 7);
    /// assert_eq!(cat.find(&"bobcat cat"[3..]).unwrap().start(), 0);
    /// ```
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        self.program.find_at(bytes_of(haystack), start).map(|span| Match::new(haystack, span))
    }

    /// The matches, from left to right and not overlapping.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let words: Vec<&str> = regex!(r"\w+").find_iter("¿qué tal?").map(|word| word.as_str()).collect();
    /// assert_eq!(words, ["qué", "tal"]);
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self.program, haystack)
    }

    /// A position at which a match ends: that of [`Regex::find`].
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// A position at which a match ends: that of [`Regex::find_at`].
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        self.find_at(haystack, start).map(|found| found.end())
    }

    /// The parts of `haystack` between the matches.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let fields: Vec<&str> = regex!(", *").split("a,  b,,c").collect();
    /// assert_eq!(fields, ["a", "b", "", "c"]);
    /// ```
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` parts between the matches, the last of which is all the rest.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let parts: Vec<&str> = regex!(" *= *").splitn("test = a = b", 2).collect();
    /// assert_eq!(parts, ["test", "a = b"]);
    /// ```
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
