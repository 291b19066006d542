//! How a program reads its input, and what its assertions see.

use crate::classes::Classes;
use crate::utf8;
use crate::vector::byte_class::ByteClass;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Bytes,
}

impl Input {
    /// The first position from `at` on at which a symbol may begin.
    #[inline]
    pub(super) fn align(self, input: &[u8], at: usize) -> usize {
        match self {
            Self::Text => utf8::next_boundary(input, at),
            Self::Bytes => at,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    pub(crate) classes: &'static Classes,
    /// What assertions look at. It differs only where bytes are read beside Unicode words.
    context: &'static Classes,
    /// The side that each class of `context` is on; empty for a pattern with no assertions.
    sides: &'static [u8],
}

impl Symbols {
    /// The side that stands for either end of the input.
    pub(super) const EDGE: usize = 0;

    pub const fn new(
        classes: &'static Classes,
        context: &'static Classes,
        sides: &'static [u8],
    ) -> Self {
        Self { classes, context, sides }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn side_before(&self, input: &[u8], at: usize) -> usize {
        if at == 0 || self.sides.is_empty() {
            Self::EDGE
        } else {
            self.side_of(self.context.before(input, at))
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn side_after(&self, input: &[u8], at: usize) -> usize {
        if at == input.len() || self.sides.is_empty() {
            Self::EDGE
        } else {
            self.side_of(self.context.at(input, at).0)
        }
    }

    /// Whether the pattern has assertions.
    #[inline(always)]
    pub(super) fn has_sides(&self) -> bool {
        !self.sides.is_empty()
    }

    /// For a pattern that has assertions.
    #[inline(always)]
    pub(super) fn side_of(&self, class: usize) -> usize {
        self.sides[class] as usize
    }

    /// The bit for this position in an assertion's truth table.
    #[inline(always)]
    pub(super) fn surroundings(&self, input: &[u8], at: usize) -> u64 {
        Self::between(self.side_before(input, at), self.side_after(input, at))
    }

    /// The bit for a position between these two sides.
    #[inline(always)]
    pub(super) fn between(before: usize, after: usize) -> u64 {
        1 << ((8 * before + after) & 63)
    }
}

/// How a match can begin.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    pub bytes: ByteClass,
    pub may_be_empty: bool,
}

impl Opening {
    #[inline(always)]
    pub fn allows(&self, input: &[u8], at: usize) -> bool {
        if at < input.len() { self.bytes.contains(input[at]) } else { self.may_be_empty }
    }
}
