//! A typed input as a machine's symbols.

use super::automaton::Automaton;
use crate::support::hash::FastMap;
use crate::support::spelling::nearest;
use crate::syntax::finite::signature::{Classes, Member, OTHER};
use crate::syntax::spec::{Parsed, Tokens};
use crate::theory::finite::Domain;
use crate::theory::symbols::Symbol;

/// An input that has been read.
#[derive(Default)]
pub struct Word {
    pub symbols: Vec<Symbol>,
    /// Over a user's type, the value at each position, of which the symbol is only the class.
    pub values: Vec<String>,
}

impl Automaton {
    pub fn word(&self, text: &str, separator: Option<&str>) -> Result<Word, (usize, String)> {
        Word::read(text, &self.machine.input, self.signature.classes(), separator)
    }
}

impl Word {
    /// The error is the position of the first part that is no symbol, and why it is none.
    pub(super) fn read(
        text: &str,
        domain: &Domain,
        classes: Option<&Classes>,
        separator: Option<&str>,
    ) -> Result<Self, (usize, String)> {
        let mut word = Self::default();
        let separator = separator.filter(|separator| !separator.is_empty());
        let read = match classes {
            Some(classes) => word.add_values(text, classes, separator),
            None => word.add_symbols(text, domain, separator),
        };
        match read {
            Ok(()) => Ok(word),
            Err(reason) => Err((word.symbols.len(), reason)),
        }
    }

    fn add_symbols(
        &mut self,
        text: &str,
        domain: &Domain,
        separator: Option<&str>,
    ) -> Result<(), String> {
        let joined = || text.replace(separator.unwrap_or_default(), "");
        let mut add = |part: &str| one(part, domain).map(|symbol| self.symbols.push(symbol));
        match (domain, separator) {
            (Domain::Char, _) => self.symbols = joined().chars().map(Symbol::from).collect(),
            (Domain::Byte, _) => self.symbols = bytes(&joined()),
            (Domain::Named(names), None) => named(text, names, &mut self.symbols)?,
            (_, Some(separator)) => parts(text, separator).try_for_each(add)?,
            (_, None) => text.split(is_gap).filter(|p| !p.is_empty()).try_for_each(&mut add)?,
        }
        Ok(())
    }

    fn add_values(
        &mut self,
        text: &str,
        classes: &Classes,
        separator: Option<&str>,
    ) -> Result<(), String> {
        let mut add_all = |text: &str| -> Parsed<()> {
            let tokens = Tokens::from_text(text)?;
            let mut cursor = tokens.cursor();
            while !cursor.is_empty() {
                if !cursor.eat(",") {
                    let Member { class, spelling } = classes.member(&mut cursor)?;
                    self.symbols.push(class);
                    self.values.push(spelling);
                }
            }
            Ok(())
        };
        let read = match separator {
            Some(separator) => parts(text, separator).try_for_each(add_all),
            None => add_all(text),
        };
        read.map_err(|fault| fault.message)
    }
}

/// The value of a user's type that `text` is.
pub fn member(text: &str, classes: &Classes) -> Parsed<Member> {
    Tokens::from_text(text)?.cursor().whole(|cursor| classes.member(cursor))
}

fn parts<'a>(text: &'a str, separator: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(separator).filter(|part| !part.trim().is_empty())
}

pub fn is_gap(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// The UTF-8 of `text`, in which `\xFF` stands for any one byte.
pub fn bytes(text: &str) -> Vec<Symbol> {
    let mut parts = text.split(r"\x");
    let mut bytes: Vec<u8> = parts.next().unwrap_or_default().into();
    for part in parts {
        let digits = part.get(..2).filter(|digits| digits.bytes().all(|d| d.is_ascii_hexdigit()));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend(br"\x".iter().chain(part.as_bytes())),
        }
    }
    bytes.into_iter().map(Symbol::from).collect()
}

fn one(part: &str, domain: &Domain) -> Result<Symbol, String> {
    match domain {
        Domain::Named(names) => {
            let position = |part: &str| names.iter().position(|name| name == part);
            let found = position(part).or_else(|| position(part.trim()));
            found.map(|symbol| symbol as Symbol).ok_or_else(|| unknown(part.trim(), names))
        }
        &Domain::Bits(width) => integer(part.trim(), width),
        _ => Err(format!("`{part}` is not an input symbol")),
    }
}

fn integer(text: &str, width: u32) -> Result<Symbol, String> {
    let is_binary = text.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    let value = match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => u64::from_str_radix(digits, 16).ok(),
        (_, Some(digits)) => u64::from_str_radix(digits, 2).ok(),
        _ if is_binary && text.len() == width as usize => u64::from_str_radix(text, 2).ok(),
        // `10` could be two or ten.
        _ if is_binary && text.len() > 1 => None,
        _ => text.parse().ok(),
    };
    value.filter(|value| value >> width == 0).map(|value| value as Symbol).ok_or_else(|| {
        format!("`{text}` is not an input of {width} bits: write every bit, or a number after `0x`")
    })
}

/// Names may hold spaces and commas themselves, so the longest that ends at a gap is taken.
fn named(text: &str, names: &[String], symbols: &mut Vec<Symbol>) -> Result<(), String> {
    let numbers: FastMap<&str, Symbol> = names.iter().map(String::as_str).zip(0..).collect();
    let longest = names.iter().map(String::len).max().unwrap_or(0);
    let are_letters = names.iter().all(|name| name.chars().count() == 1);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_end =
            |end: usize| are_letters || end == rest.len() || rest[end..].starts_with(is_gap);
        let ends = (1..=longest.min(rest.len())).rev();
        let mut ends = ends.filter(|&end| rest.is_char_boundary(end) && is_end(end));
        match ends.find_map(|end| Some((end, *numbers.get(&rest[..end])?))) {
            Some((end, symbol)) => {
                symbols.push(symbol);
                rest = rest[end..].strip_prefix(is_gap).unwrap_or(&rest[end..]);
            }
            None if is_gap(first) => rest = &rest[first.len_utf8()..],
            None => {
                let part = rest.split(is_gap).next().unwrap_or(rest);
                let values = part.chars().map(|value| with_value(value, names));
                symbols.extend(
                    values.collect::<Option<Vec<_>>>().ok_or_else(|| unknown(part, names))?,
                );
                rest = &rest[part.len()..];
            }
        }
    }
    Ok(())
}

/// The only symbol that is called like `x=0`, for the value `0`.
fn with_value(value: char, names: &[String]) -> Option<Symbol> {
    let has_value =
        |name: &str| name.strip_suffix(value).is_some_and(|it| it.trim_end().ends_with('='));
    let mut fitting = (0..).zip(names).filter(|(_, name)| has_value(name));
    fitting.next().filter(|_| fitting.next().is_none()).map(|(symbol, _)| symbol)
}

fn unknown(part: &str, names: &[String]) -> String {
    let is_name = |text: &str| names.iter().any(|name| name == text);
    let after_name = names.iter().filter_map(|name| part.strip_prefix(name.as_str()));
    let mark = after_name.filter_map(|rest| rest.chars().next()).find(|&c| !c.is_alphanumeric());
    let hint = match mark {
        _ if part.contains(is_gap) && part.split(is_gap).all(|p| p.is_empty() || is_name(p)) => {
            Some("; without `--separator`, spaces and commas part the symbols".to_owned())
        }
        Some(mark) if part.split(mark).all(is_name) => Some(separator_hint(mark)),
        _ => suggestion(part, names),
    };
    format!("`{part}` is not an input symbol{}", hint.unwrap_or_default())
}

pub fn separator_hint(mark: char) -> String {
    format!("; if {mark:?} parts the symbols, give `--separator {mark:?}`")
}

pub fn suggestion(part: &str, names: &[String]) -> Option<String> {
    let near = nearest(part, names.iter().map(String::as_str).filter(|&name| name != OTHER));
    near.map(|near| format!("; did you mean `{near}`?"))
}
