//! The few operations on 64 bytes at once that the kernels are written in.

use super::byte_class::ByteClass;
use super::probe::Probe;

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

/// A byte passes if the entries for its low nibble and for its high one have a bit in common.
pub type Nibbles<'a> = (&'a [u8; 16], &'a [u8; 16]);

/// Bit `i` of a mask is about byte `i` of a block.
pub trait Lanes: Copy {
    /// Whether a block costs about as little as a few bytes.
    const ARE_VECTORS: bool;

    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64;

    /// The bytes past ASCII.
    fn wide(self, block: &[u8; 64]) -> u64;

    /// The bytes that continue a character.
    fn continuations(self, block: &[u8; 64]) -> u64;

    /// The first 64 positions of `text` that pass all of `probes`.
    fn hits(self, probes: &[Probe], text: &[u8]) -> u64;

    /// For each of three tests, the bytes that pass it in a text of at most 64.
    fn passing(self, text: &[u8], tests: [Nibbles<'_>; 3]) -> [u64; 3];

    /// A bit for each of the first `blocks` blocks of `text`, at most 64, that may have a
    /// position that passes `probes`, of which there are two to four.
    fn survey(self, probes: &[Probe], text: &[u8], blocks: usize) -> u64;

    /// Some number of blocks at the start of `text`, at most `blocks`, in which no position passes
    /// both `probes`. Where hits are far apart, this beats a survey.
    #[inline(always)]
    fn barren(self, _probes: [&Probe; 2], _text: &[u8], _blocks: usize) -> usize {
        0
    }
}

/// Evaluates `$body` with `$lanes` bound to the best [`Lanes`]. What it calls must be inlined.
/// `else` names what to do in place of scalar lanes.
macro_rules! with_lanes {
    ($lanes:ident => $body:expr) => {
        $crate::vector::lanes::with_lanes!($lanes => $body, else $crate::vector::scalar::Scalar.apart(|$lanes| $body))
    };
    ($lanes:ident => $body:expr, else $scalar:expr) => {{
        // Without shuffles, x86 vectors are no better than the scalar code that is there anyway.
        #[cfg(all(feature = "simd", any(target_arch = "x86", target_arch = "x86_64")))]
        {
            use fearless_simd::{Level, Simd};
            match $crate::vector::level::current() {
                Level::Avx512($lanes) => $lanes.vectorize(#[inline(always)] || $body),
                Level::Avx2($lanes) => $lanes.vectorize(#[inline(always)] || $body),
                Level::Sse4_2($lanes) => $lanes.vectorize(#[inline(always)] || $body),
                _ => $scalar,
            }
        }
        #[cfg(all(feature = "simd", not(any(target_arch = "x86", target_arch = "x86_64"))))]
        {
            fearless_simd::dispatch!($crate::vector::level::current(), $lanes => $body)
        }
        #[cfg(not(feature = "simd"))]
        {
            $scalar
        }
    }};
}
pub(crate) use with_lanes;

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

/// The lowest `count` bits, of at most 64.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    ((1_u128 << count) - 1) as u64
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
