//! Sets of bytes.

/// A bit for each byte, the least first.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass([u8; 32]);

impl ByteClass {
    pub const NONE: Self = Self([0; 32]);
    pub const ALL: Self = Self([0xFF; 32]);
    /// The bytes that continue a character.
    pub(crate) const CONTINUATIONS: Self = {
        let mut bits = [0; 32];
        bits.split_at_mut(16).1.split_at_mut(8).0.copy_from_slice(&[0xFF; 8]);
        Self(bits)
    };

    pub const fn of(bits: &[u8; 32]) -> Self {
        Self(*bits)
    }

    #[inline(always)]
    pub(crate) const fn union(mut self, other: &Self) -> Self {
        let (ours, theirs) = (self.0.as_chunks_mut().0, other.0.as_chunks().0);
        ours[0] = (u128::from_ne_bytes(ours[0]) | u128::from_ne_bytes(theirs[0])).to_ne_bytes();
        ours[1] = (u128::from_ne_bytes(ours[1]) | u128::from_ne_bytes(theirs[1])).to_ne_bytes();
        self
    }

    #[inline(always)]
    pub(crate) fn is_all(&self) -> bool {
        self.0 == Self::ALL.0
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, byte: u8) -> bool {
        (self.0[byte as usize / 8] as u32 >> (byte % 8)) & 1 == 1
    }

    /// The bits for ASCII, and for the rest.
    #[cfg(feature = "simd")]
    #[inline(always)]
    pub(super) fn halves(&self) -> [&[u8; 16]; 2] {
        let halves = self.0.as_chunks().0;
        [&halves[0], &halves[1]]
    }
}
