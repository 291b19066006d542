//! The few operations on 64 bytes at once that the kernels are written in.

use super::byte_class::ByteClass;

/// Bit `i` of each result is about byte `i`.
pub trait Lanes: Copy {
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64;

    /// The bytes past ASCII.
    fn wide(self, block: &[u8; 64]) -> u64;

    /// The bytes that continue a character.
    fn continuations(self, block: &[u8; 64]) -> u64;
}

/// Evaluates `$body` with `$lanes` bound to the best [`Lanes`]. What it calls must be inlined.
macro_rules! with_lanes {
    ($lanes:ident => $body:expr) => {{
        #[cfg(feature = "simd")]
        {
            fearless_simd::dispatch!($crate::vector::level::current(), $lanes => $body)
        }
        #[cfg(not(feature = "simd"))]
        {
            let $lanes = $crate::vector::lanes::Scalar;
            $body
        }
    }};
}
pub(crate) use with_lanes;

/// The 64 bytes from `at`, with `padding` past the end, and the mask of those that are real.
#[inline(always)]
pub fn block_at<'a>(input: &'a [u8], at: usize, padding: &'a mut [u8; 64]) -> (&'a [u8; 64], u64) {
    let rest = &input[at..];
    if let Some(block) = rest.first_chunk() {
        return (block, u64::MAX);
    }
    padding[..rest.len()].copy_from_slice(rest);
    (padding, (1 << rest.len()) - 1)
}

/// The positions in `mask` at which `length` set bits begin, for a length from 1 to 64.
#[inline(always)]
pub fn stretches(mut mask: u64, length: usize) -> u64 {
    let mut covered = 1;
    while covered * 2 <= length {
        mask &= mask >> covered;
        covered *= 2;
    }
    mask & (mask >> (length - covered))
}

#[cfg(not(feature = "simd"))]
#[derive(Clone, Copy)]
pub struct Scalar;

#[cfg(not(feature = "simd"))]
impl Scalar {
    /// Gathers bit 7 of each byte of each word that `flags` returns.
    #[inline(always)]
    fn gather(block: &[u8; 64], flags: impl Fn(u64) -> u64) -> u64 {
        block.as_chunks().0.iter().rev().fold(0, |mask, word| {
            let bits = (flags(u64::from_le_bytes(*word)) >> 7) & 0x0101_0101_0101_0101;
            (mask << 8) | (bits.wrapping_mul(0x0102_0408_1020_4080) >> 56)
        })
    }
}

#[cfg(not(feature = "simd"))]
impl Lanes for Scalar {
    #[inline(always)]
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
        Self::gather(block, |word| {
            u64::from_le_bytes(word.to_le_bytes().map(|byte| class.flag(byte)))
        })
    }

    #[inline(always)]
    fn wide(self, block: &[u8; 64]) -> u64 {
        Self::gather(block, |word| word)
    }

    #[inline(always)]
    fn continuations(self, block: &[u8; 64]) -> u64 {
        Self::gather(block, |word| word & !(word << 1))
    }
}

#[cfg(feature = "simd")]
pub use vectors::look_up;

#[cfg(feature = "simd")]
mod vectors {
    use fearless_simd::prelude::*;
    use fearless_simd::{u8x16, u8x64};

    use super::{ByteClass, Lanes};

    const LOWER_ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    const UPPER_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];

    /// The entry of `table` for each of `nibbles`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up<S: Simd>(simd: S, table: &[u8; 16], nibbles: u8x64<S>) -> u8x64<S> {
        u8x64::block_splat(u8x16::load_array_ref(simd, table)).swizzle_dyn_within_blocks(nibbles)
    }

    impl<S: Simd> Lanes for S {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
            let bytes = u8x64::load_array_ref(self, block);
            let (low, high) = (bytes & 15, bytes >> 4);
            let [lower, upper] = class.columns();
            let found = (look_up(self, lower, low) & look_up(self, &LOWER_ROWS, high))
                | (look_up(self, upper, low) & look_up(self, &UPPER_ROWS, high));
            !found.simd_eq(0).to_bitmask()
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn wide(self, block: &[u8; 64]) -> u64 {
            u8x64::load_array_ref(self, block).simd_ge(0x80).to_bitmask()
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn continuations(self, block: &[u8; 64]) -> u64 {
            (u8x64::load_array_ref(self, block) & 0xC0).simd_eq(0x80).to_bitmask()
        }
    }
}
