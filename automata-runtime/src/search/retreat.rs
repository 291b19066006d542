//! From a position in a match back to the earliest place at which it could have started.
//!
//! The part of the pattern before the position is a sequence of pieces, each at most so many
//! symbols of some class. Going back as far as each piece allows never stops short of the true
//! start, and a later position never gives an earlier result. So the bound from the first hit
//! holds for the leftmost match, even if that match belongs to a later hit.

use crate::classes::Classes;
use crate::utf8;
use crate::vector::byte_class::ByteClass;
use crate::vector::lanes::Lanes;

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The bytes of its symbols.
    bytes: ByteClass,
    max_symbols: usize,
}

impl Piece {
    pub const fn at_most(max_symbols: usize, bytes: ByteClass) -> Self {
        Self { bytes, max_symbols }
    }

    pub const fn any_number(bytes: ByteClass) -> Self {
        Self { bytes, max_symbols: usize::MAX }
    }

    /// Goes back from the end of `before`, never too little and not past `floor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back<L: Lanes>(
        &self,
        lanes: L,
        classes: &Classes,
        mut before: &[u8],
        floor: usize,
    ) -> usize {
        let (mut allowance, counts_every_byte) = (self.max_symbols, classes.reads_bytes());
        while let Some(block) = before.last_chunk().filter(|_| L::ARE_VECTORS && allowance > 2) {
            let run = lanes.members(block, &self.bytes).leading_ones() as usize;
            let free = if counts_every_byte {
                0
            } else {
                lanes.continuations(block).count_ones() as usize
            };
            let length = run.min(allowance.saturating_add(free));
            if length < 64 || before.len() - 64 <= floor {
                return (before.len() - length).max(floor);
            }
            allowance -= 64 - free;
            before = &before[..before.len() - 64];
        }
        let mut before = &before[floor..];
        while let [rest @ .., byte] = before
            && allowance > 0
            && self.bytes.contains(*byte)
        {
            allowance -= usize::from(counts_every_byte || !utf8::is_continuation(*byte));
            before = rest;
        }
        floor + before.len()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Retreat {
    /// For each branch of the pattern its pieces, last first.
    branches: &'static [&'static [Piece]],
    /// The fewest bytes that the part can have.
    pub(super) min: usize,
}

impl Retreat {
    /// With no branches, the part has exactly `min` bytes.
    pub const fn new(min: usize, branches: &'static [&'static [Piece]]) -> Self {
        Self { branches, min }
    }

    /// The earliest start, not before `floor`, of a match that has reached `at` or will.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn earliest(
        &self,
        lanes: impl Lanes,
        classes: &Classes,
        input: &[u8],
        floor: usize,
        at: usize,
    ) -> usize {
        if self.branches.is_empty() {
            return at.saturating_sub(self.min).max(floor);
        }
        let mut earliest = at;
        for pieces in self.branches {
            let mut reached = at;
            for piece in *pieces {
                reached = piece.go_back(lanes, classes, &input[..reached], floor);
            }
            earliest = earliest.min(reached);
        }
        earliest
    }
}
