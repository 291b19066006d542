//! A repeated class as one step of a backtracker, crossed a block at a time.

use super::program::Symbols;
use crate::utf8;
use crate::vector::byte_class::ByteClass;
use crate::vector::lanes::{Lanes, low_bits};

/// A set of symbols, with a bit for each class.
#[derive(Clone, Copy, Debug)]
pub struct ClassSet(&'static [u8]);

impl ClassSet {
    pub const fn new(bits: &'static [u8]) -> Self {
        Self(bits)
    }

    /// The position after the symbol at `at`, if that is a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step(self, symbols: &Symbols, input: &[u8], at: usize) -> Option<usize> {
        if at >= input.len() {
            return None;
        }
        let (class, width) = symbols.classes.at(input, at);
        (self.0[class / 8] >> (class % 8) & 1 == 1).then_some(at + width)
    }
}

/// The order in which a repeat's lengths are tried.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    /// No shorter one could be followed by the rest of the pattern.
    OnlyLongest,
    /// With the bytes that can stand first and second after the repeat.
    LongestFirst(ByteClass, ByteClass),
    ShortestFirst,
}

#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub(super) set: ClassSet,
    /// Bytes of members that need no closer look. For [`Order::ShortestFirst`], the rest of the
    /// pattern begins with none of them.
    plain: ByteClass,
    pub(super) min: usize,
    /// How many more symbols it may take.
    pub(super) optional: usize,
    pub(super) order: Order,
}

impl Repeat {
    pub const fn new(
        set: ClassSet,
        plain: ByteClass,
        min: usize,
        max: Option<usize>,
        order: Order,
    ) -> Self {
        let optional = if let Some(max) = max { max - min } else { usize::MAX };
        Self { set, plain, min, optional, order }
    }

    /// Takes as many members as there are, up to `most`. Returns where they end, and how many more
    /// it could have taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(
        &self,
        lanes: impl Lanes,
        symbols: &Symbols,
        input: &[u8],
        (mut at, mut most): (usize, usize),
    ) -> (usize, usize) {
        while most > 0 {
            if most > 2 && input.get(at).is_some_and(|&byte| self.plain.contains(byte)) {
                (at, most) = self.take_plain(lanes, symbols, input, (at, most));
            }
            match self.set.step(symbols, input, at) {
                Some(next) if most > 0 => (at, most) = (next, most - 1),
                _ => break,
            }
        }
        (at, most)
    }

    /// Like [`Self::take`], but it stops at a symbol that is not plain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_plain<L: Lanes>(
        &self,
        lanes: L,
        symbols: &Symbols,
        input: &[u8],
        (mut at, mut most): (usize, usize),
    ) -> (usize, usize) {
        let reads_bytes = symbols.classes.reads_bytes();
        while L::ARE_VECTORS && input.len() >= 64 && at < input.len() {
            let base = at.min(input.len() - 64);
            let Some(block) = input[base..].first_chunk() else { break };
            let run = (lanes.members(block, &self.plain) >> (at - base)).trailing_ones() as usize;
            let continuing = if reads_bytes { 0 } else { lanes.continuations(block) };
            let starts = !continuing >> (at - base) & low_bits(run);
            let Some(left) = most.checked_sub(starts.count_ones() as usize) else {
                return (at + nth_bit(starts, most), 0);
            };
            (at, most) = (at + run, left);
            if run < 64 {
                return (at, most);
            }
        }
        while let Some(&byte) = input.get(at).filter(|&&byte| self.plain.contains(byte)) {
            let begins = reads_bytes || !utf8::is_continuation(byte);
            let Some(left) = most.checked_sub(begins.into()) else { break };
            (at, most) = (at + 1, left);
        }
        (at, most)
    }
}

/// The place of the set bit that has `count` below it. There is one.
#[inline(always)]
fn nth_bit(mask: u64, count: usize) -> usize {
    let mut place = count;
    loop {
        match count + 1 - (mask & low_bits(place + 1)).count_ones() as usize {
            0 => return place,
            missing => place += missing,
        }
    }
}

/// The last position from `floor` and before `end` that has a byte of `first`, and then one of
/// `second` or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn last_pair<L: Lanes>(
    lanes: L,
    [first, second]: [&ByteClass; 2],
    input: &[u8],
    floor: usize,
    mut end: usize,
) -> Option<usize> {
    while L::ARE_VECTORS && end > floor && input.len() >= 64 {
        let base = (end + 1).min(input.len()).saturating_sub(64);
        let Some(block) = input[base..].first_chunk() else { break };
        let pairs = lanes.members(block, first) & (lanes.members(block, second) >> 1 | 1 << 63);
        if let Some(bit) = (pairs & low_bits(end - base)).checked_ilog2() {
            return Some(base + bit as usize).filter(|&at| at >= floor);
        }
        end = base;
    }
    (floor..end).rev().find(|&at| {
        first.contains(input[at]) && input.get(at + 1).is_none_or(|&byte| second.contains(byte))
    })
}
