//! Sets of bytes, laid out for vector lookups.

/// For the bytes below 128 and then the rest: by low nibble, a bit for each high nibble.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass([u8; 32]);

impl ByteClass {
    pub const NONE: Self = Self([0; 32]);
    pub const ALL: Self = Self([0xFF; 32]);
    /// The bytes past ASCII.
    pub(crate) const WIDE: Self = {
        let mut columns = [0xFF; 32];
        columns.split_at_mut(16).0.copy_from_slice(&[0; 16]);
        Self(columns)
    };

    pub const fn new(columns: &[u8; 32]) -> Self {
        Self(*columns)
    }

    #[inline(always)]
    pub(crate) const fn union(mut self, other: &Self) -> Self {
        let mut index = 0;
        while index < self.0.len() {
            self.0[index] |= other.0[index];
            index += 1;
        }
        self
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, byte: u8) -> bool {
        let column = self.0[((byte & 15) | ((byte >> 3) & 16)) as usize];
        (column as u32 >> ((byte >> 4) & 7)) & 1 == 1
    }

    #[cfg(feature = "simd")]
    #[inline(always)]
    pub(super) fn columns(&self) -> [&[u8; 16]; 2] {
        let halves = self.0.as_chunks().0;
        [&halves[0], &halves[1]]
    }
}
