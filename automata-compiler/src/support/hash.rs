//! Hash tables that are quick to compile, and quick unoptimised, which is how Cargo builds macros.
//!
//! The standard map is compiled anew for each type of key, which came to an eighth of this crate's
//! build. Here the table itself holds only numbers, and the keys stand in order of arrival.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Index;

use super::sort::sort_by;

const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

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

/// Open addressing: a key's number and its hash.
#[derive(Clone, Debug, Default)]
struct Buckets(Vec<(u32, u32)>);

const VACANT: (u32, u32) = (u32::MAX, 0);

impl Buckets {
    /// The next key that has `hash`, among the buckets past the first `tried` that could hold it.
    #[inline]
    fn candidate(&self, hash: u32, tried: &mut usize) -> Option<usize> {
        let buckets: &[(u32, u32)] = &self.0;
        while *tried < buckets.len() {
            let (number, stored) = buckets[(hash as usize + *tried) & (buckets.len() - 1)];
            *tried += 1;
            if number == VACANT.0 {
                break;
            } else if stored == hash {
                return Some(number as usize);
            }
        }
        None
    }

    /// Adds the key that comes after `number` others.
    fn add(&mut self, hash: u32, number: usize) {
        if 2 * number >= self.0.len() {
            let larger = vec![VACANT; 16.max(4 * self.0.len())];
            for entry in std::mem::replace(&mut self.0, larger) {
                if entry.0 != VACANT.0 {
                    self.place(entry);
                }
            }
        }
        self.place((number as u32, hash));
    }

    fn place(&mut self, entry: (u32, u32)) {
        let buckets: &mut [(u32, u32)] = &mut self.0;
        let mut bucket = entry.1 as usize & (buckets.len() - 1);
        while buckets[bucket].0 != VACANT.0 {
            bucket = (bucket + 1) & (buckets.len() - 1);
        }
        buckets[bucket] = entry;
    }
}

/// Numbers distinct values in order of first appearance.
#[derive(Clone, Debug)]
pub struct Numbering<T> {
    buckets: Buckets,
    values: Vec<T>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { buckets: Buckets::default(), values: Vec::new() }
    }
}

impl<T> Numbering<T> {
    /// The number of `value`, or else its hash.
    #[inline]
    fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<usize, u32>
    where
        T: Borrow<Q>,
    {
        let mut hasher = FastHasher(1);
        value.hash(&mut hasher);
        let (hash, mut tried) = (hasher.0 as u32, 0);
        while let Some(number) = self.buckets.candidate(hash, &mut tried) {
            if *self.values[number].borrow() == *value {
                return Ok(number);
            }
        }
        Err(hash)
    }

    fn add(&mut self, hash: u32, value: T) -> usize {
        let number = self.values.len();
        self.buckets.add(hash, number);
        self.values.push(value);
        number
    }

    pub fn number(&mut self, value: &T) -> u32
    where
        T: Clone + Eq + Hash,
    {
        match self.find(value) {
            Ok(number) => number as u32,
            Err(hash) => self.add(hash, value.clone()) as u32,
        }
    }

    /// Returns whether `value` is new.
    pub fn insert(&mut self, value: T) -> bool
    where
        T: Eq + Hash,
    {
        self.find(&value).map_err(|hash| self.add(hash, value)).is_err()
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}

/// A map that only grows, and keeps the order in which its keys came.
#[derive(Clone, Debug)]
pub struct FastMap<K, V> {
    keys: Numbering<K>,
    values: Vec<V>,
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        Self { keys: Numbering::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> FastMap<K, V> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.keys.find(key) {
            Ok(number) => Some(&self.values[number]),
            Err(_) => None,
        }
    }

    pub fn get_mut<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        match self.keys.find(key) {
            Ok(number) => Some(&mut self.values[number]),
            Err(_) => None,
        }
    }

    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.find(key).is_ok()
    }

    /// Returns the value that it replaces.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(number) => Some(std::mem::replace(&mut self.values[number], value)),
            Err(hash) => {
                self.keys.add(hash, key);
                self.values.push(value);
                None
            }
        }
    }

    /// The value of `key`, which `make` gives if there is none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = match self.keys.find(&key) {
            Ok(number) => number,
            Err(hash) => {
                self.values.push(make(&key));
                self.keys.add(hash, key)
            }
        };
        &mut self.values[number]
    }

    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        self.get_or_insert_with(key, |_| value)
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, |_| V::default())
    }

    pub fn into_sorted(self) -> Vec<(K, V)>
    where
        K: Ord,
    {
        let mut entries: Vec<(K, V)> = self.into_iter().collect();
        sort_by(&mut entries, &|a, b| a.0.cmp(&b.0));
        entries
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.values.iter().zip(&self.values)
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("a key that was inserted")
    }
}

impl<K, V> IntoIterator for FastMap<K, V> {
    type Item = (K, V);
    type IntoIter = std::iter::Zip<std::vec::IntoIter<K>, std::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.values.into_iter().zip(self.values)
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for FastMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

impl<K: Eq + Hash, V> Extend<(K, V)> for FastMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

/// Numbers distinct sequences of words in order of first appearance, with no allocation for each.
#[derive(Clone, Debug)]
pub struct Sequences {
    words: Vec<u32>,
    bounds: Vec<usize>,
    buckets: Buckets,
}

impl Default for Sequences {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], buckets: Buckets::default() }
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
        let (hash, mut tried) = (hasher.0 as u32, 0);
        while let Some(number) = self.buckets.candidate(hash, &mut tried) {
            if self.get(number) == sequence {
                return number;
            }
        }
        let number = self.count();
        self.buckets.add(hash, number);
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        number
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn a_map_agrees_with_the_standard_one_and_keeps_its_order() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut ours, mut standard, mut order) = (FastMap::default(), HashMap::new(), Vec::new());
        for value in 0..5000 {
            let key = random.u32(..2000).to_string();
            assert_eq!(ours.get(&key[..]), standard.get(&key));
            order.extend((!standard.contains_key(&key)).then(|| key.clone()));
            assert_eq!(ours.insert(key.clone(), value), standard.insert(key, value));
        }
        assert!(ours.into_iter().map(|(key, _)| key).eq(order));
    }
}
