//! The tables in which one mode's keywords are looked up. See `Keywords` in the runtime.

use super::perfect::{Multipliers, PerfectHash};
use crate::support::hash::Numbering;
use crate::theory::lexer::{KEY_BYTES, Word};
use crate::theory::regex::determinise::ActionId;

/// The outcome in the slot of a keyword that fills its key.
const LONG: usize = 0xFFFF;
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

#[derive(Clone, Copy)]
pub struct Keyword<'a> {
    pub word: &'a Word,
    pub outcome: ActionId,
}

pub struct KeywordTable {
    pub outcomes: Vec<ActionId>,
    pub hash: PerfectHash,
    pub slots: Vec<u8>,
    pub has_tails: bool,
    pub folds: bool,
    pub long: Option<LongKeywords>,
    pub spellings: Spellings,
}

pub struct LongKeywords {
    pub hash: PerfectHash,
    pub offsets: Vec<u32>,
}

#[derive(Default)]
pub struct Spellings {
    pub bytes: Vec<u8>,
    pub wide_end: usize,
    pub wide_reach: usize,
}

/// A length, with a head and a tail in which the ignored bits are set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    length: usize,
    parts: [u64; 2],
    ignored: [u64; 2],
    outcome: usize,
}

impl KeywordTable {
    /// The words differ in what is hashed. `None` if no hash was found.
    pub fn new(keywords: &[Keyword<'_>]) -> Option<Self> {
        let folds = keywords.iter().any(|keyword| keyword.word.folds());
        let has_tails = keywords.iter().any(|keyword| keyword.word.bytes.len() > 8);
        let case_bits = if folds { CASE_BITS } else { 0 };
        let mut keys = Numbering::default();
        for &keyword in keywords {
            keys.insert(Key::new(keyword, case_bits));
        }
        let hash = PerfectHash::new(keys.values(), |key, multipliers| {
            key.digest(multipliers, case_bits, has_tails)
        })?;
        let mut slots = Vec::new();
        for &slot in &hash.slots {
            // No token is empty, so an empty slot matches none.
            let key = slot.map_or(Key::EMPTY, |index| keys.values()[index]);
            slots.extend(((key.length as u64) << 16 | key.outcome as u64).to_le_bytes());
            for part in 0..1 + usize::from(has_tails) {
                slots.extend(key.parts[part].to_le_bytes());
                if folds {
                    slots.extend(key.ignored[part].to_le_bytes());
                }
            }
        }
        let (spellings, long) = spelled_out(keywords);
        let long = if long.is_empty() { None } else { Some(LongKeywords::new(&long, case_bits)?) };
        let outcomes = keywords.iter().map(|keyword| keyword.outcome).collect();
        Some(Self { outcomes, hash, slots, has_tails, folds, long, spellings })
    }
}

impl Key {
    const EMPTY: Self = Self { length: 0, parts: [0; 2], ignored: [0; 2], outcome: 0 };

    fn new(Keyword { word, outcome }: Keyword<'_>, case_bits: u64) -> Self {
        let parts_of = |bytes: &[u8]| {
            let key = &bytes[..bytes.len().min(KEY_BYTES)];
            <[&[u8]; 2]>::from(key.split_at(key.len().min(8))).map(little_endian)
        };
        let length = word.bytes.len().min(KEY_BYTES);
        let parts = parts_of(&word.bytes);
        if length < KEY_BYTES {
            return Self {
                length,
                parts,
                ignored: parts_of(&word.ignored),
                outcome: outcome.index(),
            };
        }
        // Long words that the hash cannot tell apart share a slot, so it ignores what the hash does.
        let parts = parts.map(|part| part | case_bits);
        Self { length, parts, ignored: [case_bits; 2], outcome: LONG }
    }

    fn digest(&self, multipliers: &Multipliers, case_bits: u64, has_tails: bool) -> u64 {
        let [of_head, of_tail] = *multipliers;
        let [head, tail] = self.parts.map(|part| part | case_bits);
        of_head.wrapping_mul(head) ^ if has_tails { of_tail.wrapping_mul(tail) } else { 0 }
    }
}

struct Spelled<'a> {
    bytes: &'a [u8],
    offset: u32,
}

/// The spellings of the words that take wide twins and of the long ones, and where the latter are.
fn spelled_out<'a>(keywords: &[Keyword<'a>]) -> (Spellings, Vec<Spelled<'a>>) {
    let (wide, narrow): (Vec<Keyword<'a>>, Vec<_>) =
        keywords.iter().partition(|keyword| keyword.word.takes_twins());
    let is_long = |keyword: &Keyword<'_>| keyword.word.bytes.len() >= KEY_BYTES;
    let mut spellings = Spellings::default();
    let mut long = Vec::new();
    for keyword in wide.into_iter().chain(narrow.into_iter().filter(is_long)) {
        let Word { bytes, ignored, .. } = keyword.word;
        if is_long(&keyword) {
            long.push(Spelled { bytes, offset: spellings.bytes.len() as u32 });
        }
        spellings.bytes.extend((bytes.len() as u16).to_le_bytes());
        spellings.bytes.extend((keyword.outcome.0 as u16).to_le_bytes());
        spellings.bytes.extend(bytes.iter().chain(ignored));
        if keyword.word.takes_twins() {
            spellings.wide_end = spellings.bytes.len();
            spellings.wide_reach = spellings.wide_reach.max(bytes.len());
        }
    }
    (spellings, long)
}

impl LongKeywords {
    fn new(words: &[Spelled<'_>], case_bits: u64) -> Option<Self> {
        let hash = PerfectHash::new(words, |Spelled { bytes, .. }, multipliers| {
            let chunks = bytes.chunks_exact(8).chain([&bytes[bytes.len() - 8..]]);
            chunks.fold(bytes.len() as u64, |digest, chunk| {
                let mixed = digest.rotate_left(32) ^ (little_endian(chunk) | case_bits);
                mixed.wrapping_mul(multipliers[0])
            })
        })?;
        let offsets = hash.slots.iter().map(|slot| words[slot.unwrap_or(0)].offset).collect();
        Some(Self { hash, offsets })
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}
