//! Support for `#[derive(FromRegex)]`.

use core::fmt;
use core::ops::Range;
use core::str::FromStr;

/// Gives a struct or an enum a `parse` function that matches the whole input and fills the
/// fields from the groups.
///
/// ```
/// use automata_runtime::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"(?<host>[\w.-]+)(?::(?<port>[0-9]+))?")]
/// struct Address<'a> { host: &'a str, port: Option<u16> }
///
/// assert_eq!(Address::parse("example.org:80")?, Address { host: "example.org", port: Some(80) });
/// assert_eq!(Address::parse("example.org:99999").unwrap_err().field(), Some("port"));
/// # Ok::<(), automata_runtime::ParseError>(())
/// ```
///
/// Named fields take the group of the same name, and tuple fields the groups in order. A field is
/// a `&str`, any `FromStr` type, or an `Option` of either, which it must be if its group can be
/// absent. An enum has a pattern on each variant, and the first that matches decides. A type that
/// borrows nothing also implements `FromStr`.
///
/// Named pieces may follow a pattern, as in [`regex!`](crate::regex!). Those on an enum, as in
/// `#[regex(number = "[0-9]+")]`, serve all its variants.
///
/// `#[regex(crate = path)]` on the type names a renamed runtime.
#[cfg(feature = "regex")]
pub use automata_macros::FromRegex;

use super::{Captures, Regex};

/// Why the `parse` of `#[derive(FromRegex)]` failed.
///
/// ```
/// use automata_runtime::{FromRegex, ParseErrorKind};
///
/// #[derive(FromRegex, Debug)]
/// #[regex("(?<percent>[0-9]+)%")]
/// struct Share { percent: u8 }
///
/// assert_eq!(Share::parse("half").unwrap_err().kind(), ParseErrorKind::NoMatch);
/// let error = Share::parse("300%").unwrap_err();
/// assert_eq!((error.kind(), error.field()), (ParseErrorKind::Conversion, Some("percent")));
/// assert_eq!((error.text(), error.span()), ("300", 0..3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    type_name: &'static str,
    field: Option<&'static str>,
    span: Range<usize>,
    text: Kept,
    #[cfg(feature = "alloc")]
    cause: Option<alloc::boxed::Box<str>>,
}

/// The kinds of [`ParseError`], which has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The input as a whole matches no pattern of the type.
    NoMatch,
    /// A group's text is not a value of its field's type.
    Conversion,
}

impl ParseError {
    /// What went wrong.
    pub fn kind(&self) -> ParseErrorKind {
        if self.field.is_some() { ParseErrorKind::Conversion } else { ParseErrorKind::NoMatch }
    }

    /// The field that could not be converted; for a tuple, its index.
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    /// Where the text at fault is in the input, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text at fault. Without the `alloc` feature, at most its first 40 bytes.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, type_name) = (self.text(), self.type_name);
        let cut = if text.len() < self.span.len() { "…" } else { "" };
        match self.field {
            None => write!(f, "{text:?}{cut} does not match the pattern of `{type_name}`")?,
            Some(field) => {
                write!(f, "invalid value {text:?}{cut} for field `{field}` of `{type_name}`")?
            }
        }
        #[cfg(feature = "alloc")]
        if let Some(cause) = &self.cause {
            write!(f, ": {cause}")?;
        }
        Ok(())
    }
}

impl core::error::Error for ParseError {}

#[cfg(feature = "alloc")]
type Kept = alloc::string::String;

#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug, PartialEq, Eq)]
struct Kept {
    bytes: [u8; 40],
    length: usize,
}

#[cfg(not(feature = "alloc"))]
impl Kept {
    fn from(text: &str) -> Self {
        let mut bytes = [0; 40];
        let length = (0..=bytes.len()).rfind(|&length| text.is_char_boundary(length)).unwrap_or(0);
        bytes[..length].copy_from_slice(&text.as_bytes()[..length]);
        Self { bytes, length }
    }

    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

#[doc(hidden)]
pub fn no_match(type_name: &'static str, text: &str) -> ParseError {
    ParseError {
        type_name,
        field: None,
        span: 0..text.len(),
        text: Kept::from(text),
        #[cfg(feature = "alloc")]
        cause: None,
    }
}

/// The groups of a match, on their way into fields.
#[doc(hidden)]
#[derive(Debug)]
pub struct Fields<'h> {
    type_name: &'static str,
    captures: Captures<'h>,
}

impl<'h> Fields<'h> {
    #[inline]
    pub fn of(type_name: &'static str, regex: &Regex, text: &'h str) -> Option<Self> {
        regex.captures(text).map(|captures| Self { type_name, captures })
    }

    #[inline]
    pub fn has(&self, group: usize) -> bool {
        self.captures.get(group).is_some()
    }

    #[inline]
    pub fn text(&self, group: usize) -> &'h str {
        self.captures.get(group).map_or("", |found| found.as_str())
    }

    #[inline]
    pub fn parse<T: FromStr>(&self, group: usize) -> Result<T, Why<T::Err>> {
        self.text(group).parse().map_err(Why)
    }

    #[cold]
    pub fn error(
        &self,
        group: usize,
        field: &'static str,
        cause: Option<&dyn fmt::Display>,
    ) -> ParseError {
        #[cfg(not(feature = "alloc"))]
        let _ = cause;
        ParseError {
            field: Some(field),
            span: self.captures.get(group).map_or(0..0, |found| found.range()),
            #[cfg(feature = "alloc")]
            cause: cause.map(|cause| alloc::format!("{cause}").into()),
            ..no_match(self.type_name, self.text(group))
        }
    }
}

/// A conversion's error. `(&why).cause()` finds [`Speaks`] if it can be shown, else [`Quiet`].
#[doc(hidden)]
#[derive(Debug)]
pub struct Why<E>(E);

#[doc(hidden)]
pub trait Speaks {
    fn cause(&self) -> Option<&dyn fmt::Display>;
}

impl<E: fmt::Display> Speaks for Why<E> {
    fn cause(&self) -> Option<&dyn fmt::Display> {
        Some(&self.0)
    }
}

#[doc(hidden)]
pub trait Quiet {
    fn cause(&self) -> Option<&dyn fmt::Display> {
        None
    }
}

impl<E> Quiet for &Why<E> {}
