//! [`Lanes`] in vectors.
//!
//! An unoptimised build inlines none of this: it would only cost time and stack.

use fearless_simd::prelude::*;
use fearless_simd::{i8x64, u8x16, u8x64};

use super::byte_class::ByteClass;
use super::lanes::Lanes;
use super::pieces::{pieces, rejoin};
use super::scalar::Scalar;

/// The bit that each number below eight stands for.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// The entries of one table for each byte's low nibble, and-ed with another's for its high one.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn look_up<S: Simd>(simd: S, bytes: u8x64<S>, low: &[u8; 16], high: &[u8; 16]) -> u8x64<S> {
    entries(simd, low, bytes & 15) & entries(simd, high, bytes >> 4)
}

/// For indices below 16.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn entries<S: Simd>(simd: S, table: &[u8; 16], indices: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array_ref(simd, table)).swizzle_dyn_within_blocks(indices)
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn non_zero<S: Simd>(bytes: u8x64<S>) -> u64 {
    !bytes.simd_eq(0).to_bitmask()
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn load_pieces<S: Simd>(simd: S, [a, b, c, d]: [&[u8; 16]; 4]) -> u8x64<S> {
    let first = u8x16::load_array_ref(simd, a).combine(u8x16::load_array_ref(simd, b));
    let second = u8x16::load_array_ref(simd, c).combine(u8x16::load_array_ref(simd, d));
    first.combine(second)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn members<S: Simd>(simd: S, bytes: u8x64<S>, class: &ByteClass) -> u64 {
    let ([ascii, wide], index) = (class.halves(), (bytes >> 3) & 15);
    let is_wide = bytes.bitcast::<i8x64<S>>().simd_lt(0);
    let eight = is_wide.select(entries(simd, wide, index), entries(simd, ascii, index));
    non_zero(eight & entries(simd, &BITS, bytes & 7))
}

impl<S: Simd> Lanes for S {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
        members(self, u8x64::load_array_ref(self, block), class)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn members_among(self, text: &[u8], class: &ByteClass) -> u64 {
        if let Some(block) = text.first_chunk() {
            return self.members(block, class);
        }
        match pieces(text) {
            Some(all) => rejoin::<16>(members(self, load_pieces(self, all), class), text.len()),
            None => Scalar.members_among(text, class),
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn wide(self, block: &[u8; 64]) -> u64 {
        u8x64::load_array_ref(self, block).simd_ge(0x80).to_bitmask()
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn continuations(self, block: &[u8; 64]) -> u64 {
        (u8x64::load_array_ref(self, block) & 0xC0).simd_eq(0x80).to_bitmask()
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn at_least(self, block: &[u8; 64], least: u8) -> u64 {
        u8x64::load_array_ref(self, block).simd_ge(least).to_bitmask()
    }
}
