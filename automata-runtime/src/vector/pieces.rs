//! A short text in vectors, with no read past its end and no branch on its length.

/// Four pieces that cover a text of `N` to `4 * N` bytes. Those that would pass its end stand at its end.
#[inline(always)]
pub fn pieces<const N: usize>(text: &[u8]) -> Option<[&[u8; N]; 4]> {
    let last = text.len().checked_sub(N)?;
    let piece = |start: usize| text[start.min(last)..].first_chunk();
    Some([piece(0)?, piece(N)?, piece(2 * N)?, piece(last)?])
}

/// From a mask of the [`pieces`] of a text to one of the text.
#[inline(always)]
pub fn rejoin<const N: usize>(mask: u64, length: usize) -> u64 {
    mask & (u64::MAX >> (64 - length / N * N)) | (mask >> (3 * N)) << (length - N)
}

#[inline(always)]
pub fn joined([a, b, c, d]: [&[u8; 4]; 4]) -> [u8; 16] {
    let word = |piece: &[u8; 4]| u128::from(u32::from_le_bytes(*piece));
    (word(a) | word(b) << 32 | word(c) << 64 | word(d) << 96).to_le_bytes()
}
