//! [`Lanes`] in vectors.
//!
//! An unoptimised build inlines none of this: it would only cost time and stack.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x16, u8x64};

use super::byte_class::{ByteClass, LOWER_ROWS, UPPER_ROWS};
use super::lanes::{LANE_NUMBERS, Lanes, Nibbles};
use super::pieces::{joined, pieces, rejoin};
use super::probe::Probe;
use super::scalar::Scalar;

/// The entries of one table for each byte's low nibble, and-ed with another's for its high one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn look_up<S: Simd>(simd: S, block: &[u8; 64], low: &[u8; 16], high: &[u8; 16]) -> u8x64<S> {
    look_up_vector(simd, u8x64::load_array_ref(simd, block), low, high)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn look_up_vector<S: Simd>(simd: S, bytes: u8x64<S>, low: &[u8; 16], high: &[u8; 16]) -> u8x64<S> {
    let low = u8x64::block_splat(u8x16::load_array_ref(simd, low));
    let high = u8x64::block_splat(u8x16::load_array_ref(simd, high));
    low.swizzle_dyn_within_blocks(bytes & 15) & high.swizzle_dyn_within_blocks(bytes >> 4)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn non_zero<S: Simd>(bytes: u8x64<S>) -> u64 {
    !bytes.simd_eq(0).to_bitmask()
}

#[cfg_attr(not(debug_assertions), inline(always))]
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

/// The positions that pass probes that ignore no bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn same<S: Simd, const N: usize>(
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

#[cfg_attr(not(debug_assertions), inline(always))]
fn any_bucket<S: Simd, const N: usize>(
    simd: S,
    probes: &[Probe; N],
    blocks: [&[u8; 64]; N],
) -> bool {
    let mut passed = u8x64::splat(simd, 0xFF);
    for index in 0..N {
        passed &= look_up(simd, blocks[index], &probes[index].low, &probes[index].high);
    }
    !passed.simd_eq(0).all_true()
}

/// A probe's buckets by the low six bits of a byte, whatever the other two are.
#[cfg_attr(not(debug_assertions), inline(always))]
fn folded<S: Simd>(simd: S, probe: &Probe) -> u8x64<S> {
    let quarters = u128::from_le_bytes(probe.high);
    let high = (quarters | quarters >> 32 | quarters >> 64 | quarters >> 96).to_le_bytes();
    look_up(simd, &LANE_NUMBERS, &probe.low, &high)
}

#[cfg_attr(not(debug_assertions), inline(always))]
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

/// No branch here depends on the text.
#[cfg_attr(not(debug_assertions), inline(always))]
fn survey<S: Simd, const N: usize>(simd: S, probes: [Probe; N], text: &[u8], blocks: usize) -> u64 {
    let (columns, mut flagged) = (columns(&probes, text, blocks), 0);
    // With 64-byte vectors, ignoring bits costs nothing.
    if S::u8s::LEN < 64 && probes.iter().all(Probe::is_exact) {
        for block in 0..blocks {
            flagged =
                flagged << 1 | u64::from(same(simd, &probes, row(&columns, block)).any_true());
        }
    } else if probes.iter().all(Probe::compares) {
        for block in 0..blocks {
            flagged = flagged << 1 | u64::from(any_equal(simd, &probes, row(&columns, block)));
        }
    } else if S::u8s::LEN == 64 {
        // Where a vector is a whole block, one permutation does for two lookups.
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
    flagged.reverse_bits() >> (64 - blocks)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn barren<S: Simd, const N: usize>(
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
fn columns<'a, const N: usize>(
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
fn row<'a, const N: usize>(columns: &[&'a [[u8; 64]]; N], block: usize) -> [&'a [u8; 64]; N] {
    let mut row = [&[0; 64]; N];
    for index in 0..N {
        row[index] = &columns[index][block];
    }
    row
}

impl<S: Simd> Lanes for S {
    const ARE_VECTORS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
        let [lower, upper] = class.columns();
        non_zero(
            look_up(self, block, lower, &LOWER_ROWS) | look_up(self, block, upper, &UPPER_ROWS),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn wide(self, block: &[u8; 64]) -> u64 {
        u8x64::load_array_ref(self, block).simd_ge(0x80).to_bitmask()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn continuations(self, block: &[u8; 64]) -> u64 {
        (u8x64::load_array_ref(self, block) & 0xC0).simd_eq(0x80).to_bitmask()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hits(self, probes: &[Probe], text: &[u8]) -> u64 {
        let mut passed = u8x64::splat(self, 0xFF);
        for probe in probes {
            passed &= look_up(self, &probe.column(text, 1)[0], &probe.low, &probe.high);
        }
        non_zero(passed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passing(self, text: &[u8], tests: [Nibbles<'_>; 3]) -> [u64; 3] {
        let mut masks = [0; 3];
        if let Some([a, b, c, d]) = pieces::<16>(text) {
            let load = |piece| u8x16::load_array_ref(self, piece);
            let bytes = load(a).combine(load(b)).combine(load(c).combine(load(d)));
            for (mask, (low, high)) in masks.iter_mut().zip(tests) {
                *mask = rejoin::<16>(non_zero(look_up_vector(self, bytes, low, high)), text.len());
            }
        } else if let Some(pieces) = pieces::<4>(text) {
            let bytes = u8x16::load_array_ref(self, &joined(pieces));
            for (mask, (low, high)) in masks.iter_mut().zip(tests) {
                let common = u8x16::load_array_ref(self, low).swizzle_dyn_within_blocks(bytes & 15)
                    & u8x16::load_array_ref(self, high).swizzle_dyn_within_blocks(bytes >> 4);
                *mask = rejoin::<4>(common.simd_eq(0).to_bitmask() ^ 0xFFFF, text.len());
            }
        } else {
            masks = Scalar.passing(text, tests);
        }
        masks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn survey(self, probes: &[Probe], text: &[u8], blocks: usize) -> u64 {
        // A function of its own keeps the tables in registers and the search loop small.
        self.vectorize(
            #[inline(always)]
            || match *probes {
                [a, b] if a.offset == b.offset => survey(self, [a], text, blocks),
                [a, b] => survey(self, [a, b], text, blocks),
                [a, b, c] => survey(self, [a, b, c], text, blocks),
                [a, b, c, d] => survey(self, [a, b, c, d], text, blocks),
                _ => u64::MAX >> (64 - blocks),
            },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn barren(self, [a, b]: [&Probe; 2], text: &[u8], blocks: usize) -> usize {
        if !(a.is_exact() && b.is_exact()) {
            0
        } else if a.offset == b.offset {
            barren(self, [*a], text, blocks)
        } else {
            barren(self, [*a, *b], text, blocks)
        }
    }
}
