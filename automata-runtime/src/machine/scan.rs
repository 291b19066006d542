//! Finding the end of a run of bytes, inlined into generated code where the class is a constant.
//!
//! Most runs are short, so this uses the 16-byte vectors that every processor of the target has,
//! with no dispatch. Without `simd`, a word stands in for a vector.

use core::hint::select_unpredictable;

/// A set of bytes, with `N` inclusive ranges that make up either it or the rest.
#[derive(Debug)]
pub struct ByteSet<const N: usize> {
    ranges: [(u8, u8); N],
    listed: Listed,
    members: [bool; 256],
}

#[derive(Clone, Copy, Debug)]
enum Listed {
    Members,
    Others,
}

/// Where runs of one set stop, in the 64 bytes of the input before `end`.
///
/// Each run begins where the last one ended, so a machine is as fast as that chain is short. A
/// vector comparison for each run would be on the chain, and a shift of these bits is far shorter.
#[derive(Clone, Copy, Debug)]
pub struct Ahead {
    end: usize,
    stops: u64,
}

impl Ahead {
    pub const NONE: Self = Self { end: 0, stops: 0 };
}

/// With more ranges than this, a table is faster.
const MAX_RANGES: usize = if cfg!(feature = "simd") { 9 } else { 4 };

/// Not where vectors are emulated or left as calls, since a table is then many times as fast.
#[inline(always)]
fn uses_blocks() -> bool {
    !cfg!(feature = "simd") || crate::vector::skip::uses_vectors()
}

impl<const N: usize> ByteSet<N> {
    pub const fn of(ranges: [(u8, u8); N]) -> Self {
        Self::new(ranges, Listed::Members)
    }

    pub const fn all_but(ranges: [(u8, u8); N]) -> Self {
        Self::new(ranges, Listed::Others)
    }

    const fn new(ranges: [(u8, u8); N], listed: Listed) -> Self {
        let are_members = matches!(listed, Listed::Members);
        let mut members = [!are_members; 256];
        let mut index = 0;
        while index < N {
            let mut byte = ranges[index].0 as usize;
            while byte <= ranges[index].1 as usize {
                members[byte] = are_members;
                byte += 1;
            }
            index += 1;
        }
        Self { ranges, listed, members }
    }

    /// The first position from `at` whose byte is no member, or the end. For runs of a few bytes.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn skip_few(&self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.members[usize::from(input[at])] {
            at += 1;
        }
        at
    }

    /// The same, a block at a time.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn skip(&self, input: &[u8], mut at: usize) -> usize {
        let Some(last) = input.last_chunk().filter(|_| N <= MAX_RANGES && uses_blocks()) else {
            return self.skip_few(input, at);
        };
        let last_start = input.len() - block::BYTES;
        while at < last_start {
            let Some(bytes) = input[at..].first_chunk() else { break };
            let stops = self.stops(bytes);
            if stops != 0 {
                return at + (stops.trailing_zeros() / block::BITS) as usize;
            }
            at += block::BYTES;
        }
        // The last block overlaps bytes that have been passed.
        let passed = (at - last_start) as u32 * block::BITS;
        match self.stops(last).checked_shr(passed) {
            Some(stops @ 1..) => at + (stops.trailing_zeros() / block::BITS) as usize,
            _ => input.len(),
        }
    }

    /// The same, with what earlier calls for this set and this input have seen. `at` never falls.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn skip_ahead(&self, ahead: &mut Ahead, input: &[u8], mut at: usize) -> usize {
        if block::BITS > 1 || !uses_blocks() {
            return self.skip(input, at);
        }
        if at < ahead.end {
            debug_assert!(ahead.end - at <= 64);
            match ahead.stops >> (at + 64 - ahead.end) {
                0 => at = ahead.end,
                stops => {
                    let stop = at + stops.trailing_zeros() as usize;
                    self.slide(ahead, input, stop);
                    return stop;
                }
            }
        }
        while let Some(bytes) = input[at..].first_chunk::<64>() {
            let mut stops = 0;
            for (index, part) in bytes.as_chunks().0.iter().enumerate() {
                stops |= self.stops(part) << (index * block::BYTES);
            }
            if stops != 0 {
                *ahead = Ahead { end: at + 64, stops };
                return at + stops.trailing_zeros() as usize;
            }
            at += 64;
        }
        self.skip(input, at)
    }

    /// Moves `ahead` on by a block, if it then still covers `stop`.
    ///
    /// Short runs thus never reach its end, which would be a branch that no processor can predict.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn slide(&self, ahead: &mut Ahead, input: &[u8], stop: usize) {
        let Some(bytes) = input.get(ahead.end..).and_then(<[u8]>::first_chunk) else { return };
        let stops = ahead.stops >> block::BYTES | self.stops(bytes) << (64 - block::BYTES);
        let end = ahead.end + block::BYTES;
        let covers_stop = end <= stop + 64;
        ahead.stops = select_unpredictable(covers_stop, stops, ahead.stops);
        ahead.end = select_unpredictable(covers_stop, end, ahead.end);
    }

    /// Skips characters: those of ASCII in this set, and those past it that pass `is_member`.
    #[inline]
    pub fn skip_chars(
        &self,
        input: &[u8],
        mut at: usize,
        is_member: impl Fn(u32) -> bool,
    ) -> usize {
        loop {
            at = self.skip(input, at);
            match crate::utf8::decode(input, at) {
                Some((code, length @ 2..)) if is_member(code) => at += length,
                _ => return at,
            }
        }
    }

    /// Has bits only for the bytes that are no members.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn stops(&self, bytes: &[u8; block::BYTES]) -> u64 {
        let within = block::within(bytes, &self.ranges);
        match self.listed {
            Listed::Members => within ^ block::ALL,
            Listed::Others => within,
        }
    }
}

#[cfg(feature = "simd")]
mod block {
    use fearless_simd::prelude::*;
    use fearless_simd::{mask8x16, u8x16};

    pub const BYTES: usize = 16;
    /// Of a mask, for each byte.
    pub const BITS: u32 = 1;
    pub const ALL: u64 = 0xFFFF;

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn within<const N: usize>(bytes: &[u8; BYTES], ranges: &[(u8, u8); N]) -> u64 {
        #[inline(always)]
        fn with<S: Simd>(simd: S, bytes: &[u8; BYTES], ranges: &[(u8, u8)]) -> u64 {
            let bytes = u8x16::load_array_ref(simd, bytes);
            let mut found = mask8x16::splat(simd, false);
            for &(first, last) in ranges {
                found |= match last - first {
                    0 => bytes.simd_eq(first),
                    span => (bytes - first).simd_le(span),
                };
            }
            found.to_bitmask()
        }
        crate::vector::level::with_baseline!(simd => with(simd, bytes, ranges))
    }
}

#[cfg(not(feature = "simd"))]
use words as block;

#[cfg(any(test, not(feature = "simd")))]
mod words {
    pub const BYTES: usize = 8;
    /// Of a mask, for each byte. Only the highest is used.
    pub const BITS: u32 = 8;
    pub const ALL: u64 = EACH * 0x80;
    const EACH: u64 = u64::MAX / 0xFF;

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn within<const N: usize>(bytes: &[u8; BYTES], ranges: &[(u8, u8); N]) -> u64 {
        let word = u64::from_le_bytes(*bytes);
        let mut found = 0;
        for &(first, last) in ranges {
            found |= at_least(word, first.into()) & !at_least(word, u64::from(last) + 1);
        }
        found & ALL
    }

    /// The highest bit of each byte says whether it is `bound` or more. The low seven bits are
    /// added apart, so that no sum carries into the next byte.
    #[inline(always)]
    fn at_least(word: u64, bound: u64) -> u64 {
        let low = word & !ALL;
        match bound {
            0 => ALL,
            1..=0x80 => word | (low + EACH * (0x80 - bound)),
            _ => word & (low + EACH * (0x100 - bound)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_skip_stops_at_the_first_byte_that_is_no_member() {
        #[cfg(feature = "simd")]
        crate::limit_vector_level(crate::VectorLevel::Best);
        let ranges = [(b'a', b'z'), (0xF0, 0xF0)];
        for length in 0..50 {
            for (at, stop) in (0..=length).flat_map(|at| (0..=length).map(move |stop| (at, stop))) {
                let expected = if stop < at { length } else { stop };
                let (mut inside, mut outside) = ([b'z'; 51], [b'{'; 51]);
                (inside[stop], outside[stop]) = (b'`', 0xF0);
                assert_eq!(ByteSet::of(ranges).skip(&inside[..length], at), expected);
                assert_eq!(ByteSet::all_but(ranges).skip(&outside[..length], at), expected);
            }
        }
    }

    #[test]
    fn what_was_seen_ahead_changes_no_answer() {
        #[cfg(feature = "simd")]
        crate::limit_vector_level(crate::VectorLevel::Best);
        let set = ByteSet::all_but([(b',', b',')]);
        for (gap, stride) in (1..140).flat_map(|gap| [1, 2, 63, 64, 70].map(|stride| (gap, stride)))
        {
            let input: [u8; 400] =
                core::array::from_fn(|at| if at % gap == 0 { b',' } else { b'a' });
            let mut ahead = Ahead::NONE;
            let mut at = 0;
            while at <= input.len() {
                let end = set.skip_ahead(&mut ahead, &input, at);
                assert_eq!(end, set.skip_few(&input, at));
                at = end + stride;
            }
        }
    }

    #[test]
    fn a_word_tells_each_byte_apart_from_its_neighbours() {
        let edges = [0, 1, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        for (first, last) in edges.into_iter().flat_map(|first| edges.map(|last| (first, last))) {
            for byte in 0..=255 {
                let bytes = [0xFF, byte, 0, byte, 0x80, byte, 0x7F, byte];
                let expected =
                    bytes.map(|own| u8::from((first..=last).contains(&own)) << (words::BITS - 1));
                assert_eq!(words::within(&bytes, &[(first, last)]), u64::from_le_bytes(expected));
            }
        }
    }
}
