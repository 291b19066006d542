//! Whole matches, and the parts between them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Haystack, bytes_of};
use crate::search::{Cursor, Program, Span};

/// A match, or one group of a match. Positions are in bytes.
///
/// ```
/// use automata_runtime::regex;
///
/// let word = regex!(r"\w+").find("¿qué?").unwrap();
/// assert_eq!((word.as_str(), word.start(), word.len()), ("qué", 2, 4));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Haystack,
    span: Span,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Haystack, span: Span) -> Self {
        Self { haystack, span }
    }

    #[inline]
    pub(crate) fn content(&self) -> &'h Haystack {
        &self.haystack[self.range()]
    }

    /// Where it starts.
    #[inline]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The position after it.
    #[inline]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// From its start to its end.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// Whether it has no length.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field("content", &self.content())
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    fn from(found: Match<'h>) -> Self {
        found.content()
    }
}

impl From<Match<'_>> for Range<usize> {
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
#[derive(Clone, Debug)]
pub struct Matches<'r, 'h> {
    program: &'r Program,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(program: &'r Program, haystack: &'h Haystack) -> Self {
        Self { program, haystack, cursor: Cursor::new(0) }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        self.cursor
            .next(self.program, bytes_of(self.haystack))
            .map(|span| Match::new(self.haystack, span))
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The iterator of [`Regex::split`](super::Regex::split).
#[derive(Clone, Debug)]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next part starts, until the last has been given.
    from: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h>) -> Self {
        Self { matches, from: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h Haystack> {
        Some(&self.matches.haystack[self.from.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        let Some(found) = self.matches.next() else { return self.rest() };
        Some(&self.matches.haystack[self.from.replace(found.end())?..found.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
#[derive(Clone, Debug)]
pub struct SplitN<'r, 'h> {
    parts: Split<'r, 'h>,
    limit: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(parts: Split<'r, 'h>, limit: usize) -> Self {
        Self { parts, limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
