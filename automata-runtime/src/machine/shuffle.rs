//! Running a small acceptor with byte shuffles.
//!
//! A vector holds, for every state, where a stretch of input leads from it, and one shuffle
//! extends the stretch by a byte. So a block is cut into segments that run side by side with no
//! need to know their first state, and their maps are applied in order at the end.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x32, u8x64};

use super::table::Table;
use crate::utf8;
use crate::vector::level;

/// Below this length, setting up costs more than shuffling saves.
pub const SHORTEST: usize = 256;
/// Read without vectors first, since most inputs that fail do so early.
const LEAD_IN: usize = 16;
const SEGMENTS: usize = 8;
const SEGMENT: usize = 512;

type Scalar<'a> = &'a dyn Fn(usize, &[u8]) -> usize;
type Kernel = fn(Level, &[u8], usize, &[u8]) -> usize;

/// The state after valid `input`. `rows` has a shuffle table for each byte.
#[inline(always)]
pub fn run(table: &Table, rows: &[u8], state: usize, input: &[u8], scalar: Scalar<'_>) -> usize {
    // Chosen here, where the table is a constant, so that a program links one kernel.
    let kernel: Kernel = match (rows.len() / 256, table.dead()) {
        (16, 16) => kernel_16_full,
        (16, _) => kernel_16,
        (32, 32) => kernel_32_full,
        (32, _) => kernel_32,
        (_, 64) => kernel_64_full,
        _ => kernel_64,
    };
    run_blocks(table, rows, kernel, state, input, scalar)
}

fn run_blocks(
    table: &Table,
    rows: &[u8],
    kernel: Kernel,
    mut state: usize,
    mut input: &[u8],
    scalar: Scalar<'_>,
) -> usize {
    let level = level::current();
    if rows.len() / 256 > widest_shuffle(level) {
        return scalar(state, input);
    }
    let is_whole = |block: &[u8]| table.classes.reads_bytes() || block.is_ascii();
    let mut length = LEAD_IN;
    while !input.is_empty() && !table.is_settled(state) {
        if length > LEAD_IN && is_whole(&input[..length]) {
            state = kernel(level, rows, state, &input[..length]);
        } else {
            if !table.classes.reads_bytes() {
                length = utf8::next_boundary(input, length);
            }
            state = scalar(state, &input[..length]);
        }
        input = &input[length..];
        length = match input.len() {
            short @ ..=LEAD_IN => short,
            long => (long - long % SEGMENTS).min(SEGMENTS * SEGMENT),
        };
    }
    state
}

/// The most lanes that this level shuffles faster than a table is read.
fn widest_shuffle(level: Level) -> usize {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return match level {
        Level::Avx512(_) => 64,
        Level::Avx2(_) => 32,
        Level::Sse4_2(_) => 16,
        _ => 0,
    };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    return if level.is_fallback() { 0 } else { 32 };
}

macro_rules! kernels {
    ($($name:ident: $vector:ident, $lanes:literal, $full:literal;)*) => {$(
        fn $name(level: Level, rows: &[u8], state: usize, block: &[u8]) -> usize {
            dispatch!(level, simd => through::<_, $vector<_>, $lanes, $full>(simd, rows, state, block))
        }
    )*};
}

kernels! {
    kernel_16: u8x16, 16, false;
    kernel_16_full: u8x16, 16, true;
    kernel_32: u8x32, 32, false;
    kernel_32_full: u8x32, 32, true;
    kernel_64: u8x64, 64, false;
    kernel_64_full: u8x64, 64, true;
}

/// The state after `block`, whose length is a multiple of [`SEGMENTS`].
///
/// If `FULL`, live states take all `N` lanes. The dead state is then number `N`, which no shuffle
/// keeps, so each lane remembers whether it ever held that bit.
#[inline(always)]
fn through<S: Simd, V, const N: usize, const FULL: bool>(
    simd: S,
    rows: &[u8],
    mut state: usize,
    block: &[u8],
) -> usize
where
    V: SimdInt<S, Element = u8, ByteVector = V>,
{
    let rows: &[[u8; N]; 256] = rows.as_chunks().0.first_chunk().expect("a row for each byte");
    let length = block.len() / SEGMENTS;
    let segments: [&[u8]; SEGMENTS] = core::array::from_fn(|i| &block[i * length..][..length]);
    let mut maps = [V::from_fn(simd, |lane| lane as u8); SEGMENTS];
    let mut seen = [V::splat(simd, 0); SEGMENTS];
    for at in 0..length {
        for ((map, seen), segment) in maps.iter_mut().zip(&mut seen).zip(segments) {
            *map = V::from_slice(simd, &rows[usize::from(segment[at])]).swizzle_dyn(*map);
            if FULL {
                *seen |= *map;
            }
        }
    }
    for (map, seen) in maps.iter().zip(&seen) {
        if FULL && usize::from(seen.as_slice()[state]) & N != 0 {
            return N;
        }
        state = usize::from(map.as_slice()[state]);
    }
    state
}
