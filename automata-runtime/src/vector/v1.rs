//! How source from version 0.1 spells a set of bytes.

use super::byte_class::ByteClass;

impl ByteClass {
    /// For the bytes below 128 and then the rest: by low nibble, a bit for each high nibble.
    pub const fn new(columns: &[u8; 32]) -> Self {
        let (mut bits, mut index) = ([0; 32], 0);
        while index < columns.len() {
            let mut column = columns[index];
            while column != 0 {
                let byte = index / 16 * 128 + 16 * column.trailing_zeros() as usize + index % 16;
                bits[byte / 8] |= 1 << (byte % 8);
                column &= column - 1;
            }
            index += 1;
        }
        Self::of(&bits)
    }
}
