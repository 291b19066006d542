//! Sets of bytes, and the bytes that spell a set of symbols.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};
use std::rc::Rc;
use std::sync::Arc;

use crate::support::hash::FastMap;
use crate::theory::regex::utf8::WIDTHS;
use crate::theory::regex::{Expr, Input, Pattern};
use crate::theory::symbols::{SymbolSet, Unit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet(u128, u128);

impl ByteSet {
    pub const NONE: Self = Self(0, 0);
    pub const ALL: Self = Self(u128::MAX, u128::MAX);
    pub const ASCII: Self = Self(u128::MAX, 0);
    /// Those that UTF-8 uses.
    pub const IN_TEXT: Self =
        Self(u128::MAX, Self::range(0x80, 0xBF).1 | Self::range(0xC2, 0xF4).1);
    pub const CONTINUATIONS: Self = Self(0, u64::MAX as u128);

    /// The bytes below `end`.
    const fn below(end: u32) -> Self {
        match end {
            0..128 => Self((1 << end) - 1, 0),
            128..256 => Self(u128::MAX, (1 << (end - 128)) - 1),
            _ => Self::ALL,
        }
    }

    pub const fn range(first: u32, last: u32) -> Self {
        let (from, to) = (Self::below(first), Self::below(last + 1));
        Self(to.0 & !from.0, to.1 & !from.1)
    }

    /// The members of `set` that are bytes.
    pub fn of(set: &SymbolSet) -> Self {
        let ranges = set.ranges().iter().take_while(|range| range.0 < 256);
        ranges.fold(Self::NONE, |bytes, &(first, last)| bytes | Self::range(first, last))
    }

    /// The bytes that are members of `set`, or parts of one, whatever stands around them.
    pub fn plain(set: &SymbolSet, pattern: &Pattern) -> Self {
        if pattern.unit == Unit::Byte {
            return Self::of(set);
        }
        let has_all_wide = matches!(set.ranges(), [.., (..=0x80, 0xD7FF), (0xE000, 0x10_FFFF)]);
        let wide =
            if has_all_wide && pattern.input == Input::Text { !Self::ASCII } else { Self::NONE };
        Self::of(set) & Self::ASCII | wide
    }

    pub const fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    pub const fn contains(self, byte: u8) -> bool {
        self.row(byte >> 4) >> (byte & 15) & 1 == 1
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) = if self.0 != 0 { (&mut self.0, 0) } else { (&mut self.1, 128) };
            let lowest = (*half != 0).then(|| base + half.trailing_zeros() as u8);
            *half &= half.wrapping_sub(1);
            lowest
        })
    }

    pub const fn len(self) -> u32 {
        self.0.count_ones() + self.1.count_ones()
    }

    /// The low nibbles of the members with this high nibble.
    #[inline(always)]
    pub const fn row(self, high: u8) -> u16 {
        (if high < 8 { self.0 } else { self.1 } >> (16 * (high & 7))) as u16
    }

    /// The low nibbles that occur, and the high ones.
    pub const fn nibbles(self) -> (u16, u16) {
        let (mut lows, mut highs, mut high) = (0, 0, 0);
        while high < 16 {
            let row = self.row(high);
            lows |= row;
            highs |= ((row != 0) as u16) << high;
            high += 1;
        }
        (lows, highs)
    }

    /// Every pairing of these nibbles.
    pub const fn from_nibbles(lows: u16, highs: u16) -> Self {
        let (mut halves, mut high) = ([0; 2], 0);
        while high < 16 {
            if highs >> high & 1 == 1 {
                halves[high / 8] |= (lows as u128) << (16 * (high % 8));
            }
            high += 1;
        }
        Self(halves[0], halves[1])
    }

    /// The least superset that two nibble lookups can test.
    pub const fn rectangle(self) -> Self {
        let (lows, highs) = self.nibbles();
        Self::from_nibbles(lows, highs)
    }

    /// A bit for each byte, the least first.
    pub fn bits(self) -> Vec<u8> {
        [self.0.to_le_bytes(), self.1.to_le_bytes()].concat()
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitOrAssign for ByteSet {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}

/// For each length that a set's symbols have, or each part of such, the bytes that can stand at each
/// position.
pub type Spelling = Vec<Vec<ByteSet>>;

/// Works out each set's spelling once.
pub struct Speller {
    pub unit: Unit,
    known: FastMap<usize, Rc<Spelling>>,
    /// Keeps the addresses in `known` from being reused.
    sets: Vec<Arc<SymbolSet>>,
}

impl Speller {
    /// Past this many ranges, any continuation byte is taken to be possible.
    const DETAILED_RANGES: usize = 16;

    pub fn new(unit: Unit) -> Self {
        Self { unit, known: FastMap::default(), sets: Vec::new() }
    }

    pub fn spelling(&mut self, set: &Arc<SymbolSet>) -> Rc<Spelling> {
        let known = self.known.get_or_insert_with(Arc::as_ptr(set).addr(), |_| {
            self.sets.push(set.clone());
            Rc::new(if self.unit == Unit::Byte {
                vec![vec![ByteSet::of(set)]]
            } else {
                Self::spell(set)
            })
        });
        known.clone()
    }

    /// Every byte that a match of `expr` can hold.
    pub fn bytes(&mut self, expr: &Expr) -> ByteSet {
        let mut bytes = ByteSet::NONE;
        expr.walk(&mut |node| {
            if let Expr::Set(set) = node {
                self.spelling(set).iter().flatten().for_each(|&position| bytes |= position);
            }
        });
        bytes
    }

    fn spell(set: &SymbolSet) -> Spelling {
        if !tells_cases_apart(set) {
            return Self::spell_by_width(set);
        }
        // Greek and Cyrillic have both cases under the same first bytes, so the second must count.
        let blocks = [0x380, 0x3C0, 0x400, 0x440].map(|first| SymbolSet::range(first, first + 63));
        let rest = Self::spell_by_width(&set.difference(&SymbolSet::range(0x380, 0x47F)));
        let parts = blocks.iter().flat_map(|block| Self::spell_by_width(&set.intersection(block)));
        rest.into_iter().chain(parts).collect()
    }

    fn spell_by_width(set: &SymbolSet) -> Spelling {
        let mut spelling = Vec::new();
        for (trailing, (least, greatest, marker)) in (0..).zip(WIDTHS) {
            let ranges = &set.ranges()[set.ranges().partition_point(|range| range.1 < least)..];
            let ranges = &ranges[..ranges.partition_point(|range| range.0 <= greatest)];
            let is_detailed = ranges.len() <= Self::DETAILED_RANGES;
            let rest = if is_detailed { ByteSet::NONE } else { ByteSet::CONTINUATIONS };
            let mut positions = [vec![ByteSet::NONE], vec![rest; trailing as usize]].concat();
            let mut unlisted_lead = 0;
            for &(first, last) in ranges {
                if !is_detailed && last >> (6 * trailing) < unlisted_lead {
                    continue;
                }
                let (first, last) = (first.max(least), last.min(greatest));
                unlisted_lead = (last >> (6 * trailing)) + 1;
                positions[0] |= ByteSet::range(
                    marker | first >> (6 * trailing),
                    marker | last >> (6 * trailing),
                );
                for (position, shift) in positions[1..].iter_mut().zip((0..trailing).rev()) {
                    *position |= continuations(first >> (6 * shift), last >> (6 * shift));
                }
            }
            if !ranges.is_empty() {
                spelling.push(positions);
            }
        }
        spelling
    }
}

/// Whether a set is the capitals of every script, or the small letters, or much like those.
pub fn tells_cases_apart(set: &SymbolSet) -> bool {
    set.ranges().len() > Speller::DETAILED_RANGES
        && set.contains('Д'.into()) != set.contains('д'.into())
}

/// The bytes that hold the low six bits of the numbers from `first` to `last`.
fn continuations(first: u32, last: u32) -> ByteSet {
    let (from, to) = (0x80 | (first & 63), 0x80 | (last & 63));
    match last - first {
        63.. => ByteSet::CONTINUATIONS,
        _ if from <= to => ByteSet::range(from, to),
        _ => ByteSet::range(from, 0xBF) | ByteSet::range(0x80, to),
    }
}
