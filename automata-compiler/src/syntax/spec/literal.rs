//! The values of literals, and sets of symbols written with them.

use super::cursor::{Cursor, Parsed};
use super::tokens::TokenKind;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    Char(char),
    Byte(u8),
    Integer(u64),
    Text(String),
    Bytes(Vec<u8>),
}

impl Cursor<'_> {
    /// `what` is such as "a character".
    pub fn literal(&mut self, what: &str) -> Parsed<Literal> {
        if self.kind() != Some(TokenKind::Literal) {
            return Err(self.expected(what));
        }
        let literal = match *self.text().as_bytes() {
            [b'\'', plain, b'\''] => Literal::Char(plain as char),
            [b'b', b'\'', plain, b'\''] => Literal::Byte(plain),
            [digit @ b'0'..=b'9'] => Literal::Integer(u64::from(digit - b'0')),
            _ => self.decode(what)?,
        };
        self.skip();
        Ok(literal)
    }

    fn decode(&self, what: &str) -> Parsed<Literal> {
        match syn::parse_str(self.text()) {
            Ok(syn::Lit::Char(literal)) => Ok(Literal::Char(literal.value())),
            Ok(syn::Lit::Byte(literal)) => Ok(Literal::Byte(literal.value())),
            Ok(syn::Lit::Str(literal)) => Ok(Literal::Text(literal.value())),
            Ok(syn::Lit::ByteStr(literal)) => Ok(Literal::Bytes(literal.value())),
            Ok(syn::Lit::Int(literal)) => {
                literal.base10_parse().map(Literal::Integer).map_err(|e| self.error(e.to_string()))
            }
            Ok(_) => Err(self.expected(what)),
            Err(_) => Err(self.error("this is not a valid Rust literal").with_help(
                match self.text().contains('"') {
                    true => "a backslash stands for itself only in a raw string: r\"\\d\"",
                    false => "single quotes hold exactly one character or escape",
                },
            )),
        }
    }

    /// All that is left, spelled so that `0x10` and `16` look alike. Suffixes stay, since they can
    /// change the value of an expression.
    pub fn canonical_spelling(self) -> String {
        self.spelled(|token| {
            let is_literal = token.kind() == Some(TokenKind::Literal);
            match is_literal.then(|| syn::parse_str(token.text()).ok()).flatten() {
                Some(syn::Lit::Int(n)) => format!("{}{}", n.base10_digits(), n.suffix()).into(),
                Some(syn::Lit::Float(n)) => match n.base10_parse::<f64>() {
                    Ok(value) if value.is_finite() => format!("{value:?}{}", n.suffix()).into(),
                    _ => token.text().into(),
                },
                Some(syn::Lit::Char(literal)) => format!("{:?}", literal.value()).into(),
                Some(syn::Lit::Str(literal)) => format!("{:?}", literal.value()).into(),
                _ => token.text().into(),
            }
        })
    }

    /// A string literal.
    pub fn string(&mut self, what: &str) -> Parsed<String> {
        let start = *self;
        match self.literal(what)? {
            Literal::Text(text) => Ok(text),
            _ => Err(start.expected(what)),
        }
    }

    /// One symbol of [`Domain::Char`] or [`Domain::Byte`]. A byte is `b'a'`, `97` or `'a'`.
    pub fn symbol(&mut self, domain: &Domain) -> Parsed<Symbol> {
        let (start, is_byte) = (*self, matches!(domain, Domain::Byte));
        let what = if is_byte { "a byte" } else { "a character such as 'a'" };
        match self.literal(what)? {
            Literal::Char(character) if !is_byte || character.is_ascii() => Ok(character.into()),
            Literal::Byte(byte) if is_byte => Ok(byte.into()),
            Literal::Integer(byte @ 0..=255) if is_byte => Ok(byte as Symbol),
            Literal::Byte(_) | Literal::Integer(0..=255) => {
                Err(start.expected(what).with_help("to read bytes, write `(u8)` after the name"))
            }
            _ => Err(start.expected(what)),
        }
    }

    /// A symbol, or a range such as `'a'..='z'`, `0..32` or `0x80..`.
    pub fn symbol_range(&mut self, domain: &Domain) -> Parsed<SymbolSet> {
        let start = *self;
        let first = if self.is("..") || self.is("..=") { 0 } else { self.symbol(domain)? };
        let last = if self.eat("..=") {
            Some(self.symbol(domain)?)
        } else if !self.eat("..") {
            return Ok(SymbolSet::single(first));
        } else if self.kind() == Some(TokenKind::Literal) {
            self.symbol(domain)?.checked_sub(1)
        } else {
            Some(Symbol::MAX)
        };
        match last.filter(|&last| first <= last) {
            Some(last) => Ok(SymbolSet::range(first, last).intersection(&domain.universe())),
            None => {
                Err(Diagnostic::error("this range is empty").at(self.since(start).whole_place()))
            }
        }
    }

    /// [`Self::symbol_range`]s joined by `|`.
    pub fn symbol_set(&mut self, domain: &Domain) -> Parsed<SymbolSet> {
        let first = self.symbol_range(domain)?;
        if !self.is("|") {
            return Ok(first);
        }
        let mut ranges = first.ranges().to_vec();
        while self.eat("|") {
            ranges.extend_from_slice(self.symbol_range(domain)?.ranges());
        }
        Ok(SymbolSet::from_ranges(ranges))
    }
}
