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

    /// The first symbol from this number on.
    #[doc(hidden)]
    fn from_code(code: u32) -> Option<Self>;

    /// The symbol before another, or else the last of all.
    #[doc(hidden)]
    fn before(next: Option<Self>) -> Self;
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

    fn from_code(code: u32) -> Option<Self> {
        Self::from_u32(if (0xD800..0xE000).contains(&code) { 0xE000 } else { code })
    }

    fn before(next: Option<Self>) -> Self {
        next.and_then(|next| ('\0'..next).next_back()).unwrap_or(Self::MAX)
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

    fn from_code(code: u32) -> Option<Self> {
        code.try_into().ok()
    }

    fn before(next: Option<Self>) -> Self {
        next.unwrap_or(0).wrapping_sub(1)
    }
}
