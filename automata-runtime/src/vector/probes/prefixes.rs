//! A second filter for the hits of probes, where a match can begin in too many ways for them.

use crate::packed::word_at;
use crate::vector::lanes::low_bits;

/// The compiler hashes in the same way.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// All but the case bit of each byte.
const FOLDED: u64 = 0xDFDF_DFDF_DFDF_DFDF;

/// A set of the hashes of the first few bytes of every match.
#[derive(Clone, Copy, Debug)]
pub struct Prefixes {
    /// The bits of eight bytes that count.
    significant: u64,
    /// A bit for each hash. Their number is a power of two.
    hashes: &'static [u8],
    /// A bit for each length, less one, of the *openings*: the first bytes of every match, up to
    /// eight, whose hashes are in the set too. A short word then does not blunt the test for long ones.
    opening_lengths: u8,
}

impl Prefixes {
    pub const fn new(significant: u64, hashes: &'static [u8]) -> Self {
        assert!(hashes.len().is_power_of_two());
        Self { significant, hashes, opening_lengths: 0 }
    }

    pub const fn openings(self, opening_lengths: u8) -> Self {
        Self { opening_lengths, ..self }
    }

    /// Those of the positions in `mask`, from `base`, at which a prefix may stand.
    #[inline(always)]
    pub(super) fn sift(&self, input: &[u8], base: usize, mut mask: u64) -> u64 {
        mask &= low_bits(input.len().saturating_sub(base));
        let mut kept = 0;
        while mask != 0 {
            let lane = mask.trailing_zeros();
            kept |= self.bit(word_at(input, base + lane as usize) & self.significant) << lane;
            mask &= mask - 1;
        }
        if kept == 0 || self.opening_lengths == 0 {
            kept
        } else {
            self.sift_again(input, base, kept)
        }
    }

    /// Whether an input, which is not empty, may begin with one of the openings.
    #[inline(always)]
    pub(crate) fn may_open(&self, input: &[u8]) -> bool {
        self.opening_bit(word_at(input, 0)) == 1
    }

    /// Drops the positions before the first that has an opening. The search may well end there.
    #[inline(never)]
    fn sift_again(&self, input: &[u8], base: usize, mut mask: u64) -> u64 {
        while mask != 0
            && self.opening_bit(word_at(input, base + mask.trailing_zeros() as usize)) == 0
        {
            mask &= mask - 1;
        }
        mask
    }

    #[inline(always)]
    fn opening_bit(&self, bytes: u64) -> u64 {
        let (mut found, mut lengths) = (0, self.opening_lengths);
        while lengths != 0 {
            found |= self.bit(!(bytes & FOLDED >> (56 - 8 * lengths.trailing_zeros())));
            lengths &= lengths - 1;
        }
        found
    }

    #[inline(always)]
    fn bit(&self, bytes: u64) -> u64 {
        let shift = 61 - self.hashes.len().trailing_zeros();
        let hash = (bytes.wrapping_mul(MULTIPLIER) >> shift) as usize;
        u64::from(self.hashes[hash / 8]) >> (hash % 8) & 1
    }
}
