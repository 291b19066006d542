//! Lines and columns.

use core::fmt;

/// A place in a text, as an editor shows it. It prints as `line:column`.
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
struct Mark {
    offset: usize,
    location: Location,
}

impl Mark {
    const START: Self = Self { offset: 0, location: Location { line: 1, column: 1 } };

    fn move_to(&mut self, source: &[u8], offset: usize) -> Location {
        let Location { line, column } = self.location;
        let between = &source[offset.min(self.offset)..offset.max(self.offset)];
        let lines = between.split(|&byte| byte == b'\n').count() - 1;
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
    1 + characters(
        &bytes[bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |feed| feed + 1)..],
    )
}
