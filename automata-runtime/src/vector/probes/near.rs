//! Probes on a line, or on an end of a long input, with nothing to set up.

use core::ops::Range;

use fearless_simd::prelude::*;

use super::blocks;
use super::pattern::{NEXT_DOOR, Probes};
use super::scalar;
use crate::vector::dispatch::with_lanes;
use crate::vector::hits::Hits;
use crate::vector::simd::non_zero;

/// So many blocks are tested with no branch on how many there are. Most lines fit in them.
const BLOCKS_IN_ROUND: usize = 3;

/// The next hits of the leading probes from `from` on. It pauses once it has passed `pause`.
#[inline(never)]
pub fn look_up(probes: &Probes, input: &[u8], from: usize, pause: usize) -> Hits {
    with_lanes!(
        move simd => find(simd, probes, input, from, pause),
        else scalar::find(probes, input, from, pause)
    )
}

/// The first hits in [`NEXT_DOOR`] positions, for an input that goes on well past those.
#[inline(always)]
pub fn next_door(probes: &Probes, input: &[u8], from: usize) -> Hits {
    if from < probes.behind.into() {
        return look_up(probes, input, from, from + NEXT_DOOR);
    }
    with_lanes!(
        wide simd => in_whole_blocks(simd, probes, input, from),
        else look_up(probes, input, from, from + NEXT_DOOR)
    )
}

#[cfg_attr(not(unoptimised), inline(always))]
fn in_whole_blocks<S: Simd>(simd: S, probes: &Probes, input: &[u8], from: usize) -> Hits {
    let (leading, mut base) = (&probes.all[..probes.leading.into()], from);
    while base < from + NEXT_DOOR {
        let text = &input[base - usize::from(probes.behind)..];
        let mask = probes.sift(input, base, blocks::hits(simd, leading, text));
        if mask != 0 {
            return Hits { base, mask };
        }
        base += 64;
    }
    Hits::none_before(base)
}

/// Vectors test the positions at which all those probes are inside the input. Any others are at its
/// two ends, and few: they need a probe that passes what stands for the outside.
#[cfg_attr(not(unoptimised), inline(always))]
fn find<S: Simd>(simd: S, probes: &Probes, input: &[u8], from: usize, pause: usize) -> Hits {
    let Some(last) = input.len().checked_sub(probes.needed_after.into()) else { return Hits::NONE };
    let behind = usize::from(probes.behind);
    let inside_end = (input.len() + 1 + behind).saturating_sub(probes.leading_span.into());
    let mut at = from.max(probes.needed_before.into());
    if at < behind {
        let hits = scalar::among(probes, input, at..behind.min(last + 1));
        if hits.mask != 0 {
            return hits;
        }
        at = behind;
    }
    if at < inside_end && inside_end - behind >= 4 {
        let hits = if inside_end - behind >= 64 {
            in_rounds(simd, probes, input, at..inside_end, pause)
        } else {
            let leading = &probes.all[..probes.leading.into()];
            let mask = blocks::hits_among(simd, leading, input, inside_end - behind);
            match probes.sift(input, behind, Hits { base: behind, mask }.from(at).mask) {
                0 => Hits::NONE,
                mask => Hits { base: behind, mask },
            }
        };
        if !hits.is_none() {
            return hits;
        }
        at = inside_end;
    }
    if at <= last { scalar::among(probes, input, at..last + 1) } else { Hits::NONE }
}

/// The first hits in `range`, which ends a block or more after the first position that is inside.
#[cfg_attr(not(unoptimised), inline(always))]
fn in_rounds<S: Simd>(
    simd: S,
    probes: &Probes,
    input: &[u8],
    range: Range<usize>,
    pause: usize,
) -> Hits {
    let (leading, others) = probes.all.split_at(probes.leading.into());
    let behind = usize::from(probes.behind);
    let (mut at, last) = (range.start, range.end - 64 - behind);
    // There is no hit before `at`. A block that would pass the end stands at the end.
    loop {
        let first = at - behind;
        let starts = [first.min(last), (first + 64).min(last), (first + 128).min(last)];
        let passed = blocks::passing::<S, BLOCKS_IN_ROUND>(simd, leading, input, starts);
        if non_zero(passed[0] | passed[1] | passed[2]) != 0 {
            for index in 0..BLOCKS_IN_ROUND {
                let (text, base) = (&input[starts[index]..], starts[index] + behind);
                let mask = blocks::narrowed(simd, passed[index], others, text);
                let mask = probes.sift(input, base, Hits { base, mask }.from(at + 64 * index).mask);
                if mask != 0 {
                    return Hits { base, mask };
                }
            }
        }
        at += 64 * BLOCKS_IN_ROUND;
        if at >= range.end {
            return Hits::NONE;
        }
        if at >= pause {
            return Hits::none_before(at);
        }
    }
}
