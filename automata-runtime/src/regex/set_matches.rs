//! The result of searching with a set.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::search::Members;

/// Which patterns of a set matched, by their index.
///
/// ```
/// use automata_runtime::regex_set;
///
/// let found = regex_set!["[a-z]", "[A-Z]", "[0-9]"].matches("hunter2");
/// assert!(found.matched(0) && !found.matched_all());
/// assert!(found.iter().eq([0, 2]));
/// ```
#[derive(Clone)]
pub struct SetMatches {
    members: Members,
    pattern_count: usize,
}

#[allow(clippy::len_without_is_empty, reason = "the length is the set's, as in the regex crate")]
impl SetMatches {
    #[inline]
    pub(crate) fn new(members: Members, pattern_count: usize) -> Self {
        Self { members, pattern_count }
    }

    /// Whether the pattern at `index` matched.
    pub fn matched(&self, index: usize) -> bool {
        self.members.contains(index)
    }

    /// Whether any pattern matched.
    pub fn matched_any(&self) -> bool {
        self.members.count() > 0
    }

    /// Whether every pattern matched.
    pub fn matched_all(&self) -> bool {
        self.members.count() == self.pattern_count
    }

    /// The number of patterns in the set, whether they matched or not.
    pub fn len(&self) -> usize {
        self.pattern_count
    }

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, indices: 0..self.pattern_count }
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    indices: Range<usize>,
}

/// The indices of the patterns that matched, from a [`SetMatches`] by value.
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    indices: Range<usize>,
}

macro_rules! matched_indices {
    ($iterator:ty) => {
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let next = self.matches.members.next_from(self.indices.start);
                let next = next.filter(|&index| index < self.indices.end);
                self.indices.start = next.map_or(self.indices.end, |index| index + 1);
                next
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.indices.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    };
}
matched_indices!(SetMatchesIter<'_>);
matched_indices!(SetMatchesIntoIter);

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { indices: 0..self.pattern_count, matches: self }
    }
}
