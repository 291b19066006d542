//! The types that a machine reads and writes, and sets of their symbols.

use std::borrow::Cow;
use std::rc::Rc;

use super::values::field_test;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::{FastMap, Numbering};
use crate::syntax::spec::cursor::{Cursor, Parsed, unknown};
use crate::syntax::spec::literal::Literal;
use crate::syntax::spec::model::RustType;
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::{Arity, Cube, Domain};
use crate::theory::symbols::{Symbol, SymbolSet};

/// A type as it is written.
#[derive(Clone)]
pub enum Type<'a> {
    /// `char`, `u8`, `bits 5` or `enum { .. }`.
    Known(Domain),
    Rust(Cursor<'a>),
}

/// What follows `->`.
#[derive(Clone)]
pub struct OutputType<'a> {
    pub symbol: Type<'a>,
    pub arity: Arity,
    /// The type of one symbol, as Rust; `None` for `str`.
    pub written: Option<Cursor<'a>>,
}

impl<'a> Cursor<'a> {
    /// The `(Type)` after an item's name.
    pub fn input_type(&mut self) -> Parsed<Option<Type<'a>>> {
        let start = *self;
        let Some(inside) = self.eat_group(Bracket::Round) else { return Ok(None) };
        // A tuple needs no second pair of brackets.
        let mut ahead = inside;
        ahead.until(&[",", "<"]);
        let is_tuple = ahead.is(",");
        if is_tuple {
            Ok(Some(Type::Rust(self.since(start))))
        } else {
            inside.symbol_type(32).map(Some)
        }
    }

    /// All that is left, as what follows `->`.
    pub fn output_type(self) -> Parsed<OutputType<'a>> {
        if self.spelling() == "str" {
            return Ok(OutputType {
                symbol: Type::Known(Domain::Char),
                arity: Arity::Any,
                written: None,
            });
        }
        let (arity, written) = match self.whole(|cursor| cursor.group(Bracket::Square)) {
            Ok(inside) if { inside }.until(&[";"]).end == inside.end => (Arity::Any, inside),
            _ if self.is("Option") && self.second().is("<") => {
                let (inside, last) = (self.second().second(), Self { at: self.end - 1, ..self });
                if !last.is(">") {
                    return Err(last.expected("`>`").with_help(
                        "give a generic type an alias, or put a space between `>` and `>`",
                    ));
                }
                (Arity::AtMostOne, Self { end: last.at, ..inside })
            }
            _ => (Arity::One, self),
        };
        refuse_unwritable(written)?;
        let symbol = match written.symbol_type(128)? {
            Type::Known(Domain::Bits(width)) => {
                Type::Known(Domain::Cubes { width, values: Vec::new() })
            }
            other => other,
        };
        Ok(OutputType { symbol, arity, written: Some(written) })
    }

    fn symbol_type(mut self, max_bits: u64) -> Parsed<Type<'a>> {
        let domain = match self.text() {
            "char" if self.second().is_empty() => Domain::Char,
            "u8" if self.second().is_empty() => Domain::Byte,
            "bits" if self.second().kind() == Some(TokenKind::Literal) => {
                match self.second().whole(|cursor| cursor.literal("a number of bits"))? {
                    Literal::Integer(width) if (1..=max_bits).contains(&width) => {
                        Domain::Bits(width as u32)
                    }
                    _ => return Err(self.second().expected(&format!("from 1 to {max_bits} bits"))),
                }
            }
            "enum" => {
                self.skip();
                let mut names = Numbering::default();
                self.whole(|cursor| cursor.group(Bracket::Curly))?.list(|cursor| {
                    let (start, count) = (*cursor, names.values().len());
                    let is_new =
                        names.number(&cursor.label("a symbol")?.into_owned()) as usize == count;
                    if is_new { Ok(()) } else { Err(start.error("this symbol is listed twice")) }
                })?;
                Domain::Named(names.into_values())
            }
            _ => return self.rust::<syn::Type>("a type").map(|_| Type::Rust(self)),
        };
        Ok(Type::Known(domain))
    }

    /// The name of a state or a symbol: a word, a number, or any text in quotes.
    pub fn label(&mut self, what: &str) -> Parsed<Cow<'a, str>> {
        let text = self.text();
        if self.kind() != Some(TokenKind::Literal) {
            Ok(self.name(what)?.text.into())
        } else if text.starts_with(|first: char| first.is_ascii_digit()) {
            self.skip();
            Ok(text.into())
        } else {
            Ok(self.string(what)?.into())
        }
    }

    /// A string such as `"01-"`.
    pub fn cube(&mut self, width: u32) -> Parsed<Cube> {
        let (start, what) = (*self, format!("a string of {width} digits, each `0`, `1` or `-`"));
        Cube::from_text(&self.string(&what)?, width).ok_or_else(|| start.expected(&what))
    }
}

/// Outputs are constants, so their type neither allocates nor borrows.
fn refuse_unwritable(written: Cursor<'_>) -> Parsed<()> {
    let spelling = written.spelling();
    let name = ["::", "std::", "alloc::", "string::", "vec::"]
        .iter()
        .fold(&*spelling, |name, module| name.strip_prefix(module).unwrap_or(name));
    let help = match name {
        "String" | "&str" => "write `-> str` for text, which `translate` gives as a `String`",
        _ if name.starts_with("Vec<") || name.starts_with("&[") => {
            "write `-> [T]` for any number of values in a step"
        }
        _ => return Ok(()),
    };
    let error = Diagnostic::error(format!("a machine cannot write a `{spelling}`"));
    Err(error.at(written.whole_place()).with_help(help))
}

/// A type whose symbols are all known.
#[derive(Clone)]
pub struct Symbols {
    pub domain: Domain,
    pub rust: Option<Rc<RustType>>,
    numbers: FastMap<String, Symbol>,
}

impl Symbols {
    pub fn new(domain: Domain, rust: Option<Rc<RustType>>) -> Self {
        let names =
            if let (Domain::Named(names), None) = (&domain, &rust) { &names[..] } else { &[] };
        Self { numbers: names.iter().cloned().zip(0..).collect(), domain, rust }
    }

    /// Whether the type is an enum that is generated, whose symbols go by their names.
    pub fn is_generated(&self) -> bool {
        matches!((&self.domain, &self.rust), (Domain::Named(_), None))
    }

    /// Whether a symbol of one can stand for a symbol of the other, if need be by name.
    pub fn suits(&self, other: &Self) -> bool {
        self.spelling() == other.spelling()
    }

    pub fn spelling(&self) -> String {
        match (&self.rust, &self.domain) {
            (Some(rust), _) => rust.spelling.clone(),
            (_, Domain::Char) => "char".to_owned(),
            (_, Domain::Byte) => "u8".to_owned(),
            (_, Domain::Named(_)) => "enum { .. }".to_owned(),
            (_, Domain::Bits(width) | Domain::Cubes { width, .. }) => format!("bits {width}"),
        }
    }

    /// Reads a pattern.
    pub fn set(&self, cursor: &mut Cursor<'_>) -> Parsed<SymbolSet> {
        if let Some(rust) = &self.rust {
            let pattern = rust.space.pattern(cursor)?;
            if let Some(place) = field_test(&pattern) {
                let error = Diagnostic::error("an arm cannot look at a variant's fields").at(place);
                return Err(error.with_help(
                    "write `..` or names for them; only the arms of a machine with a context can test them",
                ));
            }
            return rust.space.symbols(&pattern);
        }
        if let Some(inside) = cursor.eat_group(Bracket::Round) {
            return inside.whole(|inside| self.set(inside));
        }
        if matches!(self.domain, Domain::Char | Domain::Byte) {
            return cursor.symbol_set(&self.domain);
        }
        let mut symbols = vec![self.symbol(cursor)?];
        while cursor.eat("|") {
            symbols.push(self.symbol(cursor)?);
        }
        Ok(SymbolSet::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol))))
    }

    /// Reads all of `written` as patterns between commas.
    pub fn alphabet(&self, written: Cursor<'_>) -> Parsed<SymbolSet> {
        let sets = match self.domain {
            Domain::Bits(_) => Err(written.error("a machine that reads `bits` has no alphabet")),
            _ if written.is_empty() => Err(written.expected("a pattern")),
            _ => written.list(|cursor| self.set(cursor)),
        };
        Ok(SymbolSet::from_ranges(sets?.iter().flat_map(SymbolSet::ranges).copied()))
    }

    /// Reads one symbol. Of a pattern that has several, it gives the last.
    pub fn symbol(&self, cursor: &mut Cursor<'_>) -> Parsed<Symbol> {
        let place = cursor.place();
        match &self.domain {
            Domain::Char | Domain::Byte => cursor.symbol(&self.domain),
            Domain::Bits(width) | Domain::Cubes { width, .. } => {
                Ok(cursor.cube(*width)?.bits as Symbol)
            }
            Domain::Named(_) if self.rust.is_some() => Ok(self.set(cursor)?.last().unwrap_or(0)),
            Domain::Named(names) => {
                let name = cursor.label("a symbol")?;
                let known = names.iter().map(String::as_str);
                self.numbers
                    .get(&*name)
                    .copied()
                    .ok_or_else(|| unknown("symbol", &name, place, known))
            }
        }
    }

    /// Reads a string, or symbols in square brackets.
    pub fn word(&self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Symbol>> {
        if let Some(inside) = cursor.eat_group(Bracket::Square) {
            return inside.list(|cursor| self.symbol(cursor));
        }
        let start = *cursor;
        match (&self.domain, cursor.text().ends_with(['"', '#'])) {
            _ if cursor.eat("empty") => Ok(Vec::new()),
            (Domain::Char | Domain::Byte, false) => Ok(vec![cursor.symbol(&self.domain)?]),
            (Domain::Char, true) => {
                Ok(cursor.string("a string")?.chars().map(Symbol::from).collect())
            }
            (Domain::Byte, true) => match cursor.literal("a string")? {
                Literal::Text(text) => Ok(text.bytes().map(Symbol::from).collect()),
                Literal::Bytes(bytes) => Ok(bytes.into_iter().map(Symbol::from).collect()),
                _ => Err(start.expected("a string")),
            },
            _ => Err(start.expected("symbols in square brackets")),
        }
    }

    /// The error for a machine of type `found` where this type is needed.
    pub fn mismatch(&self, found: &Self, name: &str) -> Diagnostic {
        Diagnostic::error(format!(
            "`{name}` reads `{}`, but here the symbols are `{}`",
            found.spelling(),
            self.spelling()
        ))
    }
}
