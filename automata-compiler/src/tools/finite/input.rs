//! A typed input as a machine's symbols.

use crate::read::spec::nearest;
use crate::theory::hash::FastMap;
use crate::theory::machine::Domain;
use crate::theory::symbols::Symbol;

/// The error says which part is no symbol.
pub fn symbols(
    text: &str,
    domain: &Domain,
    separator: Option<&str>,
) -> Result<Vec<Symbol>, String> {
    let separator = separator.filter(|separator| !separator.is_empty());
    let joined = || separator.map_or_else(|| text.to_owned(), |between| text.replace(between, ""));
    match (domain, separator) {
        (Domain::Char, _) => Ok(joined().chars().map(Symbol::from).collect()),
        (Domain::Byte, _) => Ok(bytes(&joined())),
        (Domain::Named(names), None) => named(text, names),
        (_, Some(separator)) => {
            let parts = text.split(separator).filter(|part| !part.trim().is_empty());
            parts.map(|part| one(part, domain)).collect()
        }
        (_, None) => {
            text.split(is_gap).filter(|part| !part.is_empty()).map(|p| one(p, domain)).collect()
        }
    }
}

fn is_gap(character: char) -> bool {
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
fn named(text: &str, names: &[String]) -> Result<Vec<Symbol>, String> {
    let numbers: FastMap<&str, Symbol> = names.iter().map(String::as_str).zip(0..).collect();
    let longest = names.iter().map(String::len).max().unwrap_or(0);
    let are_letters = names.iter().all(|name| name.chars().count() == 1);
    let (mut symbols, mut rest) = (Vec::new(), text);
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
            None => return Err(unknown(rest.split(is_gap).next().unwrap_or(rest), names)),
        }
    }
    Ok(symbols)
}

fn unknown(part: &str, names: &[String]) -> String {
    let near = nearest(part, names.iter().map(String::as_str));
    let suggestion = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
    format!("`{part}` is not an input symbol{suggestion}")
}
