//! A regex and its matches. `History` and `GROUPS` are generated, to suit the regexes of the file.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Index;
use core::ops::Range;

/// Finds the first match from a position on, which is not past the end.
type Search = fn(&[u8], usize, &mut History) -> Option<Range<usize>>;

/// Given a match, notes where each of its groups starts and ends. Group 0 is left out.
pub(crate) type FindGroups = fn(&[u8], Range<usize>, &mut [Option<usize>]);

/// A regex, with the results and the method names of the regex crate. `H` is what it searches.
///
/// Every search, and every iteration as a whole, takes time linear in the haystack. The methods that
/// take a `start` see what comes before it, so `^` and `\b` keep their meaning.
pub struct Regex<H: ?Sized = str> {
    pub(crate) pattern: &'static str,
    pub(crate) group_names: &'static [Option<&'static str>],
    pub(crate) search: Search,
    pub(crate) find_groups: FindGroups,
    pub(crate) haystack: PhantomData<fn(&H)>,
}

impl<H: Source + ?Sized> Regex<H> {
    /// The pattern.
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern
    }

    /// Whether there is a match anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match starts at `start` or later.
    #[inline]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.find_at(haystack, start).is_some()
    }

    /// The first match.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// The first match that starts at `start` or later.
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        self.find_after(haystack, start, &mut History::default())
    }

    /// The matches, from left to right and not overlapping.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> Matches<'r, 'h, H> {
        Matches { regex: self, haystack, at: 0, is_after_match: false, history: History::default() }
    }

    /// The parts of `haystack` between the matches.
    pub fn split<'r, 'h>(
        &'r self,
        haystack: &'h H,
    ) -> impl Iterator<Item = &'h H> + use<'r, 'h, H> {
        let end = haystack.as_ref().len();
        let gaps = self.find_iter(haystack).map(|found| found.range()).chain(Some(end..end));
        let mut from = 0;
        gaps.map(move |gap| &haystack[core::mem::replace(&mut from, gap.end)..gap.start])
    }

    /// The groups of the first match.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the first match that starts at `start` or later.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        self.find_at(haystack, start).map(|found| self.groups_of(found))
    }

    /// The groups of each match, from left to right.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h H) -> CaptureMatches<'r, 'h, H> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// The name of each group, starting with the whole match, which has none.
    #[must_use]
    pub fn capture_names(&self) -> impl ExactSizeIterator<Item = Option<&'static str>> + use<H> {
        self.group_names.iter().copied()
    }

    /// The number of groups, counting the whole match.
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        self.group_names.len()
    }

    #[inline]
    fn find_after<'h>(
        &self,
        haystack: &'h H,
        start: usize,
        history: &mut History,
    ) -> Option<Match<'h, H>> {
        let input = haystack.as_ref();
        if start > input.len() {
            return None;
        }
        let start = if H::IS_TEXT { boundary(input, start) } else { start };
        let Range { start, end } = (self.search)(input, start, history)?;
        Some(Match { haystack, start, end })
    }

    #[inline]
    fn groups_of<'h>(&self, whole: Match<'h, H>) -> Captures<'h, H> {
        let mut slots = [[None; 2]; GROUPS];
        (self.find_groups)(whole.haystack.as_ref(), whole.range(), slots.as_flattened_mut());
        Captures { whole, names: self.group_names, slots }
    }
}

impl<H: ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Regex<H> {}

impl<H: ?Sized> fmt::Display for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.pattern)
    }
}

impl<H: ?Sized> fmt::Debug for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}

/// A match, or one group of a match. Positions are in bytes.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Source + ?Sized> Match<'h, H> {
    /// Where it starts.
    #[must_use]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The position after it.
    #[must_use]
    pub const fn end(&self) -> usize {
        self.end
    }

    /// From its start to its end.
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether it has no length.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// Its bytes.
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.content().as_ref()
    }

    fn content(&self) -> &'h H {
        &self.haystack[self.range()]
    }
}

impl<'h> Match<'h> {
    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.content()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Source + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field("content", &self.content()).finish()
    }
}

/// The iterator of [`Regex::find_iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'r, 'h, H: ?Sized = str> {
    regex: &'r Regex<H>,
    haystack: &'h H,
    at: usize,
    is_after_match: bool,
    history: History,
}

impl<'h, H: Source + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut found = self.regex.find_after(self.haystack, self.at, &mut self.history);
        // An empty match may not touch the match before it.
        if self.is_after_match && found.is_some_and(|found| found.end == self.at) {
            found = self.regex.find_after(self.haystack, self.at + 1, &mut self.history);
        }
        self.at = found.map_or(usize::MAX, |found| found.end);
        self.is_after_match = true;
        found
    }
}

impl<H: Source + ?Sized> FusedIterator for Matches<'_, '_, H> {}

/// The groups of one match. Group 0 is the whole match.
///
/// Indexing by number or by name gives a group's content, and panics if it took no part.
pub struct Captures<'h, H: ?Sized = str> {
    whole: Match<'h, H>,
    names: &'static [Option<&'static str>],
    slots: [[Option<usize>; 2]; GROUPS],
}

#[allow(clippy::len_without_is_empty, clippy::iter_without_into_iter)]
impl<'h, H: Source + ?Sized> Captures<'h, H> {
    /// The group with this number, if it exists and took part.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let Some(group) = index.checked_sub(1) else { return Some(self.whole) };
        let [start, end] = *self.slots.get(group)?;
        Some(Match { start: start?, end: end?, ..self.whole })
    }

    /// The whole match.
    #[must_use]
    pub const fn get_match(&self) -> Match<'h, H> {
        self.whole
    }

    /// The group with this name, if it exists and took part.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(self.names.iter().position(|&known| known == Some(name))?)
    }

    /// The whole match, and the groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups took part.
    #[must_use]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        assert_eq!(self.iter().flatten().count(), N + 1, "the match has not exactly {N} groups");
        let mut groups = self.iter().flatten().skip(1);
        let next = |_| groups.next().unwrap_or(self.whole).content();
        (self.whole.content(), core::array::from_fn(next))
    }

    /// Every group in order, `None` for those that took no part.
    #[inline]
    #[must_use]
    pub fn iter<'c>(
        &'c self,
    ) -> impl ExactSizeIterator<Item = Option<Match<'h, H>>> + use<'c, 'h, H> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The number of groups in the pattern, counting the whole match.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.names.len()
    }
}

impl<H: Source + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, index: usize) -> &H {
        let Some(group) = self.get(index) else {
            panic!("no group {index} took part in the match")
        };
        group.content()
    }
}

impl<H: Source + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(group) = self.name(name) else {
            panic!("no group `{name}` took part in the match")
        };
        group.content()
    }
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: Source + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'r, 'h, H: ?Sized = str>(Matches<'r, 'h, H>);

impl<'h, H: Source + ?Sized> Iterator for CaptureMatches<'_, 'h, H> {
    type Item = Captures<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|found| self.0.regex.groups_of(found))
    }
}

impl<H: Source + ?Sized> FusedIterator for CaptureMatches<'_, '_, H> {}

/// Regexes that search bytes.
pub mod bytes {
    /// A regex that searches bytes.
    pub type Regex = super::Regex<[u8]>;
    /// A match in bytes.
    pub type Match<'h> = super::Match<'h, [u8]>;
    /// The groups of a match in bytes.
    pub type Captures<'h> = super::Captures<'h, [u8]>;
}
