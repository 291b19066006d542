//! Sets of bytes, laid out for vector lookups.

use super::lanes::{Lanes, block_at, stretches};

/// The bit for each high nibble, in each half of a class.
pub(super) const LOWER_ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
pub(super) const UPPER_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];

/// For the bytes below 128 and then the rest: by low nibble, a bit for each high nibble.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass([u8; 32]);

/// Some positions in `base..end` at which a scanner's condition holds, and no others do.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits {
    pub base: usize,
    pub end: usize,
    pub mask: u64,
}

impl Hits {
    #[inline(always)]
    pub fn first(&self) -> usize {
        self.base + self.mask.trailing_zeros() as usize
    }

    /// Moves `from` to the next of these hits and returns true, or else past them.
    #[inline(always)]
    pub fn advance(&self, from: &mut usize) -> bool {
        if !(self.base..self.end).contains(from) {
            return false;
        }
        let later = self.mask >> (*from - self.base);
        *from = if later == 0 { self.end } else { *from + later.trailing_zeros() as usize };
        later != 0
    }
}

impl ByteClass {
    pub const NONE: Self = Self([0; 32]);
    pub const ALL: Self = Self([0xFF; 32]);

    pub const fn new(columns: &[u8; 32]) -> Self {
        Self(*columns)
    }

    #[inline(always)]
    pub(crate) fn union(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(ours, theirs)| *ours |= theirs);
        self
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, byte: u8) -> bool {
        self.flag(byte) >= 0x80
    }

    /// Bit 7 says whether `byte` is a member.
    #[inline(always)]
    pub(super) const fn flag(&self, byte: u8) -> u8 {
        self.0[((byte & 15) | ((byte >> 3) & 16)) as usize] << ((!byte >> 4) & 7)
    }

    #[inline(always)]
    pub(super) fn columns(&self) -> [&[u8; 16]; 2] {
        let halves = self.0.as_chunks().0;
        [&halves[0], &halves[1]]
    }

    /// The members in a text of at most 64 bytes, and the bytes past ASCII.
    #[inline(always)]
    pub(crate) fn members_and_wide(&self, lanes: impl Lanes, text: &[u8]) -> (u64, u64) {
        let [lower, upper] = self.columns();
        let [narrow, members, wide] = lanes.passing(
            text,
            [(lower, &LOWER_ROWS), (upper, &UPPER_ROWS), (&[0xFF; 16], &UPPER_ROWS)],
        );
        (narrow | members, wide)
    }

    /// The next positions from `base` on at which `length` members, at most 48, stand in a row.
    #[inline(always)]
    pub(crate) fn find_stretches(
        &self,
        lanes: impl Lanes,
        input: &[u8],
        mut base: usize,
        length: usize,
    ) -> Option<Hits> {
        let mut padding = [0; 64];
        while base + length <= input.len() {
            let (block, real) = block_at(input, base, &mut padding);
            let (mask, end) =
                (stretches(lanes.members(block, self) & real, length), base + 65 - length);
            if mask != 0 {
                return Some(Hits { base, end, mask });
            }
            base = end;
        }
        None
    }

    /// A position after `at`, and no later than the next member.
    #[inline(always)]
    pub(crate) fn toward_member<L: Lanes>(&self, lanes: L, input: &[u8], at: usize) -> usize {
        match input.get(at + 1..).and_then(<[u8]>::first_chunk) {
            Some(block) if L::ARE_VECTORS => {
                at + 1 + lanes.members(block, self).trailing_zeros() as usize
            }
            _ => at + 1,
        }
    }
}
