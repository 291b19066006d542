//! Running a small acceptor with byte shuffles.
//!
//! A vector holds, for every state, where a segment of input leads from it, and one shuffle
//! extends the segment by a byte. So a block is cut into segments that run side by side with no
//! need to know their first state, and their maps are applied in order at the end. Where the
//! machine has a stride, vectors first turn the block into a byte for each word of it.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x32, u8x64, u16x32};

use super::acceptor::Acceptor;
use super::stride::{Stride, WINDOW};
use crate::vector::lanes::LANE_NUMBERS;
use crate::vector::level;

const SEGMENTS: usize = 8;
/// The bytes of a block are a multiple of this. Less is not worth setting up for.
const GRAIN: usize = 256;
const BLOCK: usize = 4096;
/// Without words to store, blocks grow to this. Long segments let the processor fetch ahead, and
/// an odd number of grains keeps them out of each other's cache sets.
const LONGEST_BLOCK: usize = 511 * GRAIN;

type Scalar = fn(usize, &[u8]) -> usize;
type Kernel = fn(Level, &[u8], usize, &[u8]) -> usize;

/// The state after valid `input`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn run(acceptor: &Acceptor, state: usize, input: &[u8], scalar: Scalar) -> usize {
    if cfg!(no_kernels) || input.len() < GRAIN {
        return scalar(state, input);
    }
    // Chosen here, where the table is a constant, so that a program links one kernel.
    let kernel =
        acceptor.shuffles.map(|rows| match (rows.len() / 256, acceptor.table.reachable_states()) {
            (16, 17) => kernel_16_full as Kernel,
            (16, _) => kernel_16,
            (32, 33) => kernel_32_full,
            (32, _) => kernel_32,
            (_, 65) => kernel_64_full,
            _ => kernel_64,
        });
    run_blocks(acceptor, kernel, state, input, scalar)
}

fn run_blocks(
    acceptor: &Acceptor,
    kernel: Option<Kernel>,
    mut state: usize,
    mut input: &[u8],
    scalar: Scalar,
) -> usize {
    let (level, table) = (level::current(), &acceptor.table);
    let shuffles =
        kernel.zip(acceptor.shuffles).filter(|(_, rows)| rows.len() / 256 <= widest_shuffle(level));
    let stride = acceptor.stride.filter(|stride| !stride.windows.is_empty());
    if widest_shuffle(level) == 0 || shuffles.is_none() && stride.is_none() {
        return scalar(state, input);
    }
    let (mut words, mut most) = ([0; BLOCK / 2], BLOCK);
    while input.len() >= GRAIN && !table.is_settled(state) {
        let length = (input.len() - input.len() % GRAIN).min(most);
        let (mut block, rest) = input.split_at(acceptor.boundary(input, length));
        input = rest;
        if !table.classes.reads_bytes() && !block.is_ascii() {
            (state, most) = (scalar(state, block), BLOCK);
            continue;
        }
        if let Some(stride) = &stride {
            let words = &mut words[..length / stride.length];
            dispatch!(level, simd => number_words(simd, stride, table.class_count as u8, block, words));
            block = words;
        } else {
            most = (2 * most + GRAIN).min(LONGEST_BLOCK);
        }
        state = match (shuffles, stride) {
            (Some((kernel, rows)), _) => kernel(level, rows, state, block),
            (None, stride) => {
                let targets = stride.map_or(&[][..], |stride| stride.targets);
                block
                    .iter()
                    .fold(state, |state, &word| targets[table.edge(state, word.into())].into())
            }
        };
    }
    scalar(state, input)
}

/// Writes the number of each word of `block`: its classes as digits, the first the highest.
#[cfg_attr(not(unoptimised), inline(always))]
fn number_words<S: Simd>(simd: S, stride: &Stride, radix: u8, block: &[u8], words: &mut [u8]) {
    let (vectors, words) = (block.as_chunks::<64>().0, words.as_chunks_mut::<64>().0);
    if stride.length == 2 {
        for ([a, b], words) in vectors.as_chunks().0.iter().zip(words) {
            let [a, b] = classes(simd, stride, [a, b]);
            pairs(a, b, radix).store_array(words);
        }
    } else {
        for ([a, b, c, d], words) in vectors.as_chunks().0.iter().zip(words) {
            let [a, b, c, d] = classes(simd, stride, [a, b, c, d]);
            pairs(pairs(a, b, radix), pairs(c, d, radix), radix * radix).store_array(words);
        }
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn classes<S: Simd, const N: usize>(
    simd: S,
    stride: &Stride,
    bytes: [&[u8; 64]; N],
) -> [u8x64<S>; N] {
    let mut classes = [u8x64::splat(simd, stride.background); N];
    for [first, changes @ ..] in stride.windows {
        let changes = u8x64::block_splat(u8x16::load_array_ref(simd, changes));
        for (classes, bytes) in classes.iter_mut().zip(bytes) {
            let offsets = u8x64::load_array_ref(simd, bytes) - *first;
            // The last entry of a window changes nothing, and stands for every byte outside it.
            *classes ^= changes.swizzle_dyn_within_blocks(offsets.min(WINDOW as u8));
        }
    }
    classes
}

/// Each two neighbouring digits as one number.
#[cfg_attr(not(unoptimised), inline(always))]
fn pairs<S: Simd>(first: u8x64<S>, second: u8x64<S>, radix: u8) -> u8x64<S> {
    let (high, low) = first.deinterleave(second);
    // No product passes a byte, so two can be made at once.
    let high: u16x32<S> = high.bitcast();
    (high * u16::from(radix)).bitcast::<u8x64<S>>() + low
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

/// The state after `block`, whose length is a multiple of four times [`SEGMENTS`].
///
/// If `FULL`, live states take all `N` lanes and some transition is missing. No shuffle keeps the
/// dead state, number `N`, so each lane remembers whether it ever held that bit.
#[cfg_attr(not(unoptimised), inline(always))]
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
    let words = block.as_chunks::<4>().0;
    let length = words.len() / SEGMENTS;
    let mut segments = [words; SEGMENTS];
    for (index, segment) in segments.iter_mut().enumerate() {
        *segment = &words[index * length..][..length];
    }
    let mut maps = [V::from_slice(simd, &LANE_NUMBERS[..N]); SEGMENTS];
    let mut seen = [V::splat(simd, 0); SEGMENTS];
    for at in 0..length {
        for ((map, seen), segment) in maps.iter_mut().zip(&mut seen).zip(&segments) {
            let word = u32::from_le_bytes(segment[at]);
            for shift in [0, 8, 16, 24] {
                *map = V::from_slice(simd, &rows[(word >> shift) as usize % 256]).swizzle_dyn(*map);
                if FULL {
                    *seen |= *map;
                }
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
