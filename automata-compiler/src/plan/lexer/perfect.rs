//! A perfect hash, by hashing to buckets and displacing each. See `PerfectHash` in the runtime.

use crate::support::sort::sort_by_key;

/// Each attempt with buckets succeeds more often than not, and the table doubles after every eight.
const ATTEMPTS: u32 = 24;
/// Up to this many keys may do without buckets, in a table so sparse that one attempt in 55 succeeds.
const FEW_KEYS: usize = 64;
const ATTEMPTS_WITHOUT_BUCKETS: u32 = 200;

pub type Multipliers = [u64; 2];

#[derive(Clone, Debug)]
pub struct PerfectHash {
    pub multipliers: Multipliers,
    /// 0 if there are no displacements.
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Vec<u16>,
    /// The index of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// `None` if no multipliers were found under which the keys' digests differ enough.
    pub fn new<K>(keys: &[K], digest: impl Fn(&K, &Multipliers) -> u64) -> Option<Self> {
        let mut seed = 0;
        let mut attempt = |bucket_bits: u32, slot_bits: u32| {
            let multipliers = [(); 2].map(|()| random(&mut seed) | 1);
            let digests: Vec<u64> = keys.iter().map(|key| digest(key, &multipliers)).collect();
            let slots = vec![None; 1 << slot_bits];
            Self { multipliers, bucket_bits, slot_bits, displacements: Vec::new(), slots }
                .filled(&digests)
        };
        let bits_for = |count: usize| count.next_power_of_two().max(4).ilog2();
        let tries = if keys.len() <= FEW_KEYS { ATTEMPTS_WITHOUT_BUCKETS } else { 0 };
        (0..tries).find_map(|_| attempt(0, bits_for(keys.len() * keys.len().max(16) / 8))).or_else(
            || {
                let fewest_bits = bits_for(keys.len() + keys.len() / 8);
                let mut sizes = (0..ATTEMPTS).map(|number| fewest_bits + number / 8);
                sizes.find_map(|slot_bits| attempt(slot_bits - 1, slot_bits))
            },
        )
    }

    fn filled(mut self, digests: &[u64]) -> Option<Self> {
        struct Member {
            key: usize,
            /// Before displacement.
            slot: usize,
        }
        let count = self.slots.len();
        let mut buckets: Vec<Vec<Member>> = Vec::new();
        buckets.resize_with(1 << self.bucket_bits, Vec::new);
        for (key, digest) in digests.iter().enumerate() {
            let bits = (digest >> (64 - self.bucket_bits - self.slot_bits)) as usize;
            let bucket = &mut buckets[bits / count];
            if bucket.iter().any(|other| other.slot == bits % count) {
                return None;
            }
            bucket.push(Member { key, slot: bits % count });
        }
        // The fullest go first, while there is most room. The very first is not displaced.
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort_by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let mut displacements = vec![0; buckets.len()];
        for bucket in order {
            let members = &buckets[bucket];
            let displacement = (0..count).find(|displacement| {
                members
                    .iter()
                    .all(|member| self.slots[(member.slot + displacement) % count].is_none())
            })?;
            displacements[bucket] = u16::try_from(displacement).ok()?;
            for member in members {
                self.slots[(member.slot + displacement) % count] = Some(member.key);
            }
        }
        if self.bucket_bits > 0 {
            self.displacements = displacements;
        }
        Some(self)
    }
}

/// SplitMix64.
fn random(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
