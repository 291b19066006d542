//! Keywords by a perfect hash, so that a word is read without a branch for each letter.
//!
//! The DFA knows no keyword, and reads one as it does any name. The word's *key* is its first 16
//! bytes, padded with zeros: a head and a tail of eight each. The compiler chose the hash so that no
//! two keys share a slot, so one comparison of the key and the length with that slot decides. A word
//! that fills its key may be longer, and its slot sends it on to a second hash, of all its bytes.

use core::hint::select_unpredictable;

use super::dfa::Longest;
use super::spellings::{Spellings, Unsettled};
use crate::packed::{Halves, Words};

const KEY_BYTES: usize = 16;
/// The outcome in the slot of a keyword that fills its key.
const LONG: usize = 0xFFFF;
/// The bit that tells the cases of an ASCII letter apart, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// For each length, the mask of that many bytes.
const MASKS: &[u128; KEY_BYTES + 1] = &{
    let mut masks = [0; KEY_BYTES + 1];
    let mut length = 0;
    while length < KEY_BYTES {
        masks[length + 1] = masks[length] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// A digest's top bits give a slot. If there are displacements, its top bits first pick one of
/// those, which is added to the bits that come next.
#[derive(Clone, Copy, Debug)]
pub struct PerfectHash {
    pub multipliers: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Halves,
}

impl PerfectHash {
    #[inline(always)]
    fn slot(&self, digest: u64) -> usize {
        let slot = (digest >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        if self.bucket_bits == 0 {
            return slot;
        }
        let displacement = self.displacements.get(slot >> self.slot_bits);
        slot.wrapping_add(displacement) & ((1 << self.slot_bits) - 1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Keywords {
    pub hash: PerfectHash,
    /// For each slot, its key's length above 16 bits of outcome, and then the head and any tail of its
    /// key. If the table folds, each of those is followed by its bits that are ignored, and set.
    pub slots: &'static [[u8; 8]],
    /// Whether a keyword is longer than eight bytes.
    pub has_tails: bool,
    /// Whether a keyword ignores case.
    pub folds: bool,
    pub long: Option<LongKeywords>,
    pub spellings: Spellings,
}

#[derive(Clone, Copy, Debug)]
pub struct LongKeywords {
    pub hash: PerfectHash,
    /// For each slot, where its spelling is. An empty slot has that of some other.
    pub offsets: Words,
}

impl Keywords {
    /// The outcome of the keyword at `start..end`, which is not empty, or `otherwise`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn find_or(&self, input: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let length = if end - start < KEY_BYTES { end - start } else { KEY_BYTES };
        let bytes = match input[start..].first_chunk() {
            Some(&first) => u128::from_le_bytes(first),
            None => last_bytes(input, start),
        };
        let key = bytes & MASKS[length];
        let head = key as u64;
        let tail = (key >> 64) as u64;
        let case_bits = if self.folds { CASE_BITS } else { 0 };
        let mut digest = self.hash.multipliers[0].wrapping_mul(head | case_bits);
        if self.has_tails {
            digest ^= self.hash.multipliers[1].wrapping_mul(tail | case_bits);
        }
        let part_size = 1 + self.folds as usize;
        let slot = self.hash.slot(digest) * (1 + (part_size << self.has_tails as usize));

        let header = u64::from_le_bytes(self.slots[slot]);
        let mut difference = (header >> 16) ^ length as u64;
        difference |= self.difference(slot + 1, head);
        if self.has_tails {
            difference |= self.difference(slot + 1 + part_size, tail);
        }
        let outcome = select_unpredictable(difference == 0, header as u16 as usize, otherwise);
        match &self.long {
            Some(long) if outcome == LONG => self.find_long(long, &input[start..end], otherwise),
            _ => outcome,
        }
    }

    #[inline(always)]
    fn difference(&self, index: usize, part: u64) -> u64 {
        let ignored = if self.folds { u64::from_le_bytes(self.slots[index + 1]) } else { 0 };
        (part | ignored) ^ u64::from_le_bytes(self.slots[index])
    }

    #[inline(never)]
    fn find_long(&self, long: &LongKeywords, word: &[u8], otherwise: usize) -> usize {
        let case_bits = if self.folds { CASE_BITS } else { 0 };
        let mut digest = word.len() as u64;
        for &chunk in word.as_chunks().0.iter().chain(word.last_chunk()) {
            let mixed = digest.rotate_left(32) ^ (u64::from_le_bytes(chunk) | case_bits);
            digest = mixed.wrapping_mul(long.hash.multipliers[0]);
        }
        let spelling = self.spellings.at(long.offsets.get(long.hash.slot(digest)));
        if spelling.matches(word) { spelling.outcome } else { otherwise }
    }

    /// The longest match from `start` of all rules, given that of the DFA. More may follow `input`
    /// unless it `is_last`.
    #[inline]
    pub(super) fn longest(
        &self,
        of_dfa: Longest,
        input: &[u8],
        start: usize,
        is_last: bool,
    ) -> Result<Longest, Unsettled> {
        let wide = self.spellings.longest_wide(input, start, is_last)?;
        Ok(match wide {
            Some(keyword) if keyword.end >= of_dfa.end => keyword,
            _ if of_dfa.end <= start => of_dfa,
            _ => {
                let outcome = self.find_or(input, start, of_dfa.end, of_dfa.outcome);
                Longest { outcome, ..of_dfa }
            }
        })
    }
}

/// The bytes from `start`, which are fewer than a key's.
#[cfg_attr(not(unoptimised), inline(always))]
fn last_bytes(input: &[u8], start: usize) -> u128 {
    match input.last_chunk::<KEY_BYTES>() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (start + KEY_BYTES - input.len())),
        None => short_bytes(input, start),
    }
}

#[inline(never)]
fn short_bytes(input: &[u8], start: usize) -> u128 {
    input[start..].iter().rev().fold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
}
