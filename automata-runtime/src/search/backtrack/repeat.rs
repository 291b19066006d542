//! A repeated class as one step of a backtracker.

use crate::classes::Classes;
use crate::utf8;
use crate::vector::byte_class::ByteClass;
use crate::vector::scan::{self, Membership, Pair};

/// How many bytes of a repeat that is expected to be short are read one by one.
const BYTE_BY_BYTE: usize = 8;

/// A set of symbols, with a bit for each class.
#[derive(Clone, Copy, Debug)]
pub struct ClassSet(&'static [u8]);

impl ClassSet {
    #[inline(always)]
    pub const fn new(bits: &'static [u8]) -> Self {
        Self(bits)
    }

    /// The position after the symbol at `at`, if that is a member.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn step(self, classes: &Classes, input: &[u8], at: usize) -> Option<usize> {
        if at >= input.len() {
            return None;
        }
        let (class, width) = classes.at(input, at);
        if self.0[class / 8] >> (class % 8) & 1 == 1 { Some(at + width) } else { None }
    }
}

/// The order in which a repeat's lengths are tried.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    /// No shorter one could be followed by the rest of the pattern.
    OnlyLongest,
    /// With the bytes that can stand first and second after the repeat.
    LongestFirst(ByteClass, ByteClass),
    /// The rest of the pattern begins with none of the plain bytes.
    ShortestFirst,
    /// With the bytes that can stand first and second after the repeat.
    ShortestBefore(ByteClass, ByteClass),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Greed {
    Possessive,
    Greedy,
    Lazy,
}

#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub(super) set: ClassSet,
    /// Bytes of members that need no closer look. It has all continuation bytes or none.
    plain: ByteClass,
    /// The rest of the pattern can begin only where this stands, or at a byte that is not plain.
    pub(super) exit: Pair,
    pub(super) min: usize,
    /// How many more symbols it may take.
    pub(super) optional: usize,
    pub(super) greed: Greed,
    /// How many bytes are read one by one before vectors take over.
    byte_by_byte: u8,
}

/// How far a repeat has come.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub at: usize,
    /// How many more symbols it may take.
    pub allowance: usize,
}

impl Repeat {
    const UNBOUNDED: usize = usize::MAX;

    pub const fn new(
        set: ClassSet,
        plain: ByteClass,
        min: usize,
        max: Option<usize>,
        order: Order,
    ) -> Self {
        let optional = if let Some(max) = max { max - min } else { Self::UNBOUNDED };
        let (greed, first, second) = match order {
            Order::OnlyLongest => (Greed::Possessive, ByteClass::NONE, ByteClass::NONE),
            Order::LongestFirst(first, second) => (Greed::Greedy, first, second),
            Order::ShortestFirst => (Greed::Lazy, ByteClass::NONE, ByteClass::NONE),
            Order::ShortestBefore(first, second) => (Greed::Lazy, first, second),
        };
        let (exit, byte_by_byte) = (Pair { first, second }, BYTE_BY_BYTE as u8);
        Self { set, plain, exit, min, optional, greed, byte_by_byte }
    }

    /// Says that it is expected to take many symbols.
    pub const fn gap(self) -> Self {
        Self { byte_by_byte: 1, ..self }
    }

    #[inline(always)]
    pub(super) fn is_unbounded(&self) -> bool {
        self.optional == Self::UNBOUNDED
    }

    /// [`Self::take`] on the start of an input, with an allowance that holds for the rest too.
    #[inline]
    pub(super) fn take_all_of(&self, classes: &Classes, part: &[u8], from: Progress) -> Progress {
        let now = self.take(classes, part, from);
        if self.counts_bytes(classes) {
            return now;
        }
        let taken = &part[from.at..now.at];
        let count = taken.len() - utf8::continuation_count(taken);
        Progress { at: now.at, allowance: from.allowance.saturating_sub(count) }
    }

    /// Whether each plain byte is a symbol.
    #[inline(always)]
    fn counts_bytes(&self, classes: &Classes) -> bool {
        classes.reads_bytes() || !self.plain.contains(0x80)
    }

    /// Takes as many members as there are and as it may. The allowance that is left may be too small,
    /// but not for the rest of `input`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn take(&self, classes: &Classes, input: &[u8], mut now: Progress) -> Progress {
        let mut plain_in_a_row = 0;
        while now.allowance > 0 && now.at < input.len() {
            let byte = input[now.at];
            if byte < 0x80 && self.plain.contains(byte) {
                now = Progress { at: now.at + 1, allowance: now.allowance - 1 };
                plain_in_a_row += 1;
            } else if let Some(at) = self.set.step(classes, input, now.at) {
                now = Progress { at, allowance: now.allowance - 1 };
                plain_in_a_row = if self.plain.contains(byte) { plain_in_a_row + 1 } else { 0 };
            } else {
                break;
            }
            if plain_in_a_row >= self.byte_by_byte && now.allowance > 2 {
                let end = scan::first(Membership::Out, &self.plain, input, now.range(input));
                now = self.advance(classes, input, now, end);
                plain_in_a_row = 0;
            }
        }
        now
    }

    /// Takes members up to the first place at which the rest of the pattern may begin.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn take_to_exit(&self, classes: &Classes, input: &[u8], now: Progress) -> Progress {
        let end = scan::first_stop(&self.plain, &self.exit, input, now.range(input));
        self.advance(classes, input, now, end)
    }

    /// Takes the plain bytes up to `end`, and the rest of a character that `end` cuts.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn advance(&self, classes: &Classes, input: &[u8], from: Progress, end: usize) -> Progress {
        let length = end - from.at;
        if self.counts_bytes(classes) || length == 0 {
            return Progress { at: end, allowance: from.allowance - length };
        }
        // There is no need to count what cannot use up the allowance.
        let may_run_out = from.allowance <= input.len() - from.at;
        let free = if may_run_out { utf8::continuation_count(&input[from.at..end]) } else { 0 };
        Progress {
            at: utf8::next_boundary(input, end),
            allowance: from.allowance - (length - free),
        }
    }
}

impl Progress {
    /// Bytes that it may surely take, as far as their number goes.
    #[inline(always)]
    fn range(self, input: &[u8]) -> core::ops::Range<usize> {
        self.at..self.at + self.allowance.min(input.len() - self.at)
    }
}
