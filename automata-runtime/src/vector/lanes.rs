//! The few operations on 64 bytes at once that the kernels are written in.

use super::byte_class::ByteClass;

/// Each byte is its own index.
#[cfg(feature = "simd")]
pub const LANE_NUMBERS: [u8; 64] = {
    let (mut numbers, mut lane) = ([0; 64], 0);
    while lane < 64 {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

/// Bit `i` of a mask is about byte `i` of a block.
pub trait Lanes: Copy {
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64;

    /// The members among the first 64 bytes of `text`, which may have fewer.
    fn members_among(self, text: &[u8], class: &ByteClass) -> u64;

    /// The bytes past ASCII.
    fn wide(self, block: &[u8; 64]) -> u64;

    /// The bytes that continue a character.
    fn continuations(self, block: &[u8; 64]) -> u64;

    /// The bytes from `least` on, which is some high bits and no others.
    fn at_least(self, block: &[u8; 64], least: u8) -> u64;
}

/// The 64 bytes from `at`, with zeros past the end, and the mask of those that are real.
#[inline(always)]
pub fn block_at<'a>(input: &'a [u8], at: usize, padding: &'a mut [u8; 64]) -> (&'a [u8; 64], u64) {
    let rest = &input[at..];
    if let Some(block) = rest.first_chunk() {
        return (block, u64::MAX);
    }
    *padding = [0; 64];
    copy_short(padding, rest);
    (padding, (1 << rest.len()) - 1)
}

/// Copies under 64 bytes in two overlapping moves, which beats a call to `memcpy`.
#[inline(always)]
fn copy_short(target: &mut [u8], source: &[u8]) {
    #[inline(always)]
    fn both_ends<const N: usize>(target: &mut [u8], source: &[u8]) {
        let last = source.len() - N;
        target[..N].copy_from_slice(&source[..N]);
        target[last..][..N].copy_from_slice(&source[last..]);
    }
    let target = &mut target[..source.len()];
    match source.len() {
        32.. => both_ends::<32>(target, source),
        16.. => both_ends::<16>(target, source),
        _ => target.copy_from_slice(source),
    }
}

/// The lowest `count` bits, or all 64.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// The positions in `mask` at which `length` set bits begin, for a length from 1 to 64.
#[inline(always)]
pub fn stretches(mut mask: u64, length: usize) -> u64 {
    // Each step doubles the bits that one stands for, up to `length`. Steps to spare shift by 0.
    mask &= mask >> shift(1, length);
    mask &= mask >> shift(2, length);
    mask &= mask >> shift(4, length);
    mask &= mask >> shift(8, length);
    if length > 16 {
        mask &= mask >> shift(16, length);
        mask &= mask >> shift(32, length);
    }
    mask
}

#[inline(always)]
fn shift(covered: usize, length: usize) -> usize {
    if length >= 2 * covered { covered } else { length.saturating_sub(covered) }
}
