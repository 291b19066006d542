//! Keywords by a perfect hash, so that a word is read without a branch for each letter.
//!
//! The DFA reads a keyword as it does any name. The word's first 16 bytes, padded with zeros, are
//! then hashed to a slot. The compiler chose the hash so that no two keywords share a slot, so the
//! word is that slot's keyword or none, and one comparison of the bytes and the length tells which.
//! The length also rules out a word that is longer than a key, or that ends in zeros. The cost is
//! the same for every word.

use crate::packed::Halves;

/// The bytes of a key.
const WIDTH: usize = 16;

/// For each length, the mask of that many bytes.
const MASKS: [u128; WIDTH + 1] = {
    let mut masks = [0; WIDTH + 1];
    let mut length = 0;
    while length < WIDTH {
        masks[length + 1] = masks[length] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// The hash's top bits pick a displacement, which is added to its next bits to give a slot.
/// There is a power of two of both.
#[derive(Clone, Copy, Debug)]
pub struct Keywords {
    multipliers: [u64; 2],
    displacements: Halves,
    /// Each slot's word, padded with zeros.
    keys: &'static [[u8; WIDTH]],
    /// Each slot's bits that tell case apart and are ignored. Empty if there are none at all.
    folds: &'static [[u8; WIDTH]],
    lengths: &'static [u8],
    /// Two for each slot: for any other word, which is the same in all, and for its own.
    outcomes: Halves,
    longest: usize,
}

impl Keywords {
    pub const fn new(
        multipliers: [u64; 2],
        displacements: Halves,
        [keys, folds, lengths]: [&'static [u8]; 3],
        outcomes: Halves,
        longest: usize,
    ) -> Self {
        let keys = keys.as_chunks().0;
        let folds = folds.as_chunks().0;
        Self { multipliers, displacements, keys, folds, lengths, outcomes, longest }
    }

    /// The outcome of the keyword at `start..end`, or `otherwise`.
    #[inline]
    pub fn find_or(&self, input: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let outcome = self.find(input, start, end);
        if outcome == self.outcomes.get(0) { otherwise } else { outcome }
    }

    /// The outcome of the word at `start..end`, without a branch.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> usize {
        debug_assert!(start <= end && end <= input.len());
        let length = end - start;
        let bytes = match input.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => u128::from_le_bytes(bytes),
            None => padded(&input[start..end]),
        };
        let significant = MASKS[if self.longest <= WIDTH / 2 { WIDTH / 2 } else { WIDTH }];
        let word = bytes & MASKS[length.min(WIDTH)] & significant;
        let slot = self.slot(word, significant);
        let fold = self.folds.get(slot).map_or(0, |&fold| u128::from_le_bytes(fold));
        let wrong_bits = ((word | fold) ^ u128::from_le_bytes(self.keys[slot])) & significant;
        let wrong_length = usize::from(self.lengths[slot]) ^ length;
        let difference = wrong_bits as u64 | (wrong_bits >> 64) as u64 | wrong_length as u64;
        self.outcomes.get(2 * slot + usize::from(difference == 0))
    }

    #[inline(always)]
    fn slot(&self, word: u128, significant: u128) -> usize {
        debug_assert!(self.keys.len().is_power_of_two());
        debug_assert!(self.displacements.count().is_power_of_two());
        let case_bits = if self.folds.is_empty() { 0 } else { u128::from_le_bytes([0x20; WIDTH]) };
        let word = (word | case_bits) & significant;
        let [low, high] = self.multipliers;
        let hash =
            low.wrapping_mul(word as u64).wrapping_add(high.wrapping_mul((word >> 64) as u64));
        let bucket_shift = 64 - self.displacements.count().ilog2();
        let displacement = self.displacements.get((hash >> bucket_shift) as usize);
        let slot = (hash >> (bucket_shift - self.keys.len().ilog2())) as usize;
        slot.wrapping_add(displacement) & (self.keys.len() - 1)
    }
}

/// A word near the end of the input.
#[inline]
fn padded(word: &[u8]) -> u128 {
    debug_assert!(word.len() < WIDTH);
    if let (Some(&first), Some(&last)) = (word.first_chunk(), word.last_chunk()) {
        let [first, last] = [first, last].map(|half| u128::from(u64::from_le_bytes(half)));
        return first | last << (8 * (word.len() - 8));
    }
    word.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte)).into()
}
