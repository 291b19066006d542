//! Passing over a *run*: a sequence of bytes of one class, such as a name or white space.
//!
//! A loop over bytes ends in a branch that cannot be predicted. Here 16 bytes are compared at once,
//! which is all of most runs, with the vectors that every processor of the target has. There is no
//! dispatch and nothing to set up, so a short line gains as much as a long file.

/// An inclusive range of bytes, which is not all of them.
pub type ByteRange = (u8, u8);

/// The bytes of a vector.
const CHUNK: usize = 16;

/// Whether vectors are there, and not emulated.
const HAS_VECTORS: bool = cfg!(all(
    feature = "simd",
    any(target_arch = "x86_64", target_feature = "neon", target_feature = "simd128")
));

/// A class of bytes, twice over: as ranges for vectors, and as a table.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub ranges: &'static [ByteRange],
    /// More ranges, of small letters, that hold the capitals too.
    pub letters: &'static [ByteRange],
    /// Whether the ranges are the bytes that stop the run.
    pub is_negated: bool,
    /// For each byte, a bit for each of up to eight classes.
    pub table: &'static [u8; 256],
    pub bit: u8,
}

impl Run {
    /// The first position from `at` whose byte is not in the class, or the end.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn skip(&self, input: &[u8], mut at: usize) -> usize {
        if !HAS_VECTORS {
            return skip_listed(input, at, self.table, self.bit);
        }
        let Some(last) = input.len().checked_sub(CHUNK) else { return self.skip_short(input, at) };
        while at <= last {
            let Some(chunk) = input[at..].first_chunk() else { break };
            let stops = self.stops(chunk);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += CHUNK;
        }
        // Less than a chunk is left. The input's last chunk holds it, after some bytes to drop.
        debug_assert!(at <= input.len());
        let Some(chunk) = input.last_chunk() else { return at };
        let stops = (self.stops(chunk) | 1 << CHUNK) >> (at - last);
        at + stops.trailing_zeros() as usize
    }

    #[cold]
    #[inline(never)]
    fn skip_short(&self, input: &[u8], at: usize) -> usize {
        skip_listed(input, at, self.table, self.bit)
    }

    /// A bit for each byte that is not in the class.
    #[cfg(feature = "simd")]
    #[cfg_attr(not(unoptimised), inline(always))]
    fn stops(&self, chunk: &[u8; CHUNK]) -> u32 {
        let level = fearless_simd::Level::baseline();
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = level.as_sse2() {
            return vectors::stops(simd, self, chunk);
        }
        fearless_simd::dispatch!(level, simd => vectors::stops(simd, self, chunk))
    }

    #[cfg(not(feature = "simd"))]
    fn stops(&self, _: &[u8; CHUNK]) -> u32 {
        unreachable!("there are no vectors")
    }
}

#[cfg(feature = "simd")]
mod vectors {
    use fearless_simd::prelude::*;
    use fearless_simd::{i8x16, mask8x16, u8x16};

    use super::{ByteRange, CHUNK, Run};

    #[inline(always)]
    pub fn stops<S: Simd>(simd: S, run: &Run, chunk: &[u8; CHUNK]) -> u32 {
        let bytes: i8x16<S> = u8x16::load_array_ref(simd, chunk).bitcast();
        let listed = within(simd, bytes, run.ranges) | within(simd, bytes | 0x20, run.letters);
        listed.to_bitmask() as u32 ^ if run.is_negated { 0 } else { 0xFFFF }
    }

    #[inline(always)]
    fn within<S: Simd>(simd: S, bytes: i8x16<S>, ranges: &[ByteRange]) -> mask8x16<S> {
        let mut found = mask8x16::splat(simd, false);
        for &(first, last) in ranges {
            found |= if first == last {
                bytes.simd_eq(first as i8)
            } else {
                // SSE2 compares signed bytes only, so the range is moved to the top of those.
                let shift = 127_u8.wrapping_sub(last);
                (bytes + shift as i8).simd_gt(first.wrapping_add(shift).wrapping_sub(1) as i8)
            };
        }
        found
    }
}

/// [`Run::skip`], byte by byte. An unoptimised build runs this many times as fast as vectors.
#[inline]
pub fn skip_listed(input: &[u8], mut at: usize, table: &[u8; 256], bit: u8) -> usize {
    while at < input.len() && table[input[at] as usize] & bit != 0 {
        at += 1;
    }
    at
}
