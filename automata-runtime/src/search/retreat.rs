//! From a position in a match back to the earliest place at which it could have started.
//!
//! The part of the pattern before the position is a sequence of pieces, each at most so many
//! symbols of some class. Going back as far as each piece allows never stops short of the true
//! start, and a later position never gives an earlier result. So the bound from the first hit
//! holds for the leftmost match, even if that match belongs to a later hit.

use core::ops::Range;

use crate::classes::Classes;
use crate::packed::word_at;
use crate::utf8;
use crate::vector::byte_class::ByteClass;
use crate::vector::scan;

/// Most runs are shorter than this, and not worth a vector.
const BYTE_BY_BYTE: usize = 8;
/// An attempt by code reads so many symbols in the time that anything else takes to begin.
const SHORT: usize = 24;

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

    /// Goes back from the end of `range`, never too little and not past its start.
    #[inline(always)]
    fn go_back(&self, classes: &Classes, input: &[u8], range: Range<usize>) -> usize {
        if self.max_symbols == usize::MAX {
            return self.run_start(input, range);
        }
        let (mut at, mut allowance) = (range.end, self.max_symbols);
        // `allowance` is how many more symbols it may pass, so at least as many bytes.
        loop {
            let floor = at.saturating_sub(allowance).max(range.start);
            let start = self.run_start(input, floor..at);
            if at - start < allowance || classes.reads_bytes() {
                return start;
            }
            allowance = utf8::continuation_count(&input[start..at]);
            at = start;
            if allowance == 0 {
                return at;
            }
        }
    }

    #[inline(always)]
    fn run_start(&self, input: &[u8], range: Range<usize>) -> usize {
        let mut at = range.end;
        while at > range.start && self.bytes.contains(input[at - 1]) {
            at -= 1;
            if range.end - at == BYTE_BY_BYTE && at - range.start > BYTE_BY_BYTE {
                return match self.bytes.is_all() {
                    true => range.start,
                    false => scan::run_start(&self.bytes, input, range.start..at),
                };
            }
        }
        at
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Retreat {
    /// For each branch of the pattern its pieces, last first.
    branches: &'static [&'static [Piece]],
    /// The fewest bytes that the part can have.
    pub(super) min: usize,
    /// Whether it has no more symbols than that, so that in ASCII it has no more bytes.
    is_fixed_in_ascii: bool,
    /// Whether its length is fixed, or never more than [`SHORT`] symbols.
    pub(super) is_short: bool,
}

impl Retreat {
    /// With no branches, the part has exactly `min` bytes.
    pub const fn new(min: usize, branches: &'static [&'static [Piece]]) -> Self {
        let (mut most, mut others) = (0, branches);
        while let [pieces, rest @ ..] = others {
            let symbols = most_symbols(pieces);
            most = if symbols > most { symbols } else { most };
            others = rest;
        }
        let is_fixed_in_ascii = branches.len() == 1 && most == min && min <= 8;
        Self { branches, min, is_fixed_in_ascii, is_short: most <= SHORT }
    }

    /// Whether the part always has `min` bytes.
    #[inline(always)]
    pub(super) const fn is_fixed(&self) -> bool {
        self.branches.is_empty()
    }

    /// The earliest start in `range` of a match that has reached its end, or will.
    #[inline(always)]
    pub(super) fn earliest(&self, classes: &Classes, input: &[u8], range: Range<usize>) -> usize {
        let least = range.end.saturating_sub(self.min).max(range.start);
        if self.is_fixed() || (self.is_fixed_in_ascii && is_ascii(input, least..range.end)) {
            least
        } else {
            self.over_pieces(classes, input, range)
        }
    }

    #[inline(never)]
    fn over_pieces(&self, classes: &Classes, input: &[u8], range: Range<usize>) -> usize {
        let mut earliest = range.end;
        for pieces in self.branches {
            let mut reached = range.end;
            for piece in *pieces {
                reached = piece.go_back(classes, input, range.start..reached);
            }
            earliest = earliest.min(reached);
        }
        earliest
    }
}

const fn most_symbols(mut pieces: &[Piece]) -> usize {
    let mut most = 0usize;
    while let [piece, rest @ ..] = pieces {
        most = most.saturating_add(piece.max_symbols);
        pieces = rest;
    }
    most
}

/// For a range of at most eight bytes.
#[inline(always)]
fn is_ascii(input: &[u8], range: Range<usize>) -> bool {
    let length = range.end - range.start;
    length == 0 || word_at(input, range.start) & 0x8080_8080_8080_8080 >> (64 - 8 * length) == 0
}
