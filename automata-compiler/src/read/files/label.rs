//! The notation that DOT labels and table cells share.
//!
//! Text in single quotes, with Rust's escapes, stands for itself whatever it looks like.

use std::borrow::Cow;
use std::sync::Arc;

use crate::read::regex;
use crate::theory::regex::{Expr, Input};
use crate::theory::symbols::SymbolSet;

/// What a transition reads, before it is known whether the symbols are characters or names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Empty,
    Symbol(String),
    /// A class of characters, unless the other labels are names.
    Class(SymbolSet, String),
    /// Several characters, read one after another.
    Word(String),
}

impl Label {
    /// Reads trimmed text: `ε`, a class such as `[a-z]`, or a symbol.
    pub fn parse(text: &str) -> Self {
        if is_epsilon(text) {
            return Self::Empty;
        }
        match class(text) {
            Some(set) => Self::Class(set, text.to_owned()),
            None => Self::Symbol(name(text).into_owned()),
        }
    }
}

pub fn is_epsilon(text: &str) -> bool {
    let spellings = ["ε", "ϵ", "λ", "Λ", "eps", "epsilon", "lambda", "\\epsilon", "\\lambda"];
    spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// A bracketed name such as `[timeout]` is no class: a class has a range, an escape or a `^`.
fn class(text: &str) -> Option<SymbolSet> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    if !inside.contains(['-', '\\', '^']) {
        return None;
    }
    match regex::parse(text, Input::Text).ok()?.expr {
        Expr::Set(set) if !set.is_empty() => Some(Arc::unwrap_or_clone(set)),
        _ => None,
    }
}

/// What the text stands for: the inside of its quotes, if it has them.
pub fn name(text: &str) -> Cow<'_, str> {
    unquoted(text).map_or(text.into(), Cow::Owned)
}

/// An output, where `ε` is none.
pub fn output(text: &str) -> Cow<'_, str> {
    if text == "ε" { "".into() } else { name(text) }
}

pub fn unquoted(text: &str) -> Option<String> {
    if quoted_length(text)? != text.len() {
        return None;
    }
    let mut rest = text[1..text.len() - 1].chars();
    let mut name = String::new();
    while let Some(character) = rest.next() {
        name.push(if character == '\\' { escaped(&mut rest)? } else { character });
    }
    Some(name)
}

fn escaped(rest: &mut std::str::Chars<'_>) -> Option<char> {
    Some(match rest.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => {
            let (digits, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
            *rest = after.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
        }
        other => other,
    })
}

/// The length of the quoted name that `text` begins with.
pub fn quoted_length(text: &str) -> Option<usize> {
    let mut bytes = text.strip_prefix('\'')?.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\'' => return Some(at + 2),
            b'\\' => drop(bytes.next()),
            b'\n' => break,
            _ => {}
        }
    }
    None
}

/// Splits `input/output` or `state/output` at the first `separator` that is not in a symbol.
pub fn split_output<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    // The first character is the symbol even if it is a slash.
    let skipped = quoted_length(text).or_else(|| text.chars().next().map(char::len_utf8))?;
    let at = skipped + text[skipped..].find(separator)?;
    Some((text[..at].trim(), text[at + separator.len()..].trim()))
}

/// The trimmed items between `separators` that stand outside brackets and quotes.
pub fn items<'a>(text: &'a str, separators: &[u8]) -> Vec<&'a str> {
    let mut items = Vec::new();
    let (mut start, mut at, mut depth, mut has_quotes) = (0, 0, 0_usize, true);
    while let Some(&byte) = text.as_bytes().get(at) {
        match byte {
            // After one quote that never closes, no more are sought, which keeps this linear.
            b'\'' if has_quotes && opens_name(&text[..at]) => {
                let length = quoted_length(&text[at..]);
                has_quotes = length.is_some();
                at += length.map_or(0, |length| length - 1);
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && separators.contains(&byte) => {
                items.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    items.push(text[start..].trim());
    items
}

/// Whether an apostrophe after `before` opens a quoted name, unlike the prime in `q'`.
pub fn opens_name(before: &str) -> bool {
    !before.ends_with(|c: char| c.is_alphanumeric() || c == '\'')
}

/// The symbols of a label such as `a, b` or `a | b`, if it is a list.
pub fn list(text: &str) -> Option<Vec<&str>> {
    let items = items(text, b",|\n");
    (items.len() > 1 && items.iter().all(|item| !item.is_empty())).then_some(items)
}
