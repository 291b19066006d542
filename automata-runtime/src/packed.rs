//! Tables of integers stored in byte strings, least significant byte first.

macro_rules! packed {
    ($(#[$doc:meta])* $name:ident, $integer:ty, $width:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name(&'static [[u8; $width]]);

        impl $name {
            pub const fn new(bytes: &'static [u8]) -> Self {
                Self(bytes.as_chunks().0)
            }

            #[inline(always)]
            pub const fn get(self, index: usize) -> usize {
                <$integer>::from_le_bytes(self.0[index]) as usize
            }

            #[inline(always)]
            pub const fn count(self) -> usize {
                self.0.len()
            }
        }
    };
}

packed!(
    /// 16-bit entries.
    Halves, u16, 2
);
packed!(
    /// 32-bit entries.
    Words, u32, 4
);

/// 64-bit entries.
#[derive(Clone, Copy, Debug)]
pub struct Longs(&'static [[u8; 8]]);

impl Longs {
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> u64 {
        u64::from_le_bytes(self.0[index])
    }

    /// The entries from `index` on.
    #[inline(always)]
    pub const fn from(self, index: usize) -> Self {
        Self(self.0.split_at(index).1)
    }
}

/// The eight bytes from `at`, which is inside the input, with zeros past its end.
#[inline(always)]
pub fn word_at(input: &[u8], at: usize) -> u64 {
    if let Some(bytes) = input[at..].first_chunk() {
        return u64::from_le_bytes(*bytes);
    }
    match input.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> ((8 * (at + 8 - input.len())) & 63),
        None => input[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
