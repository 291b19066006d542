//! [`Lanes`] in vectors.
//!
//! An unoptimised build inlines none of this: it would only cost time and stack.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::byte_class::ByteClass;
use super::lanes::Lanes;
use super::pieces::{pieces, rejoin};
use super::scalar::Scalar;

/// The bit for each high nibble, in each half of a [`ByteClass`].
const LOWER_ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
const UPPER_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];

/// The entries of one table for each byte's low nibble, and-ed with another's for its high one.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn look_up<S: Simd>(simd: S, bytes: u8x64<S>, low: &[u8; 16], high: &[u8; 16]) -> u8x64<S> {
    let low = u8x64::block_splat(u8x16::load_array_ref(simd, low));
    let high = u8x64::block_splat(u8x16::load_array_ref(simd, high));
    low.swizzle_dyn_within_blocks(bytes & 15) & high.swizzle_dyn_within_blocks(bytes >> 4)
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
    let [lower, upper] = class.columns();
    non_zero(look_up(simd, bytes, lower, &LOWER_ROWS) | look_up(simd, bytes, upper, &UPPER_ROWS))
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
