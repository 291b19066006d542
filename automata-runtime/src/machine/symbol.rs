//! The two kinds of symbol that come in strings.

use core::fmt::Debug;

use crate::utf8;

/// `char` or `u8`: a symbol that a machine can read or write in bulk. No other type implements it.
///
/// Name it only to be generic over machines.
///
/// ```
/// use automata_runtime::machine::{Stream, Symbol};
///
/// fn accepts_all<S, I: Symbol>(mut stream: Stream<S, I>, chunks: &[&str]) -> bool {
///     chunks.iter().all(|chunk| stream.feed(chunk).is_ok()) && stream.finish().unwrap_or(false)
/// }
///
/// automata_runtime::automata! { language Digits(u8) = "[0-9]+"; }
/// assert!(accepts_all(Digits::stream(), &["12", "3"]));
/// ```
pub trait Symbol: Copy + Debug + Eq + Into<u32> + Send + Sync + sealed::Sealed + 'static {
    /// A string of these symbols: `str` or `[u8]`.
    type Slice: ?Sized + AsRef<[u8]>;

    #[doc(hidden)]
    const IS_CHAR: bool;

    #[doc(hidden)]
    const ZERO: Self;

    /// The first symbol of valid bytes, and its length.
    #[doc(hidden)]
    fn first_of(bytes: &[u8]) -> Option<(Self, usize)>;

    /// Valid bytes as a string.
    #[doc(hidden)]
    fn slice_of(bytes: &[u8]) -> &Self::Slice;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for char {}
    impl Sealed for u8 {}
}

impl Symbol for char {
    type Slice = str;
    const IS_CHAR: bool = true;
    const ZERO: Self = '\0';

    #[inline]
    fn first_of(bytes: &[u8]) -> Option<(Self, usize)> {
        if let [first @ 0..0x80, ..] = *bytes {
            return Some((first.into(), 1));
        }
        let (code, length) = utf8::decode(bytes, 0)?;
        Some((Self::from_u32(code)?, length))
    }

    #[inline]
    fn slice_of(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).expect("a machine writes whole characters")
    }
}

impl Symbol for u8 {
    type Slice = [Self];
    const IS_CHAR: bool = false;
    const ZERO: Self = 0;

    #[inline]
    fn first_of(bytes: &[u8]) -> Option<(Self, usize)> {
        Some((*bytes.first()?, 1))
    }

    #[inline]
    fn slice_of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}
