//! A second filter for the hits of probes, where a match can begin in too many ways for them.

use crate::packed::word_at;
use crate::vector::lanes::low_bits;

/// The compiler hashes in the same way.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A set of the hashes of the first few bytes of every match.
#[derive(Clone, Copy, Debug)]
pub struct Prefixes {
    /// The bits of eight bytes that count.
    significant: u64,
    /// A bit for each hash. Their number is a power of two.
    hashes: &'static [u8],
}

impl Prefixes {
    pub const fn new(significant: u64, hashes: &'static [u8]) -> Self {
        assert!(hashes.len().is_power_of_two());
        Self { significant, hashes }
    }

    /// Those of the positions in `mask`, from `base`, at which a prefix may stand.
    #[inline(always)]
    pub(super) fn sift(&self, input: &[u8], base: usize, mut mask: u64) -> u64 {
        mask &= low_bits(input.len().saturating_sub(base));
        let (mut kept, shift) = (0, 61 - self.hashes.len().trailing_zeros());
        while mask != 0 {
            let lane = mask.trailing_zeros();
            let bytes = word_at(input, base + lane as usize);
            let hash = ((bytes & self.significant).wrapping_mul(MULTIPLIER) >> shift) as usize;
            kept |= u64::from(self.hashes[hash / 8] >> (hash % 8) & 1) << lane;
            mask &= mask - 1;
        }
        kept
    }
}
