//! The loops of a survey, which flag blocks with no branch that depends on the text.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::blocks::{buckets, columns, row, same};
use super::probe::Probe;
use crate::vector::dispatch::with_lanes;
use crate::vector::lanes::LANE_NUMBERS;
use crate::vector::simd::{entries, look_up, non_zero};

/// How much a survey spends on each block, to have fewer false alarms.
#[derive(Clone, Copy, Debug)]
pub enum Care {
    Least = 2,
    More = 3,
    Most = 4,
}

impl Care {
    pub const fn raised(self) -> Self {
        if let Self::Least = self { Self::More } else { Self::Most }
    }

    /// The probes that it tests in full.
    #[inline(always)]
    const fn among(self, all: &[Probe]) -> &[Probe] {
        if all.len() < self as usize { all } else { all.split_at(self as usize).0 }
    }
}

/// Gives a bit for each of the first so many blocks of a text, at most 64, that may have a position
/// that passes some probes. A pointer, so that a program links only the loops that its probes need.
pub type Flagger = fn(&[Probe], Care, &[u8], usize) -> u64;

pub const fn flagger(all: &[Probe]) -> Flagger {
    let mut comparing = 0;
    while comparing < all.len() && all[comparing].compares() {
        comparing += 1;
    }
    if comparing >= Care::Most.among(all).len() {
        by_comparing
    } else if comparing >= Care::Least as usize {
        by_either
    } else if suit_low_nibbles(all) {
        by_low_nibbles
    } else {
        by_looking_up
    }
}

const fn suit_low_nibbles(all: &[Probe]) -> bool {
    let [a, b, c, d, ..] = all else { return false };
    a.has_few_low_nibbles()
        && b.has_few_low_nibbles()
        && c.has_few_low_nibbles()
        && d.has_few_low_nibbles()
}

fn by_either(all: &[Probe], care: Care, text: &[u8], blocks: usize) -> u64 {
    let compares = care.among(all).iter().all(Probe::compares);
    let flagger = if compares { by_comparing } else { by_looking_up };
    flagger(all, care, text, blocks)
}

/// Four probes by one lookup each cost less than two in full, and mostly pass less.
fn by_low_nibbles(all: &[Probe], care: Care, text: &[u8], blocks: usize) -> u64 {
    let last_first = with_lanes!(wide simd => match (care, all) {
        _ if is_one_vector(simd) => None,
        (Care::More, &[a, b, c, d, e, f, ..]) => {
            Some(look_low_up(simd, [a, b, c, d, e, f], text, blocks))
        }
        (Care::Least, &[a, b, c, d, ..]) => Some(look_low_up(simd, [a, b, c, d], text, blocks)),
        _ => None,
    }, else None::<u64>);
    match last_first {
        Some(flags) => flags.reverse_bits() >> (64 - blocks),
        None => by_looking_up(all, care, text, blocks),
    }
}

/// Whether a vector is a whole block.
#[inline(always)]
fn is_one_vector<S: Simd>(_: S) -> bool {
    S::u8s::LEN == 64
}

/// Runs `$kernel` on an array of the probes, which keeps their tables in registers.
macro_rules! flag_by {
    ($kernel:ident, $probes:ident, $text:ident, $blocks:ident) => {{
        let last_first = with_lanes!(wide simd => match *$probes {
            [a, b] if a.offset == b.offset => $kernel(simd, [a], $text, $blocks),
            [a, b] => $kernel(simd, [a, b], $text, $blocks),
            [a, b, c] => $kernel(simd, [a, b, c], $text, $blocks),
            [a, b, c, d] => $kernel(simd, [a, b, c, d], $text, $blocks),
            _ => u64::MAX,
        }, else u64::MAX);
        last_first.reverse_bits() >> (64 - $blocks)
    }};
}

#[inline(never)]
fn by_comparing(all: &[Probe], care: Care, text: &[u8], blocks: usize) -> u64 {
    let probes = care.among(all);
    flag_by!(compare, probes, text, blocks)
}

#[inline(never)]
fn by_looking_up(all: &[Probe], care: Care, text: &[u8], blocks: usize) -> u64 {
    let probes = care.among(all);
    flag_by!(look_all_up, probes, text, blocks)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn compare<S: Simd, const N: usize>(
    simd: S,
    probes: [Probe; N],
    text: &[u8],
    blocks: usize,
) -> u64 {
    let (columns, mut flagged) = (columns(&probes, text, blocks), 0);
    // With 64-byte vectors, ignoring bits costs nothing.
    if !is_one_vector(simd) && probes.iter().all(Probe::is_exact) {
        for block in 0..blocks {
            flagged =
                flagged << 1 | u64::from(same(simd, &probes, row(&columns, block)).any_true());
        }
    } else {
        for block in 0..blocks {
            flagged = flagged << 1 | u64::from(any_equal(simd, &probes, row(&columns, block)));
        }
    }
    flagged
}

#[cfg_attr(not(unoptimised), inline(always))]
fn look_all_up<S: Simd, const N: usize>(
    simd: S,
    probes: [Probe; N],
    text: &[u8],
    blocks: usize,
) -> u64 {
    let (columns, mut flagged) = (columns(&probes, text, blocks), 0);
    if is_one_vector(simd) {
        // One permutation does for two lookups.
        let mut tables = [u8x64::splat(simd, 0); N];
        for index in 0..N {
            tables[index] = folded(simd, &probes[index]);
        }
        for block in 0..blocks {
            flagged = flagged << 1 | u64::from(any_folded(simd, &tables, row(&columns, block)));
        }
    } else {
        for block in 0..blocks {
            flagged = flagged << 1 | u64::from(any_bucket(simd, &probes, row(&columns, block)));
        }
    }
    flagged
}

#[cfg_attr(not(unoptimised), inline(always))]
fn look_low_up<S: Simd, const N: usize>(
    simd: S,
    probes: [Probe; N],
    text: &[u8],
    blocks: usize,
) -> u64 {
    let (columns, mut flagged) = (columns(&probes, text, blocks), 0);
    for block in 0..blocks {
        let (row, mut passed) = (row(&columns, block), u8x64::splat(simd, 0xFF));
        for index in 0..N {
            let bytes = u8x64::load_array_ref(simd, row[index]);
            passed &= entries(simd, &probes[index].low, bytes & 15);
        }
        flagged = flagged << 1 | u64::from(!passed.simd_eq(0).all_true());
    }
    flagged
}

#[cfg_attr(not(unoptimised), inline(always))]
fn any_equal<S: Simd, const N: usize>(
    simd: S,
    probes: &[Probe; N],
    blocks: [&[u8; 64]; N],
) -> bool {
    let mut differences = u8x64::splat(simd, 0);
    for index in 0..N {
        differences |= (u8x64::load_array_ref(simd, blocks[index]) | probes[index].ignored)
            ^ probes[index].value;
    }
    differences.simd_eq(0).any_true()
}

#[cfg_attr(not(unoptimised), inline(always))]
fn any_bucket<S: Simd, const N: usize>(
    simd: S,
    probes: &[Probe; N],
    blocks: [&[u8; 64]; N],
) -> bool {
    let mut passed = u8x64::splat(simd, 0xFF);
    for index in 0..N {
        passed &= buckets(simd, u8x64::load_array_ref(simd, blocks[index]), &probes[index]);
    }
    !passed.simd_eq(0).all_true()
}

/// A probe's buckets by the low six bits of a byte, whatever the other two are.
#[cfg_attr(not(unoptimised), inline(always))]
fn folded<S: Simd>(simd: S, probe: &Probe) -> u8x64<S> {
    let quarters = u128::from_le_bytes(probe.high);
    let high = (quarters | quarters >> 32 | quarters >> 64 | quarters >> 96).to_le_bytes();
    look_up(simd, u8x64::load_array_ref(simd, &LANE_NUMBERS), &probe.low, &high)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn any_folded<S: Simd, const N: usize>(
    simd: S,
    tables: &[u8x64<S>; N],
    blocks: [&[u8; 64]; N],
) -> bool {
    let mut passed = u8x64::splat(simd, 0xFF);
    for index in 0..N {
        passed &= tables[index].swizzle_dyn(u8x64::load_array_ref(simd, blocks[index]) & 63);
    }
    non_zero(passed) != 0
}
