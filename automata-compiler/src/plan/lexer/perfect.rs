//! A perfect hash of short words, by hashing to buckets and displacing each. See `Keywords` in the
//! runtime.

use crate::support::sort::sort_by_key;
use crate::theory::regex::determinise::ActionId;

pub const MAX_LENGTH: usize = 16;
/// Each attempt succeeds more often than not, and the table doubles after every eight.
const ATTEMPTS: u32 = 24;

/// Up to [`MAX_LENGTH`] bytes, the first of them lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    pub key: u128,
    /// The bits that are ignored, and set in `key`.
    pub fold: u128,
    pub length: usize,
}

impl Word {
    pub const EMPTY: Self = Self { key: 0, fold: 0, length: 0 };

    pub fn new(bytes: &[u8]) -> Self {
        let key = bytes.iter().rev().fold(0, |key, &byte| key << 8 | u128::from(byte));
        Self { key, fold: 0, length: bytes.len() }
    }

    pub fn either_case(lower: u8) -> Self {
        Self { key: lower.into(), fold: 0x20, length: 1 }
    }

    pub fn then(self, next: Self) -> Option<Self> {
        let (length, shift) = (self.length + next.length, 8 * self.length as u32);
        let shifted = |bits: u128| bits.unbounded_shl(shift);
        let (key, fold) = (self.key | shifted(next.key), self.fold | shifted(next.fold));
        (length <= MAX_LENGTH).then_some(Self { key, fold, length })
    }

    /// What is hashed, in a table in which some word `folds`.
    pub fn hashed(self, folds: bool) -> u128 {
        self.key | if folds { u128::from_le_bytes([0x20; MAX_LENGTH]) } else { 0 }
    }
}

#[derive(Clone, Debug)]
pub struct KeywordTable {
    pub multipliers: [u64; 2],
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<(Word, ActionId)>>,
    pub longest: usize,
    pub folds: bool,
}

impl KeywordTable {
    /// The words differ in what is hashed. `None` if no hash was found.
    pub fn new(words: &[(Word, ActionId)]) -> Option<Self> {
        let longest = words.iter().map(|(word, _)| word.length).max()?;
        let folds = words.iter().any(|(word, _)| word.fold != 0);
        let fewest_slots = (words.len() + words.len() / 8).next_power_of_two().max(4);
        let mut seed = 0;
        (0..ATTEMPTS).find_map(|attempt| {
            let slot_count = fewest_slots << (attempt / 8);
            let mut table = Self {
                multipliers: [random(&mut seed) | 1, random(&mut seed) | 1],
                displacements: vec![0; slot_count / 2],
                slots: vec![None; slot_count],
                longest,
                folds,
            };
            table.fill(words).map(|()| table)
        })
    }

    fn fill(&mut self, words: &[(Word, ActionId)]) -> Option<()> {
        let mut buckets = vec![Vec::new(); self.displacements.len()];
        for &entry in words {
            let (bucket, slot) = self.place(entry.0);
            if buckets[bucket].iter().any(|&(other, _)| other == slot) {
                return None;
            }
            buckets[bucket].push((slot, entry));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort_by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let count = self.slots.len();
        for bucket in order {
            let displacement = (0..count).find(|displacement| {
                buckets[bucket]
                    .iter()
                    .all(|(slot, _)| self.slots[(slot + displacement) % count].is_none())
            })?;
            self.displacements[bucket] = displacement as u16;
            for &(slot, entry) in &buckets[bucket] {
                self.slots[(slot + displacement) % count] = Some(entry);
            }
        }
        Some(())
    }

    /// A word's bucket, and its slot before displacement.
    fn place(&self, word: Word) -> (usize, usize) {
        let (hashed, [low, high]) = (word.hashed(self.folds), self.multipliers);
        let upper = if self.longest <= MAX_LENGTH / 2 { 0 } else { (hashed >> 64) as u64 };
        let hash = low.wrapping_mul(hashed as u64).wrapping_add(high.wrapping_mul(upper));
        let bucket_shift = 64 - self.displacements.len().ilog2();
        let slot = hash >> (bucket_shift - self.slots.len().ilog2());
        ((hash >> bucket_shift) as usize, slot as usize % self.slots.len())
    }
}

/// SplitMix64.
fn random(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
