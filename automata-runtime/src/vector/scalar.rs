//! [`Lanes`] in plain integer code.

use super::byte_class::ByteClass;
use super::lanes::{Lanes, Nibbles};
use super::probe::Probe;

#[derive(Clone, Copy)]
pub struct Scalar;

impl Scalar {
    /// Keeps the scalar code out of the function that chooses a level.
    #[inline(never)]
    #[allow(dead_code, reason = "targets other than x86 always have a vector level")]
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
    const ARE_VECTORS: bool = false;

    fn members(self, block: &[u8; 64], class: &ByteClass) -> u64 {
        gather(block, |word| u64::from_le_bytes(word.to_le_bytes().map(|byte| class.flag(byte))))
    }

    fn wide(self, block: &[u8; 64]) -> u64 {
        gather(block, |word| word)
    }

    fn continuations(self, block: &[u8; 64]) -> u64 {
        gather(block, |word| word & !(word << 1))
    }

    fn hits(self, probes: &[Probe], text: &[u8]) -> u64 {
        let [a, b, rest @ ..] = probes else { return u64::MAX };
        let mut mask = 0;
        for (lane, (&x, &y)) in a.view(text)[..64].iter().zip(b.view(text)).enumerate() {
            let passed = a.buckets(x) & b.buckets(y);
            if passed != 0 {
                let passed = rest
                    .iter()
                    .fold(passed, |passed, probe| passed & probe.buckets(probe.view(text)[lane]));
                mask |= u64::from(passed != 0) << lane;
            }
        }
        mask
    }

    fn passing(self, text: &[u8], tests: [Nibbles<'_>; 3]) -> [u64; 3] {
        let mut masks = [0; 3];
        for &byte in text.iter().rev() {
            for (mask, (low, high)) in masks.iter_mut().zip(tests) {
                let common = low[usize::from(byte & 15)] & high[usize::from(byte >> 4)];
                *mask = *mask << 1 | u64::from(common != 0);
            }
        }
        masks
    }

    /// Only comparisons are cheaper than [`Self::hits`]: the optimiser makes vectors of them.
    fn survey(self, probes: &[Probe], text: &[u8], blocks: usize) -> u64 {
        let (a, b, c) = (probes[0], probes[1], probes[probes.len() - 1]);
        if !(a.compares() && b.compares() && c.compares()) {
            return u64::MAX >> (64 - blocks);
        }
        let columns =
            a.column(text, blocks).iter().zip(b.column(text, blocks)).zip(c.column(text, blocks));
        columns.enumerate().fold(0, |flagged, (block, ((x, y), z))| {
            let differences =
                (0..64).map(|i| a.difference(x[i]) | b.difference(y[i]) | c.difference(z[i]));
            flagged | u64::from(differences.fold(0xFF, u8::min) == 0) << block
        })
    }
}
