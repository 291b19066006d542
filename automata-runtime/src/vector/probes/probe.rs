//! A class of bytes at one offset.

/// Stands beyond both ends of the input: it is no word character, and it ends a line.
const PADDING: u8 = b'\n';

#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// The buckets of each low nibble, and of each high one.
    pub(super) low: [u8; 16],
    pub(super) high: [u8; 16],
    pub(super) offset: u8,
    /// If `value` has all the bits of `ignored`, it passes only bytes with `byte | ignored == value`.
    pub(super) ignored: u8,
    pub(super) value: u8,
}

impl Probe {
    pub const fn new(offset: u8, low: &[u8; 16], high: &[u8; 16]) -> Self {
        Self { offset, low: *low, high: *high, ignored: u8::MAX, value: 0 }
    }

    /// Says that it passes only bytes with `byte | ignored == value`.
    pub const fn equal_to(self, ignored: u8, value: u8) -> Self {
        Self { ignored, value, ..self }
    }

    /// Whether it can compare, which is cheaper than looking up.
    #[inline(always)]
    pub(super) const fn compares(&self) -> bool {
        self.ignored & !self.value == 0
    }

    /// Whether it passes one byte alone.
    #[inline(always)]
    pub(super) const fn is_exact(&self) -> bool {
        self.ignored == 0
    }

    /// Whether the low nibble of a byte tells much of what it does, as for a letter of each word in a list.
    #[cfg(feature = "simd")]
    pub(super) const fn has_few_low_nibbles(&self) -> bool {
        let (mut buckets, mut nibble) = (0u8, 0);
        while nibble < self.low.len() {
            buckets |= self.low[nibble];
            nibble += 1;
        }
        u128::from_le_bytes(self.low).count_ones() <= 3 * buckets.count_ones()
    }

    /// Zero for a byte that passes a comparison.
    #[inline(always)]
    pub(super) fn difference(&self, byte: u8) -> u8 {
        (byte | self.ignored) ^ self.value
    }

    #[inline(always)]
    pub(super) const fn buckets(&self, byte: u8) -> u8 {
        self.low[byte as usize & 15] & self.high[byte as usize >> 4]
    }

    #[inline(always)]
    pub(super) const fn passes_padding(&self) -> bool {
        self.buckets(PADDING) != 0
    }

    /// The buckets of the byte at `index` less `behind`, which may be outside the input.
    #[inline(always)]
    pub(super) const fn buckets_at(&self, input: &[u8], index: usize, behind: usize) -> u8 {
        let at = (index + self.offset as usize).wrapping_sub(behind);
        self.buckets(if at < input.len() { input[at] } else { PADDING })
    }

    /// What it sees from each position of `text`.
    #[inline(always)]
    pub(super) fn view<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[usize::from(self.offset)..]
    }

    /// What it sees of the first `blocks` blocks of `text`.
    #[cfg(feature = "simd")]
    #[inline(always)]
    pub(super) fn column<'a>(&self, text: &'a [u8], blocks: usize) -> &'a [[u8; 64]] {
        self.view(text)[..64 * blocks].as_chunks().0
    }
}
