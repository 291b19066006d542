//! The two kinds of input.

use core::ops::Range;

/// What a lexer reads: `str` or `[u8]`.
pub trait Source: Sealed {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed: AsRef<[u8]> + core::fmt::Debug + 'static {
    type Regex;
    #[cfg(feature = "alloc")]
    type Buffer: core::ops::Deref<Target = Self> + Clone + Default;

    const IS_TEXT: bool;

    /// Panics if `range` is past the end, or splits a character of text.
    fn part(&self, range: Range<usize>) -> &Self;

    fn to_text(&self) -> Option<&str>;

    /// Groups 1 to `N` of the first match from `start` on.
    fn groups<const N: usize>(&self, regex: &Self::Regex, start: usize) -> [Option<&Self>; N];

    /// Drops the first `removed` bytes of `buffer`, and adds `self` to its end.
    #[cfg(feature = "alloc")]
    fn refill(&self, buffer: &mut Self::Buffer, removed: usize);
}

impl Sealed for str {
    type Regex = crate::Regex;
    #[cfg(feature = "alloc")]
    type Buffer = alloc::string::String;

    const IS_TEXT: bool = true;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    #[inline]
    fn to_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn groups<const N: usize>(&self, regex: &Self::Regex, start: usize) -> [Option<&Self>; N] {
        let captures = regex.captures_at(self, start);
        core::array::from_fn(|index| Some(captures.as_ref()?.get(index + 1)?.as_str()))
    }

    #[cfg(feature = "alloc")]
    fn refill(&self, buffer: &mut Self::Buffer, removed: usize) {
        buffer.drain(..removed);
        buffer.push_str(self);
    }
}

impl Sealed for [u8] {
    type Regex = crate::bytes::Regex;
    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    const IS_TEXT: bool = false;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    #[inline]
    fn to_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn groups<const N: usize>(&self, regex: &Self::Regex, start: usize) -> [Option<&Self>; N] {
        let captures = regex.captures_at(self, start);
        core::array::from_fn(|index| Some(captures.as_ref()?.get(index + 1)?.as_bytes()))
    }

    #[cfg(feature = "alloc")]
    fn refill(&self, buffer: &mut Self::Buffer, removed: usize) {
        buffer.drain(..removed);
        buffer.extend_from_slice(self);
    }
}
