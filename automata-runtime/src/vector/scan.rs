//! Kernels that cross a run of bytes of one class, forwards or backwards.
//!
//! Each takes the whole input and the range to look at, so that a vector may reach outside the
//! range. Each reads the range once, and at most a block beside it.

use core::ops::Range;

use super::byte_class::ByteClass;
use super::dispatch::with_lanes;
use super::hits::Hits;
#[cfg(feature = "simd")]
use super::lanes::low_bits;
use super::lanes::{Lanes, stretches};

/// Fewer bytes than this are not worth a vector.
const FEW: usize = 16;

/// Two classes of bytes that stand side by side. The end of the input counts as any second byte.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub first: ByteClass,
    pub second: ByteClass,
}

impl Pair {
    #[inline(always)]
    pub(crate) fn is_at(&self, input: &[u8], at: usize) -> bool {
        self.first.contains(input[at])
            && (at + 1 == input.len() || self.second.contains(input[at + 1]))
    }

    /// Where it stands in the first 64 bytes of `text`, and perhaps at the last of them.
    #[cfg(feature = "simd")]
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among(&self, lanes: impl Lanes, text: &[u8]) -> u64 {
        let last = 1 << (text.len().min(64) - 1);
        let seconds = lanes.members_among(text, &self.second) >> 1 | last;
        lanes.members_among(text, &self.first) & seconds
    }
}

/// Evaluates `$vector` in a loop over the blocks of `$range`, with `$text` bound to the input from
/// each block on, until its mask has a bit. The value is that position, or the end of the range.
#[cfg(feature = "simd")]
macro_rules! first_bit {
    ($input:ident, $range:ident, $text:ident => $vector:expr) => {{
        let mut at = $range.start;
        while at < $range.end {
            // Going back a little gives the last bytes of the input a whole vector.
            let base = at.min($input.len() - FEW);
            let $text = &$input[base..];
            let mask: u64 = $vector >> (at - base);
            if mask != 0 {
                at += mask.trailing_zeros() as usize;
                break;
            }
            at = base + 64;
        }
        at.min($range.end)
    }};
}

/// Like [`first_bit`], backwards. The value is the position of the last bit, if there is one.
#[cfg(feature = "simd")]
macro_rules! last_bit {
    ($input:ident, $range:ident, $text:ident => $vector:expr) => {{
        let (mut end, mut found) = ($range.end, None);
        while end > $range.start {
            // The block has a byte after `end`, for the second of a pair.
            let base = end.saturating_sub(63).min($input.len().saturating_sub(64));
            let $text = &$input[base..];
            let mask: u64 = $vector & low_bits(end - base);
            if let Some(bit) = mask.checked_ilog2() {
                found = Some(base + bit as usize).filter(|&at| at >= $range.start);
                break;
            }
            end = base;
        }
        found
    }};
}

/// Whether a byte is to be in a class or outside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Membership {
    In,
    Out,
}

/// The first position in `range` whose byte has this membership of `class`, or else its end.
#[inline(never)]
pub fn first(wanted: Membership, class: &ByteClass, input: &[u8], range: Range<usize>) -> usize {
    let is_member = matches!(wanted, Membership::In);
    let scalar = |range: Range<usize>| {
        let mut at = range.start;
        while at < range.end && class.contains(input[at]) != is_member {
            at += 1;
        }
        at
    };
    if input.len() < FEW {
        return scalar(range);
    }
    with_lanes!(move lanes => {
        let flip = if is_member { 0 } else { u64::MAX };
        first_bit!(input, range, text => lanes.members_among(text, class) ^ flip)
    }, else scalar(range))
}

/// [`first`], where the answer is mostly one of the next few positions.
#[inline(always)]
pub fn first_soon(
    wanted: Membership,
    class: &ByteClass,
    input: &[u8],
    range: Range<usize>,
) -> usize {
    const SOON: usize = 2;
    let mut at = range.start;
    while at < range.end && class.contains(input[at]) != matches!(wanted, Membership::In) {
        at += 1;
        if at - range.start == SOON {
            return first(wanted, class, input, at..range.end);
        }
    }
    at
}

/// Where the members of `class` begin that end `range`.
#[inline(never)]
pub fn run_start(class: &ByteClass, input: &[u8], range: Range<usize>) -> usize {
    let scalar = |range: Range<usize>| {
        let mut at = range.end;
        while at > range.start && class.contains(input[at - 1]) {
            at -= 1;
        }
        at
    };
    if input.len() < FEW {
        return scalar(range);
    }
    with_lanes!(move lanes => {
        let outsider = last_bit!(input, range, text => !lanes.members_among(text, class));
        outsider.map_or(range.start, |at| at + 1)
    }, else scalar(range))
}

/// A position in `range`, or its end, before which all bytes are of `class` and `pair` is nowhere.
/// It is the last such position, unless a block ends there.
#[inline(never)]
pub fn first_stop(class: &ByteClass, pair: &Pair, input: &[u8], range: Range<usize>) -> usize {
    let scalar = |range: Range<usize>| {
        let mut at = range.start;
        while at < range.end && class.contains(input[at]) && !pair.is_at(input, at) {
            at += 1;
        }
        at
    };
    if input.len() < FEW {
        return scalar(range);
    }
    with_lanes!(move lanes => {
        first_bit!(input, range, text => !lanes.members_among(text, class) | pair.among(lanes, text))
    }, else scalar(range))
}

/// The last position in `range` at which `pair` stands.
#[inline(never)]
pub fn last_pair(pair: &Pair, input: &[u8], range: Range<usize>) -> Option<usize> {
    let scalar = |range: Range<usize>| {
        let mut at = range.end;
        while at > range.start {
            at -= 1;
            if pair.is_at(input, at) {
                return Some(at);
            }
        }
        None
    };
    if input.len() < FEW {
        return scalar(range);
    }
    with_lanes!(move lanes => last_bit!(input, range, text => pair.among(lanes, text)), else scalar(range))
}

/// The next positions from `from` on at which `length` members, at most 48, stand in a row.
#[inline(never)]
pub fn min_runs(class: &ByteClass, length: usize, input: &[u8], from: usize) -> Hits {
    with_lanes!(lanes => min_runs_with(lanes, class, length, input, from))
}

/// [`min_runs`], inside another kernel.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn min_runs_with(
    lanes: impl Lanes,
    class: &ByteClass,
    length: usize,
    input: &[u8],
    mut base: usize,
) -> Hits {
    // Blocks overlap, so that each run of `length` is whole in one of them.
    while base + length <= input.len() {
        let mask = stretches(lanes.members_among(&input[base..], class), length);
        if mask != 0 {
            return Hits { base, mask };
        }
        base += 65 - length;
    }
    Hits::NONE
}
