//! Hashing that stays quick in an unoptimised build, which is how Cargo builds macros.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A map whose iteration order must never reach the output.
pub type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

#[derive(Clone, Copy, Debug, Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks::<8>();
        for word in words {
            self.write_u64(u64::from_le_bytes(*word));
        }
        for &byte in rest {
            self.write_u64(u64::from(byte));
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word).wrapping_mul(MULTIPLIER);
        self.0 = product ^ (product >> 32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Numbers distinct values in order of first appearance.
#[derive(Clone, Debug)]
pub struct Numbering<T> {
    numbers: FastMap<T, u32>,
    values: Vec<T>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { numbers: FastMap::default(), values: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    pub fn number(&mut self, value: &T) -> u32 {
        if let Some(&number) = self.numbers.get(value) {
            return number;
        }
        let number = self.values.len() as u32;
        self.numbers.insert(value.clone(), number);
        self.values.push(value.clone());
        number
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}

/// Numbers distinct sequences of words in order of first appearance, with no allocation for each.
#[derive(Clone, Debug)]
pub struct Sequences {
    words: Vec<u32>,
    bounds: Vec<usize>,
    /// Open addressing: a sequence's number and its hash.
    buckets: Vec<(u32, u32)>,
}

const VACANT: (u32, u32) = (u32::MAX, 0);

impl Default for Sequences {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], buckets: vec![VACANT; 64] }
    }
}

impl Sequences {
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    pub fn number(&mut self, sequence: &[u32]) -> usize {
        let mut hasher = FastHasher(1);
        let mut index = 0;
        while index < sequence.len() {
            hasher.write_u32(sequence[index]);
            index += 1;
        }
        let hash = hasher.0 as u32;
        let mask = self.buckets.len() - 1;
        let mut bucket = hash as usize & mask;
        loop {
            let (number, stored) = self.buckets[bucket];
            if number == VACANT.0 {
                break;
            }
            if stored == hash && self.get(number as usize) == sequence {
                return number as usize;
            }
            bucket = (bucket + 1) & mask;
        }
        let number = self.count();
        self.buckets[bucket] = (number as u32, hash);
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        if number * 2 > mask {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        let size = self.buckets.len() * 4;
        for entry in std::mem::replace(&mut self.buckets, vec![VACANT; size]) {
            if entry.0 != VACANT.0 {
                let mut bucket = entry.1 as usize & (size - 1);
                while self.buckets[bucket].0 != VACANT.0 {
                    bucket = (bucket + 1) & (size - 1);
                }
                self.buckets[bucket] = entry;
            }
        }
    }
}
