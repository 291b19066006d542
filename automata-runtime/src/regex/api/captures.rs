//! Capture groups.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Index;

use super::{Haystack, Match, Regex, bytes_of};
use crate::search::{Cursor, Program, Slot, Slots, Span};

impl Regex {
    /// The groups of the first match.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let size = regex!("(?<width>[0-9]+)x([0-9]+)").captures("at 640x480").unwrap();
    /// assert_eq!((&size[0], &size["width"], &size[2]), ("640x480", "640", "480"));
    /// ```
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the first match that starts at `start` or later.
    #[inline(always)]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        let input = bytes_of(haystack);
        let hits = self.program.glance(input, start);
        if hits.is_none() {
            return None;
        }
        Captures::filled(self, haystack, |slots| {
            self.program.first_match(input, start, hits, slots).span()
        })
    }

    /// The groups of each match, from left to right.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let mut pairs = Vec::new();
    /// for groups in regex!(r"(\w+)=(\w+)").captures_iter("user=ada port=22") {
    ///     let (_, [key, value]) = groups.extract();
    ///     pairs.push((key, value));
    /// }
    /// assert_eq!(pairs, [("user", "ada"), ("port", "22")]);
    /// ```
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches { regex: self, haystack, cursor: Cursor::new(0) }
    }

    /// The name of each group, starting with the whole match, which has none.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// assert!(regex!("(?<hour>..):(..)").capture_names().eq([None, Some("hour"), None]));
    /// ```
    pub fn capture_names(&self) -> CaptureNames<'static> {
        CaptureNames(self.program.group_names.iter())
    }

    /// The number of groups, counting the whole match.
    pub const fn captures_len(&self) -> usize {
        self.program.group_names.len()
    }

    /// The number of groups that take part in every match, unless that varies.
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.program.static_group_count
    }

    /// Room for [`Regex::captures_read`], which saves allocating where there are over 16 groups.
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { program: self.program, slots: Slots::zeroed(2 * self.captures_len()) }
    }

    /// Finds the first match, and puts its groups into `locations`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// Finds the first match that starts at `start` or later, and puts its groups into `locations`.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        if !core::ptr::eq(locations.program, self.program) {
            *locations = self.capture_locations();
        }
        locations.slots.clear(2 * self.captures_len());
        let found = self.program.next_match(bytes_of(haystack), start, locations.slots_mut());
        Some(Match::new(haystack, found.span()?))
    }
}

/// The positions of the groups of a match, apart from its haystack.
///
/// ```
/// use automata_runtime::regex;
///
/// let pair = regex!(r"(\w+)=(\w+)");
/// let mut locations = pair.capture_locations();
/// for (line, value) in [("a=1", (2, 3)), ("port=22", (5, 7))] {
///     assert!(pair.captures_read(&mut locations, line).is_some());
///     assert_eq!(locations.get(2), Some(value));
/// }
/// ```
#[derive(Clone)]
pub struct CaptureLocations {
    program: &'static Program,
    slots: Slots,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl CaptureLocations {
    #[inline]
    fn slots_mut(&mut self) -> &mut [Slot] {
        &mut self.slots[..2 * self.program.group_names.len()]
    }

    #[inline]
    fn span(&self, index: usize) -> Option<Span> {
        Slot::span(&self.slots, index)
    }

    /// The start and end of a group, if it exists and took part.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        self.span(index).map(|span| (span.start, span.end))
    }

    /// The number of groups in the pattern, counting the whole match.
    #[inline]
    pub fn len(&self) -> usize {
        self.program.group_names.len()
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len()).map(|index| self.get(index))).finish()
    }
}

/// The groups of one match. Group 0 is the whole match.
///
/// Indexing by number or by name gives a group's content, and panics if it took no part.
///
/// ```
/// use automata_runtime::regex;
///
/// let address = regex!("(?<host>[a-z.]+)(?::(?<port>[0-9]+))?").captures("example.org").unwrap();
/// assert_eq!(&address["host"], "example.org");
/// assert_eq!(address.name("port"), None);
/// ```
#[derive(Clone)]
pub struct Captures<'h> {
    haystack: &'h Haystack,
    locations: CaptureLocations,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h> Captures<'h> {
    #[inline(always)]
    fn filled(
        regex: &Regex,
        haystack: &'h Haystack,
        fill: impl FnOnce(&mut [Slot]) -> Option<Span>,
    ) -> Option<Self> {
        let mut captures = Self { haystack, locations: regex.capture_locations() };
        fill(captures.locations.slots_mut())?;
        Some(captures)
    }

    /// The group with this number, if it exists and took part.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h>> {
        self.locations.span(index).map(|span| Match::new(self.haystack, span))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        self.get(0).unwrap_or(Match::new(self.haystack, Span { start: 0, end: 0 }))
    }

    /// The group with this name, if it exists and took part.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.locations.program.group_names.iter().position(|&known| known == Some(name))?)
    }

    /// The whole match, and the groups that took part in it.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let (time, [hour, minute]) = regex!("([0-9]+):([0-9]+)").captures("at 9:05").unwrap().extract();
    /// assert_eq!((time, hour, minute), ("9:05", "9", "05"));
    /// ```
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups take part in every match of the pattern.
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let count = self.locations.program.static_group_count;
        assert!(count == Some(N + 1), "not every match of this pattern has exactly {N} groups");
        let mut groups = self.iter().flatten().skip(1).map(|group| group.content());
        (self.get_match().content(), core::array::from_fn(|_| groups.next().unwrap_or_default()))
    }

    /// Every group in order, `None` for those that took no part.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let groups = regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        let pairs = self.locations.slots.as_chunks().0[..self.len()].iter();
        SubCaptureMatches { haystack: self.haystack, pairs }
    }

    /// The number of groups in the pattern, counting the whole match.
    #[inline]
    pub fn len(&self) -> usize {
        self.locations.len()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &Haystack {
        let Some(group) = self.get(index) else {
            panic!("no group {index} took part in the match")
        };
        group.content()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else {
            panic!("no group `{name}` took part in the match")
        };
        group.content()
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (index, name) in self.locations.program.group_names.iter().enumerate() {
            map.entry(
                name.as_ref().map_or(&index as &dyn fmt::Debug, |name| name),
                &self.get(index),
            );
        }
        map.finish()
    }
}

/// The iterator of [`Regex::captures_iter`].
#[derive(Clone, Debug)]
pub struct CaptureMatches<'r, 'h> {
    regex: &'r Regex,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let (program, input) = (self.regex.program, bytes_of(self.haystack));
        Captures::filled(self.regex, self.haystack, |slots| {
            self.cursor.next_groups(program, input, slots)
        })
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    haystack: &'h Haystack,
    pairs: core::slice::Iter<'c, [Slot; 2]>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.pairs
            .next()
            .map(|pair| Slot::span(pair, 0).map(|span| Match::new(self.haystack, span)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pairs.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The iterator of [`Regex::capture_names`].
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(core::slice::Iter<'r, Option<&'r str>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
