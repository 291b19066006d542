//! The two kinds of symbol that come in strings.

use core::fmt::Debug;
use core::ops::Index;
use core::ops::Range;

/// `str` or `[u8]`.
pub trait Source: AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + 'static {
    #[doc(hidden)]
    const IS_TEXT: bool;

    #[doc(hidden)]
    fn to_text(&self) -> Option<&str>;
}

impl Source for str {
    const IS_TEXT: bool = true;

    #[inline]
    fn to_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Source for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn to_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}

/// `char` or `u8`.
pub trait Symbol: Copy + Debug + Eq + 'static {
    /// A string of these symbols.
    type Slice: Source + ?Sized;

    /// The symbol at `at` and its length.
    #[doc(hidden)]
    fn at(input: &[u8], at: usize) -> (Option<Self>, usize);

    #[doc(hidden)]
    fn encode(self, buffer: &mut [u8; 4]) -> &Self::Slice;
}

impl Symbol for char {
    type Slice = str;

    #[inline(always)]
    fn at(input: &[u8], at: usize) -> (Option<Self>, usize) {
        char_at(input, at)
    }

    #[inline]
    fn encode(self, buffer: &mut [u8; 4]) -> &str {
        self.encode_utf8(buffer)
    }
}

impl Symbol for u8 {
    type Slice = [Self];

    #[inline(always)]
    fn at(input: &[u8], at: usize) -> (Option<Self>, usize) {
        (input.get(at).copied(), 1)
    }

    #[inline]
    fn encode(self, buffer: &mut [u8; 4]) -> &[Self] {
        buffer[0] = self;
        &buffer[..1]
    }
}
