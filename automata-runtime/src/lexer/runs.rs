//! Where runs of a lexer's commonest classes end, worked out for 512 bytes of input at a time.
//!
//! A *run* is a sequence of bytes of one class, such as a name or white space. Each token starts
//! where the last one ends, so a lexer is as fast as that chain is short. A vector comparison for
//! each run would be on the chain; a look at bits that were made beforehand is half as long.
//!
//! For each class there is a bit for each covered position, set if a run stops there: the byte is
//! not in the class, or the input has ended. So the first set bit from a position is the end of its
//! run. A position that is not covered reads as zero, like a run that goes on, and both take the
//! slow path, which covers the bytes from there. That costs a fixed amount, and happens only on
//! leaving the covered bytes: once in 512 going forward, and at most once for each step back.

use crate::vector::byte_class::ByteClass;

/// The most classes whose runs are tracked.
const CLASSES: usize = 4;

/// The bytes of each class.
#[derive(Clone, Copy, Debug)]
pub struct RunClasses {
    #[cfg(feature = "simd")]
    classes: &'static [ByteClass],
    /// For each byte, a bit for each class.
    members: [u8; 256],
}

impl RunClasses {
    pub const fn new(classes: &'static [ByteClass]) -> Self {
        assert!(classes.len() <= CLASSES);
        let mut members = [0; 256];
        let mut index = 0;
        while index < 256 * classes.len() {
            let class = index / 256;
            let byte = index % 256;
            members[byte] |= (classes[class].contains(byte as u8) as u8) << class;
            index += 1;
        }
        Self {
            #[cfg(feature = "simd")]
            classes,
            members,
        }
    }

    #[inline(always)]
    fn skip(&self, class: usize, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.members[input[at] as usize] & 1 << class != 0 {
            at += 1;
        }
        at
    }
}

#[cfg(feature = "simd")]
pub use vectors::RunEnds;

#[cfg(feature = "simd")]
mod vectors {
    use super::{ByteClass, CLASSES, RunClasses};
    use crate::vector::lanes::{Lanes, block_at, with_lanes};

    const BLOCKS: usize = 8;
    const COVERED: usize = 64 * BLOCKS;
    /// The bits of a word that are left after the longest shift within a byte.
    const SURE_BITS: usize = 56;

    /// For each class, a bit for each position from `base` on: whether a run stops there.
    #[derive(Clone, Debug)]
    pub struct RunEnds {
        base: usize,
        /// A last block of zeros lets a word be read from any byte.
        stops: [[[u8; 8]; BLOCKS + 1]; CLASSES],
    }

    impl RunEnds {
        #[inline]
        pub(in crate::lexer) fn new() -> Self {
            // No position is covered yet.
            Self { base: COVERED.wrapping_neg(), stops: [[[0; 8]; BLOCKS + 1]; CLASSES] }
        }

        /// The first position from `at` whose byte is not in the class, or the end.
        #[inline(always)]
        pub fn skip(&mut self, runs: &RunClasses, class: usize, input: &[u8], at: usize) -> usize {
            match self.stops_from(class, at) {
                0 => self.skip_far(runs, class, input, at),
                stops => at + stops.trailing_zeros() as usize,
            }
        }

        /// The next [`SURE_BITS`] or more, of which any that are not covered are zero.
        #[inline(always)]
        fn stops_from(&self, class: usize, at: usize) -> u64 {
            let offset = at.wrapping_sub(self.base);
            let word =
                self.stops[class].as_flattened().get(offset / 8..).and_then(<[u8]>::first_chunk);
            word.map_or(0, |&word| u64::from_le_bytes(word) >> (offset % 8))
        }

        /// The bits are not worth making for a short input, or for the end of a long one.
        #[cold]
        #[inline(never)]
        fn skip_far(&mut self, runs: &RunClasses, class: usize, input: &[u8], at: usize) -> usize {
            if input.len() - at < 64 {
                return runs.skip(class, input, at);
            }
            self.refill_and_skip(runs, class, input, at)
        }

        #[inline(never)]
        fn refill_and_skip(
            &mut self,
            runs: &RunClasses,
            class: usize,
            input: &[u8],
            mut at: usize,
        ) -> usize {
            loop {
                debug_assert!(at <= input.len(), "the end of the input stops every run");
                if at.wrapping_sub(self.base) >= COVERED {
                    self.base = at;
                    with_lanes!(lanes => self.fill(lanes, runs.classes, &input[at..]));
                }
                match self.stops_from(class, at) {
                    0 => at = (at + SURE_BITS).min(self.base + COVERED),
                    stops => return at + stops.trailing_zeros() as usize,
                }
            }
        }

        /// The end of `rest` stops every run, so no bit after it is ever used.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn fill(&mut self, lanes: impl Lanes, classes: &[ByteClass], rest: &[u8]) {
            let mut padding = [0; 64];
            for index in 0..BLOCKS.min(rest.len() / 64 + 1) {
                let (block, real) = block_at(rest, 64 * index, &mut padding);
                let block = *block;
                for (stops, class) in self.stops.iter_mut().zip(classes) {
                    let members = lanes.members(&block, class) & real;
                    stops[index] = (!members).to_le_bytes();
                }
            }
        }
    }
}

/// Without vectors, a run is read byte by byte.
#[cfg(not(feature = "simd"))]
#[derive(Clone, Debug)]
pub struct RunEnds;

#[cfg(not(feature = "simd"))]
impl RunEnds {
    #[inline]
    pub(super) fn new() -> Self {
        Self
    }

    /// The first position from `at` whose byte is not in the class, or the end.
    #[inline(always)]
    pub fn skip(&mut self, runs: &RunClasses, class: usize, input: &[u8], at: usize) -> usize {
        runs.skip(class, input, at)
    }
}
