//! Why an input is not in a grammar's language.

use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

use super::tables::{Stuck, Tables};
use crate::machine::Symbol;

/// A message lists no more ranges than this.
const MOST_SHOWN: usize = 12;

/// The first position at which an input stops being the start of a word, and what could stand there.
///
/// It depends on the language alone, not on how the grammar is written or parsed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParseError<I = char> {
    position: usize,
    found: Option<I>,
    expected: Vec<RangeInclusive<I>>,
    expects_end: bool,
}

impl<I: Symbol> ParseError<I> {
    pub(super) fn new(tables: &Tables, input: &[u8], stuck: &Stuck) -> Self {
        let mut ranges: Vec<(u32, u32)> = Vec::new();
        let mut first = 0;
        for run in 0..tables.runs.count() / 2 {
            let (last, class) = (tables.runs.get(2 * run) as u32, tables.runs.get(2 * run + 1));
            if stuck.sets.iter().any(|&set| tables.holds(set, class)) {
                match ranges.last_mut() {
                    Some((_, end)) if after(*end) == first => *end = last,
                    _ => ranges.push((first, last)),
                }
            }
            first = after(last);
        }
        let range = |(first, last)| Some(from_code(first)?..=from_code(last)?);
        Self {
            position: stuck.at,
            found: I::first_of(&input[stuck.at..]).map(|(symbol, _)| symbol),
            expected: ranges.into_iter().filter_map(range).collect(),
            expects_end: stuck.may_end,
        }
    }

    /// The offset in bytes.
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The symbol there; `None` at the end of the input.
    pub const fn found(&self) -> Option<I> {
        self.found
    }

    /// The symbols that could stand there, in order.
    pub fn expected(&self) -> &[RangeInclusive<I>] {
        &self.expected
    }

    /// Whether the input could have ended there.
    pub const fn expects_end(&self) -> bool {
        self.expects_end
    }
}

/// The next symbol. No character is a surrogate.
fn after(symbol: u32) -> u32 {
    if symbol == 0xD7FF { 0xE000 } else { symbol + 1 }
}

fn from_code<I: Symbol>(code: u32) -> Option<I> {
    let (mut buffer, byte) = ([0; 4], [code as u8]);
    let bytes =
        if I::IS_CHAR { char::from_u32(code)?.encode_utf8(&mut buffer).as_bytes() } else { &byte };
    I::first_of(bytes).map(|(symbol, _)| symbol)
}

fn write_symbol<I: Symbol>(symbol: I, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match symbol.into() as u8 {
        _ if I::IS_CHAR => write!(f, "{symbol:?}"),
        b'"' => f.write_str("'\"'"),
        byte => write!(f, "'{}'", byte.escape_ascii()),
    }
}

impl<I: Symbol> fmt::Display for ParseError<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = &self.expected[..self.expected.len().min(MOST_SHOWN)];
        let others =
            [(self.expected.len() > MOST_SHOWN, "another symbol"), (self.expects_end, "the end")];
        let others = others.into_iter().filter_map(|(applies, text)| applies.then_some(text));
        let count = shown.len() + others.clone().count();
        let separator = |index: usize| match index {
            0 => "expected ",
            _ if index + 1 == count => " or ",
            _ => ", ",
        };
        for (index, range) in shown.iter().enumerate() {
            f.write_str(separator(index))?;
            write_symbol(*range.start(), f)?;
            if range.start() != range.end() {
                f.write_str("..=")?;
                write_symbol(*range.end(), f)?;
            }
        }
        for (index, text) in others.enumerate() {
            write!(f, "{}{text}", separator(shown.len() + index))?;
        }
        if count == 0 {
            return f.write_str("the grammar derives no word");
        }
        write!(f, " at position {}, found ", self.position)?;
        match self.found {
            Some(symbol) => write_symbol(symbol, f),
            None => f.write_str("the end"),
        }
    }
}

impl<I: Symbol> core::error::Error for ParseError<I> {}
