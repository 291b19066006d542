//! A short text in vectors, with no read past its end and no branch on its length.

/// Four pieces that cover a text of `N` to `4 * N` bytes. Those that would pass its end stand at its end.
#[inline(always)]
pub fn pieces<const N: usize>(text: &[u8]) -> Option<[&[u8; N]; 4]> {
    let last = text.len().checked_sub(N)?;
    let second = text[last.min(N)..].first_chunk()?;
    let third = text[last.min(2 * N)..].first_chunk()?;
    Some([text.first_chunk()?, second, third, text.last_chunk()?])
}

/// From a mask of the [`pieces`] of a text to one of the text.
#[inline(always)]
pub fn rejoin<const N: usize>(mask: u64, length: usize) -> u64 {
    mask & (u64::MAX >> (64 - length / N * N)) | (mask >> (3 * N)) << (length - N)
}

#[inline(always)]
pub fn joined([a, b, c, d]: [&[u8; 4]; 4]) -> [u8; 16] {
    let low = u32::from_le_bytes(*a) as u128 | (u32::from_le_bytes(*b) as u128) << 32;
    let high = u32::from_le_bytes(*c) as u128 | (u32::from_le_bytes(*d) as u128) << 32;
    (low | high << 64).to_le_bytes()
}
