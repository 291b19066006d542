//! Skipping a run of bytes, inlined into generated code.
//!
//! Most runs are short, so this uses the 16-byte vectors that every processor of the target has,
//! with no dispatch.

/// An inclusive range of bytes.
pub type ByteRange = (u8, u8);

/// Whether `literal` stands at `at`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn has_at(input: &[u8], at: usize, literal: &[u8]) -> bool {
    input.get(at..).is_some_and(|rest| rest.starts_with(literal))
}

/// The first position from `at` whose byte is in none of `ranges`, or the end.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn skip_while(input: &[u8], at: usize, ranges: &[ByteRange]) -> usize {
    find(input, at, ranges, false)
}

/// The first position from `at` whose byte is in one of `ranges`, or the end.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn skip_until(input: &[u8], at: usize, ranges: &[ByteRange]) -> usize {
    if !uses_vectors()
        && let (&[(first, last)], Some(rest)) = (ranges, input.get(at..))
        && first == last
    {
        return at + memchr::memchr(first, rest).unwrap_or(rest.len());
    }
    find(input, at, ranges, true)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn find(input: &[u8], mut at: usize, ranges: &[ByteRange], member: bool) -> usize {
    #[cfg(feature = "simd")]
    if uses_vectors()
        && let Some(last) = input.last_chunk::<16>()
    {
        let flip = if member { 0 } else { 0xFFFF };
        let last_start = input.len() - 16;
        while at <= last_start {
            let Some(chunk) = input[at..].first_chunk() else { break };
            let stops = members(chunk, ranges) ^ flip;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += 16;
        }
        let stops = ((members(last, ranges) ^ flip) | 1 << 16) >> (at - last_start).min(16);
        return at + stops.trailing_zeros() as usize;
    }
    while at < input.len() && is_within(input[at], ranges) != member {
        at += 1;
    }
    at
}

/// A constant, except in an unoptimised build.
#[inline(always)]
pub fn uses_vectors() -> bool {
    #[cfg(feature = "simd")]
    return super::level::HAS_BASELINE
        && (!cfg!(unoptimised) || super::level::worthwhile().is_some());
    #[cfg(not(feature = "simd"))]
    false
}

#[inline(always)]
fn is_within(byte: u8, mut ranges: &[ByteRange]) -> bool {
    let mut is_within = false;
    while let [(first, last), rest @ ..] = ranges {
        is_within |= (*first <= byte) & (byte <= *last);
        ranges = rest;
    }
    is_within
}

#[cfg(feature = "simd")]
#[cfg_attr(not(unoptimised), inline(always))]
fn members(chunk: &[u8; 16], ranges: &[ByteRange]) -> u32 {
    use fearless_simd::prelude::*;
    use fearless_simd::{mask8x16, u8x16};

    #[inline(always)]
    fn with<S: Simd>(simd: S, chunk: &[u8; 16], ranges: &[ByteRange]) -> u32 {
        let bytes = u8x16::load_array_ref(simd, chunk);
        let mut found = mask8x16::splat(simd, false);
        for &(first, last) in ranges {
            found |= if first == last {
                bytes.simd_eq(first)
            } else {
                (bytes - first).simd_le(last - first)
            };
        }
        found.to_bitmask() as u32
    }
    super::level::with_baseline!(simd => with(simd, chunk, ranges))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_at_the_first_byte_of_the_other_kind() {
        #[cfg(feature = "simd")]
        crate::limit_vector_level(crate::VectorLevel::Best);
        let ranges = [(b'a', b'z'), (0xF0, 0xF0)];
        for length in 0..50 {
            for (at, stop) in (0..=length).flat_map(|at| (0..=length).map(move |stop| (at, stop))) {
                let expected = if stop < at { length } else { stop };
                let (mut inside, mut outside) = ([b'z'; 51], [b'{'; 51]);
                (inside[stop], outside[stop]) = (b'`', 0xF0);
                assert_eq!(skip_while(&inside[..length], at, &ranges), expected);
                assert_eq!(skip_until(&outside[..length], at, &ranges), expected);
            }
        }
    }
}
