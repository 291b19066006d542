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

            #[inline]
            pub const fn get(self, index: usize) -> usize {
                <$integer>::from_le_bytes(self.0[index]) as usize
            }

            #[inline]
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
