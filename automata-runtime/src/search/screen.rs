//! One scan for the literals of which a pattern, or each member of a set, needs one.
//!
//! A literal has three to eight bytes, with the case bit cleared. Three of them are its *trigger*.
//! Each three bytes of the input are hashed into a table of bits, a block at a time and with no
//! branch. Where the bit is set, the few literals with such a trigger are compared.

use crate::packed::{Longs, Words, word_at};

/// The compiler hashes in the same way.
const MULTIPLIER: u32 = 0x9E37_79B1;
const TRIGGER_LENGTH: usize = 3;
/// How many bits of the table share a list of literals.
const BITS_PER_LIST: usize = 16;
/// The bits of eight bytes that count.
const FOLDED: u64 = 0xDFDF_DFDF_DFDF_DFDF;

#[derive(Clone, Copy, Debug)]
pub struct Screen {
    /// A bit for each hash. Their number is a power of two.
    bits: &'static [u8],
    /// Where each list begins, and last where they end.
    bounds: Words,
    /// Two words a literal: its bytes, and its member above its length above its trigger's offset.
    literals: Longs,
}

impl Screen {
    pub const fn new(bits: &'static [u8], bounds: Words, literals: Longs) -> Self {
        assert!(bits.len().is_power_of_two());
        Self { bits, bounds, literals }
    }

    /// A position in the first literal of `text`, by the order of their triggers.
    #[inline(never)]
    pub(super) fn first(&self, text: &[u8]) -> Option<usize> {
        let mut first = None;
        self.run(text, |_, at| {
            first = Some(at);
            false
        });
        first
    }

    /// Tells `found` of the member and the trigger's place of each literal in `text`, in order, until
    /// it returns false.
    #[inline(always)]
    pub(super) fn run(&self, text: &[u8], mut found: impl FnMut(usize, usize) -> bool) {
        let positions = (text.len() + 1).saturating_sub(TRIGGER_LENGTH);
        let mut base = 0;
        while base < positions {
            let count = (positions - base).min(64);
            let mut triggered = self.triggered(&text[base..base + count + TRIGGER_LENGTH - 1]);
            while triggered != 0 {
                let bit = triggered.ilog2();
                let at = base + count - 1 - bit as usize;
                triggered ^= 1 << bit;
                let list = self.hash(word_at(text, at) as u32) / BITS_PER_LIST;
                let (mut index, end) = (self.bounds.get(list), self.bounds.get(list + 1));
                while index < end {
                    let (bytes, facts) =
                        (self.literals.get(2 * index), self.literals.get(2 * index + 1));
                    let (offset, length) = (facts as u8 as usize, (facts >> 8) as u8);
                    let mask = FOLDED >> (64 - 8 * length);
                    let is_there = offset <= at && word_at(text, at - offset) & mask == bytes;
                    if is_there && !found((facts >> 16) as usize, at) {
                        return;
                    }
                    index += 1;
                }
            }
            base += count;
        }
    }

    /// A bit for each trigger that `text` may have, the last one lowest.
    #[inline(always)]
    fn triggered(&self, text: &[u8]) -> u64 {
        let mut mask = 0;
        let mut rest = text;
        while let [a, b, c, d, ..] = *rest {
            mask = mask << 1 | self.bit(u32::from_le_bytes([a, b, c, d]));
            rest = &rest[1..];
        }
        if let [a, b, c] = *rest {
            mask = mask << 1 | self.bit(u32::from_le_bytes([a, b, c, 0]));
        }
        mask
    }

    #[inline(always)]
    fn bit(&self, bytes: u32) -> u64 {
        let hash = self.hash(bytes);
        (self.bits[hash / 8] as u64 >> (hash % 8)) & 1
    }

    /// Of the first three bytes.
    #[inline(always)]
    fn hash(&self, bytes: u32) -> usize {
        let product = (bytes & (FOLDED as u32 >> 8)).wrapping_mul(MULTIPLIER);
        (product >> (29 - self.bits.len().trailing_zeros())) as usize
    }
}
