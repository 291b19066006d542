//! Sets of input symbols.

/// A character's code point, a byte, or the index of a named value.
pub type Symbol = u32;

/// What one step of a machine reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Byte,
    Char,
}

/// A set of symbols, as sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The union of inclusive ranges given in any order. A backward range is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort();
        let mut set = Self::default();
        for (first, last) in ranges {
            set.append(first, last);
        }
        set
    }

    pub fn range(first: Symbol, last: Symbol) -> Self {
        Self { ranges: if first <= last { vec![(first, last)] } else { Vec::new() } }
    }

    pub fn single(symbol: Symbol) -> Self {
        Self::range(symbol, symbol)
    }

    /// Every `char`, which leaves out the surrogates.
    pub fn chars() -> Self {
        Self { ranges: vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)] }
    }

    pub fn bytes() -> Self {
        Self::range(0, 0xFF)
    }

    /// Adds a range that starts no earlier than any other.
    pub fn append(&mut self, first: Symbol, last: Symbol) {
        match self.ranges.last_mut() {
            _ if first > last => {}
            Some(previous) if first <= previous.1.saturating_add(1) => {
                previous.1 = previous.1.max(last);
            }
            _ => self.ranges.push((first, last)),
        }
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    pub fn len(&self) -> u64 {
        self.ranges.iter().map(|&(first, last)| u64::from(last - first) + 1).sum()
    }

    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<Symbol> {
        self.ranges.last().map(|range| range.1)
    }

    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(index).is_some_and(|range| range.0 <= symbol)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges([&self.ranges[..], &other.ranges[..]].concat())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (left, right) = (&self.ranges[..], &other.ranges[..]);
        let (mut i, mut j) = (0, 0);
        let mut ranges = Vec::new();
        while i < left.len() && j < right.len() {
            let (a, b) = (left[i], right[j]);
            let first = if a.0 > b.0 { a.0 } else { b.0 };
            let last = if a.1 < b.1 { a.1 } else { b.1 };
            if first <= last {
                ranges.push((first, last));
            }
            if a.1 < b.1 { i += 1 } else { j += 1 }
        }
        Self { ranges }
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::new();
        let mut next = Some(0);
        for &(first, last) in &other.ranges {
            gaps.extend(next.zip(first.checked_sub(1)));
            next = last.checked_add(1);
        }
        gaps.extend(next.map(|first| (first, Symbol::MAX)));
        self.intersection(&Self { ranges: gaps })
    }
}

/// The number of bytes in a character.
pub const fn utf8_width(symbol: Symbol) -> usize {
    1 + (symbol > 0x7F) as usize + (symbol > 0x7FF) as usize + (symbol > 0xFFFF) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_membership() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut random =
                || SymbolSet::from_ranges((0..3).map(|_| (rng.u32(..20), rng.u32(..20))));
            let (a, b) = (random(), random());
            let select = |keep: fn(bool, bool) -> bool| {
                let kept = (0..20).filter(|&s| keep(a.contains(s), b.contains(s)));
                SymbolSet::from_ranges(kept.map(|s| (s, s)))
            };
            assert_eq!(a.union(&b), select(|a, b| a || b));
            assert_eq!(a.intersection(&b), select(|a, b| a && b));
            assert_eq!(a.difference(&b), select(|a, b| a && !b));
        }
    }
}
