//! [`Lanes`] in plain integer code.

use super::byte_class::ByteClass;
use super::lanes::Lanes;

#[derive(Clone, Copy)]
pub struct Scalar;

impl Scalar {
    /// Keeps the scalar code out of the function that chooses a level.
    #[inline(never)]
    pub fn apart<T>(self, job: impl FnOnce(Self) -> T) -> T {
        job(self)
    }
}

/// Gathers bit 7 of each byte of each word that `flags` returns.
#[inline(always)]
fn gather(block: &[u8; 64], flags: impl Fn(u64) -> u64) -> u64 {
    block.as_chunks().0.iter().rev().fold(0, |mask, word| {
        let bits = (flags(u64::from_le_bytes(*word)) >> 7) & 0x0101_0101_0101_0101;
        (mask << 8) | (bits.wrapping_mul(0x0102_0408_1020_4080) >> 56)
    })
}

impl Lanes for Scalar {
    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
        self.members_among(block, class)
    }

    fn members_among(self, text: &[u8], class: &ByteClass) -> u64 {
        let mut lane = text.len().min(64);
        let mut mask = 0;
        while lane > 0 {
            lane -= 1;
            mask = mask << 1 | class.contains(text[lane]) as u64;
        }
        mask
    }

    fn wide(self, block: &[u8; 64]) -> u64 {
        gather(block, |word| word)
    }

    fn continuations(self, block: &[u8; 64]) -> u64 {
        gather(block, |word| word & !(word << 1))
    }

    fn at_least(self, block: &[u8; 64], least: u8) -> u64 {
        gather(block, |word| (1..least.leading_ones()).fold(word, |all, bit| all & word << bit))
    }
}
