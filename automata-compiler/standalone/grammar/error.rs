//! Why an input has no tree.

use core::fmt;
use core::ops::Range;
use core::ops::RangeInclusive;

/// The first position at which an input stops being the start of a word, and what could stand there.
///
/// Over tokens, it displays with the line, the column and the names of rules and tokens. Over
/// characters, `{:#}` does that, and `{}` gives the offset and ranges of characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParseError<I = char>(Box<Details<I>>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Details<I> {
    span: Range<usize>,
    location: Location,
    found: Option<I>,
    expected: Vec<RangeInclusive<I>>,
    names: Vec<&'static str>,
    may_end: bool,
    cause: Cause<I>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Cause<I> {
    /// With the symbols that none of the names covers.
    Symbol(Vec<RangeInclusive<I>>),
    /// With its text in quotes.
    Token(String),
    /// With what the lexer says.
    Lexer(String),
}

impl<I: Symbol> ParseError<I> {
    fn new(
        input: &[u8],
        span: Range<usize>,
        expected: Vec<RangeInclusive<I>>,
        Expected { names, may_end, .. }: Expected,
        cause: Cause<I>,
    ) -> Self {
        let location = Locator::new(input).locate(span.start);
        let found = I::at(input, span.start).0;
        Self(Box::new(Details { span, location, found, expected, names, may_end, cause }))
    }

    /// The offset in bytes.
    #[must_use]
    pub const fn position(&self) -> usize {
        self.0.span.start
    }

    /// The bytes of the token or the symbol that is there; empty at the end of the input.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line and the column.
    #[must_use]
    pub const fn location(&self) -> Location {
        self.0.location
    }

    /// The symbol there, or the first of the token there; `None` at the end of the input.
    #[must_use]
    pub const fn found(&self) -> Option<I> {
        self.0.found
    }

    /// The symbols that could stand there, or begin a token that could, in order.
    #[must_use]
    pub fn expected(&self) -> &[RangeInclusive<I>] {
        &self.0.expected
    }

    /// The rules that could begin there, and then the tokens that none of them begins with.
    #[must_use]
    pub fn expected_names(&self) -> &[&'static str] {
        &self.0.names
    }

    /// Whether the input could have ended there.
    #[must_use]
    pub const fn expects_end(&self) -> bool {
        self.0.may_end
    }

    /// A list in words.
    fn choices(&self, names: &[&str], ranges: &[RangeInclusive<I>]) -> String {
        const MOST_NAMES: usize = 24;
        const MOST_RANGES: usize = 12;
        let mut choices: Vec<String> =
            names.iter().take(MOST_NAMES).map(|&name| name.into()).collect();
        choices.extend(ranges.iter().take(MOST_RANGES).map(|range| {
            let [first, last] = [range.start(), range.end()].map(|&symbol| shown(symbol));
            if first == last {
                first
            } else {
                first + "..=" + &last
            }
        }));
        choices.extend((names.len() > MOST_NAMES).then(|| "another token".into()));
        choices.extend((ranges.len() > MOST_RANGES).then(|| "another symbol".into()));
        choices.extend(self.0.may_end.then(|| "the end".into()));
        let last = choices.pop().unwrap_or_default();
        if choices.is_empty() {
            last
        } else {
            choices.join(", ") + " or " + &last
        }
    }
}

impl<I: Symbol> fmt::Display for ParseError<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { location: Location { line, column }, expected, names, cause, .. } = &*self.0;
        let found = match (self.0.found, cause) {
            (None, _) => "the end".into(),
            (_, Cause::Token(text)) => text.clone(),
            (Some(symbol), _) => shown(symbol),
        };
        let choices = match cause {
            Cause::Lexer(fault) => return write!(f, "{fault} at line {line}, column {column}"),
            _ if expected.is_empty() && !self.0.may_end => {
                return f.write_str("the grammar derives no word");
            }
            Cause::Symbol(_) if !f.alternate() => {
                let (choices, position) = (self.choices(&[], expected), self.position());
                return write!(f, "expected {choices} at position {position}, found {found}");
            }
            Cause::Symbol(unnamed) => self.choices(names, unnamed),
            Cause::Token(_) => self.choices(names, &[]),
        };
        write!(f, "expected {choices} at line {line}, column {column}, found {found}")
    }
}

impl<I: Symbol> core::error::Error for ParseError<I> {}

/// The stretches that begin at `firsts` and are chosen, with neighbours joined.
fn chosen_ranges<I: Symbol>(firsts: &[I], is_chosen: &[bool]) -> Vec<RangeInclusive<I>> {
    let mut ranges = Vec::new();
    let mut start = 0;
    for alike in is_chosen.chunk_by(|a, b| a == b) {
        let end = start + alike.len();
        if alike[0] {
            ranges.push(firsts[start]..=I::before(firsts.get(end).copied()));
        }
        start = end;
    }
    ranges
}

fn shown<I: Symbol>(symbol: I) -> String {
    match symbol.encode(&mut [0; 4]).as_ref() {
        _ if <I::Slice as Source>::IS_TEXT => alloc::format!("{symbol:?}"),
        b"\"" => "'\"'".into(),
        byte => alloc::format!("'{}'", byte.escape_ascii()),
    }
}

/// As a grammar would have it: one symbol in single quotes, and more in double ones.
fn quoted<I: Symbol>(token: &[u8]) -> String {
    const LONGEST: usize = 40;
    let start = &token[..token.len().min(LONGEST)];
    let cut = if start.len() < token.len() { "…" } else { "" };
    match I::at(token, 0) {
        (Some(only), length) if length == token.len() => shown(only),
        _ if <I::Slice as Source>::IS_TEXT => {
            let text = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            alloc::format!("{text:?}{cut}")
        }
        _ => alloc::format!("\"{}\"{cut}", start.escape_ascii()),
    }
}
