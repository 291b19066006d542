//! Why an input has no tree.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Range, RangeInclusive};

use crate::lexer::{Location, Locator};
use crate::machine::Symbol;

/// A message lists no more ranges than this.
const MOST_RANGES: usize = 12;
/// A message lists no more tokens than this.
const MOST_NAMES: usize = 24;
/// A message shows no more bytes of a token than this.
const LONGEST_TOKEN: usize = 40;

/// The first position at which an input stops being the start of a word, and what could stand there.
///
/// Over tokens, it displays with the line, the column and the names of rules and tokens. Over
/// characters, `{:#}` does that, and `{}` gives the offset and ranges of characters.
///
/// Two are equal if the position, the symbol found and the symbols expected are. Over characters,
/// those depend on the language alone, and not on how the grammar is written or parsed.
///
/// ```
/// automata_runtime::automata! {
///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
/// }
///
/// let error = Data::parse("[a [b]] c").unwrap_err();
/// assert_eq!(error.to_string(), "expected the end at line 1, column 9, found 'c'");
/// assert_eq!((error.span(), error.found()), (8..9, Some('c')));
/// ```
#[derive(Clone, Debug)]
pub struct ParseError<I = char> {
    position: usize,
    found: Option<I>,
    expected: Vec<RangeInclusive<I>>,
    expects_end: bool,
    details: Box<Details<I>>,
}

#[derive(Clone, Debug)]
struct Details<I> {
    end: usize,
    location: Location,
    names: Vec<&'static str>,
    cause: Cause<I>,
}

#[derive(Clone, Debug)]
enum Cause<I> {
    /// With the symbols that none of the names covers.
    Symbol(Vec<RangeInclusive<I>>),
    /// With its text in quotes.
    Token(String),
    /// With what the lexer says of it.
    InvalidToken(String),
    MemoryLimit(usize),
}

/// Ranges of code points or bytes, in order.
pub(super) type Ranges = Vec<(u32, u32)>;

/// What could stand at a fault.
pub(super) struct Expected {
    pub ranges: Ranges,
    pub names: Vec<&'static str>,
    pub may_end: bool,
}

impl<I: Symbol> ParseError<I> {
    fn new(input: &[u8], span: Range<usize>, expected: Expected, cause: Cause<I>) -> Self {
        let location = Locator::new(input).locate(span.start);
        Self {
            position: span.start,
            found: I::first_of(&input[span.start..]).map(|(symbol, _)| symbol),
            expected: of_symbols(expected.ranges),
            expects_end: expected.may_end,
            details: Box::new(Details { end: span.end, location, names: expected.names, cause }),
        }
    }

    pub(super) fn at_symbol(input: &[u8], at: usize, expected: Expected, unnamed: Ranges) -> Self {
        let width = I::first_of(&input[at..]).map_or(0, |(_, width)| width);
        Self::new(input, at..at + width, expected, Cause::Symbol(of_symbols(unnamed)))
    }

    pub(super) fn at_token(
        input: &[u8],
        span: Range<usize>,
        expected: Expected,
        fault: Option<String>,
    ) -> Self {
        let cause = fault
            .map_or_else(|| Cause::Token(quoted::<I>(&input[span.clone()])), Cause::InvalidToken);
        Self::new(input, span, expected, cause)
    }

    pub(super) fn past_limit(limit: usize) -> Self {
        let nothing = Expected { ranges: Vec::new(), names: Vec::new(), may_end: false };
        Self::new(&[], 0..0, nothing, Cause::MemoryLimit(limit))
    }

    /// The offset in bytes.
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The bytes of the token or the symbol that is there; empty at the end of the input.
    pub fn span(&self) -> Range<usize> {
        self.position..self.details.end
    }

    /// The line and the column.
    pub fn location(&self) -> Location {
        self.details.location
    }

    /// The symbol there, or the first of the token there; `None` at the end of the input.
    pub const fn found(&self) -> Option<I> {
        self.found
    }

    /// The symbols that could stand there, or begin a token that could, in order.
    pub fn expected(&self) -> &[RangeInclusive<I>] {
        &self.expected
    }

    /// The rules that could begin there, and then the tokens that none of them begins with. A rule
    /// with only one way to begin goes by that token.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// assert_eq!(Data::parse("[a").unwrap_err().expected_names(), ["'['", "']'", "Name"]);
    /// ```
    pub fn expected_names(&self) -> &[&'static str] {
        &self.details.names
    }

    /// Whether the input could have ended there.
    pub const fn expects_end(&self) -> bool {
        self.expects_end
    }

    /// Whether the parse was given up for its limit on memory. Such an error says nothing of the
    /// input, and its position is 0.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// let deep = "[".repeat(10_000);
    /// assert!(Data::parse_with_limit(&deep, 4096).unwrap_err().is_past_limit());
    /// ```
    pub fn is_past_limit(&self) -> bool {
        matches!(self.details.cause, Cause::MemoryLimit(_))
    }

    fn write_expected(
        &self,
        names: &[&str],
        ranges: &[RangeInclusive<I>],
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let others = [
            (names.len() > MOST_NAMES, "another token"),
            (ranges.len() > MOST_RANGES, "another symbol"),
            (self.expects_end, "the end"),
        ];
        let others = others.into_iter().filter_map(|(applies, text)| applies.then_some(text));
        let names = names.iter().take(MOST_NAMES).map(|name| Choice::Name(name));
        let ranges = ranges.iter().take(MOST_RANGES).map(Choice::Range);
        let choices = names.chain(ranges).chain(others.map(Choice::Name));
        let count = choices.clone().count();
        for (index, choice) in choices.enumerate() {
            f.write_str(match index {
                0 => "expected ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            })?;
            match choice {
                Choice::Name(name) => f.write_str(name)?,
                Choice::Range(range) => {
                    write_symbol(*range.start(), f)?;
                    if range.start() != range.end() {
                        f.write_str("..=")?;
                        write_symbol(*range.end(), f)?;
                    }
                }
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Choice<'a, I> {
    Name(&'a str),
    Range(&'a RangeInclusive<I>),
}

/// Adds a range that begins no earlier than the last.
pub(super) fn append(ranges: &mut Ranges, first: u32, last: u32) {
    match ranges.last_mut() {
        Some((_, end)) if after(*end) >= first => *end = last.max(*end),
        _ => ranges.push((first, last)),
    }
}

/// The next symbol. No character is a surrogate.
pub(super) fn after(symbol: u32) -> u32 {
    if symbol == 0xD7FF { 0xE000 } else { symbol + 1 }
}

fn of_symbols<I: Symbol>(ranges: Ranges) -> Vec<RangeInclusive<I>> {
    ranges
        .into_iter()
        .filter_map(|(first, last)| Some(from_code(first)?..=from_code(last)?))
        .collect()
}

fn from_code<I: Symbol>(code: u32) -> Option<I> {
    let (mut buffer, byte) = ([0; 4], [code as u8]);
    let bytes =
        if I::IS_CHAR { char::from_u32(code)?.encode_utf8(&mut buffer).as_bytes() } else { &byte };
    I::first_of(bytes).map(|(symbol, _)| symbol)
}

/// As a grammar would have it: one symbol in single quotes, and more in double ones.
fn quoted<I: Symbol>(token: &[u8]) -> String {
    let shown = &token[..token.len().min(LONGEST_TOKEN)];
    let cut = if shown.len() < token.len() { "…" } else { "" };
    let text = shown.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    match (I::first_of(token), I::IS_CHAR) {
        (Some((only, width)), true) if width == token.len() => alloc::format!("{only:?}"),
        (_, true) => alloc::format!("{text:?}{cut}"),
        _ if token.len() == 1 => alloc::format!("'{}'", token.escape_ascii()),
        _ => alloc::format!("\"{}\"{cut}", shown.escape_ascii()),
    }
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
        let Details { location: Location { line, column }, names, cause, .. } = &*self.details;
        match cause {
            Cause::MemoryLimit(usize::MAX) => {
                return f.write_str("the input is too large to parse");
            }
            Cause::MemoryLimit(limit) => {
                return write!(f, "parsing needs more than the limit of {limit} bytes of memory");
            }
            Cause::InvalidToken(fault) => {
                return write!(f, "{fault} at line {line}, column {column}");
            }
            _ if self.expected.is_empty() && !self.expects_end => {
                return f.write_str("the grammar derives no word");
            }
            Cause::Symbol(_) if !f.alternate() => self.write_expected(&[], &self.expected, f)?,
            Cause::Symbol(unnamed) => self.write_expected(names, unnamed, f)?,
            Cause::Token(_) => self.write_expected(names, &[], f)?,
        }
        match cause {
            Cause::Symbol(_) if !f.alternate() => {
                write!(f, " at position {}, found ", self.position)?
            }
            _ => write!(f, " at line {line}, column {column}, found ")?,
        }
        match (self.found, cause) {
            (None, _) => f.write_str("the end"),
            (_, Cause::Token(text)) => f.write_str(text),
            (Some(symbol), _) => write_symbol(symbol, f),
        }
    }
}

impl<I> ParseError<I> {
    fn key(&self) -> (usize, &Option<I>, &[RangeInclusive<I>], bool) {
        (self.position, &self.found, &self.expected, self.expects_end)
    }
}

impl<I: PartialEq> PartialEq for ParseError<I> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<I: Eq> Eq for ParseError<I> {}

impl<I: Hash> Hash for ParseError<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl<I: Symbol> core::error::Error for ParseError<I> {}
