//! Probes on blocks of 64 positions, in vectors.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x16, u8x64};

use super::probe::Probe;
use crate::vector::pieces::{joined, pieces, rejoin};
use crate::vector::simd::{load_pieces, look_up, non_zero};

/// The first 64 positions of `text` that pass all of `probes`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn hits<S: Simd>(simd: S, probes: &[Probe], text: &[u8]) -> u64 {
    let mut passed = u8x64::splat(simd, 0xFF);
    for probe in probes {
        passed &= buckets(simd, u8x64::load_array_ref(simd, &probe.column(text, 1)[0]), probe);
    }
    non_zero(passed)
}

/// The buckets that pass all of `probes` in each of the blocks of `text` at `starts`, which are in order.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn passing<S: Simd, const N: usize>(
    simd: S,
    probes: &[Probe],
    text: &[u8],
    starts: [usize; N],
) -> [u8x64<S>; N] {
    let mut passed = [u8x64::splat(simd, 0xFF); N];
    for probe in probes {
        let seen = &probe.view(text)[..starts[N - 1] + 64];
        for index in 0..N {
            let start = starts[index].min(starts[N - 1]);
            passed[index] &= buckets(simd, u8x64::from_slice(simd, &seen[start..][..64]), probe);
        }
    }
    passed
}

/// The positions of the first block of `text` that have `passed`, and pass those of `probes` that are
/// inside the text there.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn narrowed<S: Simd>(simd: S, mut passed: u8x64<S>, probes: &[Probe], text: &[u8]) -> u64 {
    for probe in probes {
        let start = usize::from(probe.offset);
        if let Some(bytes) = text.get(start..start + 64) {
            passed &= buckets(simd, u8x64::from_slice(simd, bytes), probe);
        }
    }
    non_zero(passed)
}

/// Like [`hits`], among the first `count` positions, of which there are from 4 to 64.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn hits_among<S: Simd>(simd: S, probes: &[Probe], text: &[u8], count: usize) -> u64 {
    debug_assert!((4..=64).contains(&count));
    if count >= 16 {
        let mut passed = u8x64::splat(simd, 0xFF);
        for probe in probes {
            let Some(pieces) = pieces(&probe.view(text)[..count]) else { break };
            passed &= buckets(simd, load_pieces(simd, pieces), probe);
        }
        return rejoin::<16>(non_zero(passed), count);
    }
    let mut passed = u8x16::splat(simd, 0xFF);
    for probe in probes {
        let Some(pieces) = pieces(&probe.view(text)[..count]) else { break };
        let bytes = u8x16::load_array_ref(simd, &joined(pieces));
        passed &= u8x16::load_array_ref(simd, &probe.low).swizzle_dyn_within_blocks(bytes & 15);
        passed &= u8x16::load_array_ref(simd, &probe.high).swizzle_dyn_within_blocks(bytes >> 4);
    }
    rejoin::<4>(passed.simd_eq(0).to_bitmask() ^ 0xFFFF, count)
}

/// Some number of blocks at the start of `text`, at most `blocks`, in which no position passes both
/// probes. Where hits are far apart, this beats a survey.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn barren<S: Simd>(simd: S, [a, b]: [&Probe; 2], text: &[u8], blocks: usize) -> usize {
    if !a.is_exact() {
        0
    } else if a.offset == b.offset || !b.is_exact() {
        barren_with(simd, [*a], text, blocks)
    } else {
        barren_with(simd, [*a, *b], text, blocks)
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn buckets<S: Simd>(simd: S, bytes: u8x64<S>, probe: &Probe) -> u8x64<S> {
    look_up(simd, bytes, &probe.low, &probe.high)
}

/// The positions that pass probes that ignore no bit.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn same<S: Simd, const N: usize>(
    simd: S,
    probes: &[Probe; N],
    blocks: [&[u8; 64]; N],
) -> mask8x64<S> {
    let mut passed = u8x64::load_array_ref(simd, blocks[0]).simd_eq(probes[0].value);
    for index in 1..N {
        passed &= u8x64::load_array_ref(simd, blocks[index]).simd_eq(probes[index].value);
    }
    passed
}

#[cfg_attr(not(unoptimised), inline(always))]
fn barren_with<S: Simd, const N: usize>(
    simd: S,
    probes: [Probe; N],
    text: &[u8],
    blocks: usize,
) -> usize {
    let (columns, mut block) = (columns(&probes, text, blocks), 0);
    while block < blocks.saturating_sub(3) {
        let mut passed = same(simd, &probes, row(&columns, block));
        for next in 1..4 {
            passed |= same(simd, &probes, row(&columns, block + next));
        }
        if passed.any_true() {
            break;
        }
        block += 4;
    }
    block
}

#[inline(always)]
pub fn columns<'a, const N: usize>(
    probes: &[Probe; N],
    text: &'a [u8],
    blocks: usize,
) -> [&'a [[u8; 64]]; N] {
    let mut columns = [&[][..]; N];
    for index in 0..N {
        columns[index] = &probes[index].column(text, blocks)[..blocks];
    }
    columns
}

#[inline(always)]
pub fn row<'a, const N: usize>(columns: &[&'a [[u8; 64]]; N], block: usize) -> [&'a [u8; 64]; N] {
    let mut row = [&[0; 64]; N];
    for index in 0..N {
        row[index] = &columns[index][block];
    }
    row
}
