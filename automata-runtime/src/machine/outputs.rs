//! What one step writes, where that may be several symbols.

use core::fmt::{self, Write};
use core::iter::FusedIterator;

use super::symbol::Symbol;

/// The bytes of a record.
const RECORD: usize = 8;
/// How many of them are for symbols.
const ROOM: usize = 6;
const ECHOES: u8 = 1;
const CONTINUES: u8 = 2;

/// A part of an output: up to [`ROOM`] bytes of whole symbols, their count, and flags.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record(pub(super) [u8; RECORD]);

impl Record {
    const EMPTY: Self = Self([0; RECORD]);

    #[inline(always)]
    pub(super) const fn len(self) -> usize {
        self.0[ROOM] as usize & 7
    }

    /// Whether the symbol that was read follows these bytes.
    #[inline(always)]
    pub(super) const fn echoes(self) -> bool {
        self.0[ROOM + 1] & ECHOES != 0
    }

    /// Whether the output goes on in the next record.
    #[inline(always)]
    pub(super) const fn continues(self) -> bool {
        self.0[ROOM + 1] & CONTINUES != 0
    }
}

/// All the outputs of a machine. An output is known by the number of its first record.
#[derive(Clone, Copy, Debug)]
pub struct Texts(&'static [[u8; RECORD]]);

impl Texts {
    /// Takes eight bytes for each record.
    pub const fn new(records: &'static [u8]) -> Self {
        Self(records.as_chunks().0)
    }

    #[inline(always)]
    pub(super) const fn record(self, index: usize) -> Record {
        Record(self.0[index])
    }

    /// An output, given the symbol that it may echo.
    #[inline]
    pub const fn text<O: Symbol>(self, output: usize, read: Option<O>) -> Text<O> {
        Text { records: self.0.split_at(output).1, offset: 0, read }
    }

    /// The only symbol of an output, if it has one. See [`Self::text`].
    #[inline]
    pub const fn only_byte(self, output: usize, read: u8) -> Option<u8> {
        let record = self.record(output);
        match record.len() {
            0 if record.echoes() => Some(read),
            0 => None,
            _ => Some(record.0[0]),
        }
    }

    /// [`Self::only_byte`] for characters.
    #[inline]
    pub const fn only_char(self, output: usize, read: char) -> Option<char> {
        let record = self.record(output);
        match crate::utf8::decode(&record.0, 0) {
            _ if record.echoes() => Some(read),
            Some((code, _)) if record.len() > 0 => char::from_u32(code),
            _ => None,
        }
    }
}

/// The characters or bytes that one step of a `str` or `[u8]` machine writes, as an iterator.
///
/// ```
/// automata_runtime::automata! {
///     mealy Escape -> str { start text;  text { '<' => _ / "&lt;", c @ _ => _ / c } }
/// }
///
/// let mut machine = Escape::new();
/// assert_eq!(machine.step('<').unwrap(), "&lt;");
/// assert_eq!(machine.step('é').unwrap().collect::<Vec<char>>(), ['é']);
/// ```
#[derive(Clone)]
#[must_use = "this is the output of the step"]
pub struct Text<O> {
    records: &'static [[u8; RECORD]],
    /// Into the first record; one past its bytes once its echo is done.
    offset: usize,
    read: Option<O>,
}

impl<O: Symbol> Iterator for Text<O> {
    type Item = O;

    #[inline]
    fn next(&mut self) -> Option<O> {
        loop {
            let record = self.records.first().map_or(Record::EMPTY, |&bytes| Record(bytes));
            if let Some((symbol, length)) =
                record.0.get(self.offset..record.len()).and_then(O::first_of)
            {
                self.offset += length;
                return Some(symbol);
            }
            if record.echoes() && self.offset == record.len() {
                self.offset += 1;
                return self.read;
            }
            if !record.continues() {
                return None;
            }
            (self.records, self.offset) = (&self.records[1..], 0);
        }
    }
}

impl<O: Symbol> FusedIterator for Text<O> {}

impl<O: Symbol> fmt::Debug for Text<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl fmt::Display for Text<char> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|symbol| f.write_char(symbol))
    }
}

impl PartialEq<&str> for Text<char> {
    fn eq(&self, text: &&str) -> bool {
        self.clone().eq(text.chars())
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<&T> for Text<u8> {
    fn eq(&self, bytes: &&T) -> bool {
        self.clone().eq(bytes.as_ref().iter().copied())
    }
}

/// The values that one step of a `[T]` machine writes, as an iterator.
///
/// ```
/// automata_runtime::automata! {
///     mealy Manchester(bool) -> [i8] { start s;  s { false => _ / [1, -1], true => _ / [-1, 1] } }
/// }
///
/// assert!(Manchester::new().step(true).unwrap().eq([-1, 1]));
/// ```
#[derive(Clone)]
#[must_use = "this is the output of the step"]
pub struct Values<O: 'static> {
    /// `None` stands for `read`.
    pieces: &'static [Option<O>],
    read: Option<O>,
}

impl<O> Values<O> {
    #[doc(hidden)]
    pub const fn new(pieces: &'static [Option<O>], read: Option<O>) -> Self {
        Self { pieces, read }
    }
}

impl<O: Clone> Iterator for Values<O> {
    type Item = O;

    fn next(&mut self) -> Option<O> {
        self.pieces.split_off_first()?.as_ref().or(self.read.as_ref()).cloned()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.pieces.len(), Some(self.pieces.len()))
    }
}

impl<O: Clone> ExactSizeIterator for Values<O> {}
impl<O: Clone> FusedIterator for Values<O> {}

impl<O: Clone + fmt::Debug> fmt::Debug for Values<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The values, `N` at most, that one step works out from what it reads, as an iterator.
///
/// ```
/// automata_runtime::automata! {
///     mealy Nibbles(u8) -> [u8] { start s;  s { byte @ _ => _ / [byte >> 4, byte & 15] } }
/// }
///
/// assert!(Nibbles::new().step(0x2A).unwrap().eq([2, 10]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "this is the output of the step"]
pub struct Computed<O, const N: usize> {
    values: [Option<O>; N],
}

impl<O, const N: usize> Computed<O, N> {
    #[doc(hidden)]
    pub const fn new(values: [Option<O>; N]) -> Self {
        Self { values }
    }
}

impl<O, const N: usize> Iterator for Computed<O, N> {
    type Item = O;

    #[inline]
    fn next(&mut self) -> Option<O> {
        self.values.iter_mut().find_map(Option::take)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.values.iter().flatten().count();
        (left, Some(left))
    }
}

impl<O, const N: usize> ExactSizeIterator for Computed<O, N> {}
impl<O, const N: usize> FusedIterator for Computed<O, N> {}
