//! Lines and columns, counted only when they are asked for.

use core::fmt;

use crate::utf8::is_continuation;

/// A place in a text, as an editor shows it. It prints as `line:column`.
///
/// A [`Locator`] finds it for any offset, and has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1. Each line feed ends a line.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns offsets into lines and columns. It counts on from its last answer, so offsets asked for
/// in order cost one pass over the text in all.
///
/// ```
/// use automata_runtime::lexer::Locator;
///
/// assert_eq!(Locator::new("one\nπ = 3").locate(7).to_string(), "2:3");
/// ```
#[derive(Clone, Debug)]
pub struct Locator<'s> {
    source: &'s [u8],
    last: Mark,
}

impl<'s> Locator<'s> {
    /// A locator for text or for bytes.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { source: source.as_ref(), last: Mark::START }
    }

    /// Where the byte at `offset` is. An offset past the end stands for the end.
    pub fn locate(&mut self, offset: usize) -> Location {
        self.last.move_to(self.source, offset.min(self.source.len()))
    }
}

/// An offset whose location is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub offset: usize,
    location: Location,
}

impl Mark {
    pub const START: Self = Self { offset: 0, location: Location { line: 1, column: 1 } };

    pub fn move_to(&mut self, source: &[u8], offset: usize) -> Location {
        let Location { line, column } = self.location;
        let between = &source[offset.min(self.offset)..offset.max(self.offset)];
        let lines = memchr::memchr_iter(b'\n', between).count();
        let is_forward = offset >= self.offset;
        self.location = match lines {
            0 if is_forward => Location { line, column: column + characters(between) },
            0 => Location { line, column: column - characters(between) },
            _ if is_forward => Location { line: line + lines, column: column_after(between) },
            _ => Location { line: line - lines, column: column_after(&source[..offset]) },
        };
        self.offset = offset;
        self.location
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
}

fn column_after(bytes: &[u8]) -> usize {
    1 + characters(&bytes[memchr::memrchr(b'\n', bytes).map_or(0, |feed| feed + 1)..])
}
