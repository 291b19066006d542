//! Three probes that look bytes up, on a line, with no branch on its length.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32};

use super::pattern::Probes;
use super::probe::Probe;
use crate::vector::dispatch::with_lanes;
use crate::vector::hits::Hits;

/// How many pieces of 32 positions a line has at most.
const PIECES: usize = 6;

/// [`Probes::look_up_near`], for probes that [suit lines](Probes::suit_lines).
#[inline(always)]
pub fn find(probes: &Probes, input: &[u8], from: usize) -> Hits {
    let count = (input.len() + 1).wrapping_sub(from + usize::from(probes.leading_span));
    if !(32..=32 * PIECES).contains(&count) {
        return probes.look_up_instead(input, from);
    }
    with_lanes!(
        wide simd => in_pieces(simd, probes, input, from),
        else probes.look_up_instead(input, from)
    )
}

#[cfg_attr(not(unoptimised), inline(always))]
fn in_pieces<S: Simd>(simd: S, probes: &Probes, input: &[u8], from: usize) -> Hits {
    let [a, b, c, ..] = probes.all else { return Hits::only(from) };
    let text = &input[from..];
    // A piece that would pass the end stands at the end.
    let last = text.len() - usize::from(probes.leading_span) - 31;
    let views =
        [&a.view(text)[..last + 32], &b.view(text)[..last + 32], &c.view(text)[..last + 32]];
    let (mut passed, mut any) = ([u8x32::splat(simd, 0); PIECES], u8x32::splat(simd, 0));
    for (piece, passed) in passed.iter_mut().enumerate() {
        let start = last.min(32 * piece);
        *passed = buckets(simd, a, &views[0][start..][..32])
            & buckets(simd, b, &views[1][start..][..32])
            & buckets(simd, c, &views[2][start..][..32]);
        any |= *passed;
    }
    if any.simd_eq(0).all_true() {
        return Hits::NONE;
    }
    for pair in 0..PIECES / 2 {
        let (base, next) = (last.min(64 * pair), last.min(64 * pair + 32));
        let low = passed[2 * pair].simd_eq(0).to_bitmask() ^ 0xFFFF_FFFF;
        let high = passed[2 * pair + 1].simd_eq(0).to_bitmask() ^ 0xFFFF_FFFF;
        let mask = low | high << (next - base);
        if mask != 0 {
            return Hits { base: from + base, mask };
        }
    }
    Hits::NONE
}

#[cfg_attr(not(unoptimised), inline(always))]
fn buckets<S: Simd>(simd: S, probe: &Probe, piece: &[u8]) -> u8x32<S> {
    let bytes = u8x32::from_slice(simd, piece);
    let low = u8x32::block_splat(u8x16::load_array_ref(simd, &probe.low));
    let high = u8x32::block_splat(u8x16::load_array_ref(simd, &probe.high));
    low.swizzle_dyn_within_blocks(bytes & 15) & high.swizzle_dyn_within_blocks(bytes >> 4)
}
