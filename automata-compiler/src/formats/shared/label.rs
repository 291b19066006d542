//! The notation that DOT labels and table cells share.
//!
//! Text in single quotes, with Rust's escapes, stands for itself whatever it looks like.

use std::borrow::Cow;
use std::sync::Arc;

use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex;
use crate::theory::glyphs;
use crate::theory::regex::{Expr, Input};
use crate::theory::symbols::SymbolSet;

pub const LIST_HELP: &str = "give each symbol a transition, or read the file with `--labels lists`";

const RANGE_MARKS: [&str; 8] = ["..=", "...", "..", "…", "-", "–", "—", "−"];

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

    /// Also reads a range without brackets.
    pub fn parse_with_ranges(text: &str) -> Self {
        ranges(text).map_or_else(|| Self::parse(text), |set| Self::Class(set, text.to_owned()))
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Empty => None,
            Self::Symbol(text) | Self::Class(_, text) | Self::Word(text) => Some(text),
        }
    }

    /// Whether it reads this symbol.
    pub fn covers(&self, symbol: &str) -> bool {
        match self {
            Self::Class(set, _) => {
                symbol.parse().is_ok_and(|letter: char| set.contains(letter.into()))
            }
            other => other.text() == Some(symbol),
        }
    }

    /// A warning, where the author of `text`, which gave this label, may have meant another.
    pub fn doubt(&self, text: &str) -> Option<Diagnostic> {
        let (message, meant) = match self {
            Self::Empty if text.parse().is_ok_and(glyphs::is_near_epsilon) => ("is read as ε", "ε"),
            Self::Symbol(name) if name == text && looks_like_range(text) => {
                ("looks like a range, but is read as one symbol", "[a-z]")
            }
            _ => return None,
        };
        let help = format!("write it as `{meant}`, or in single quotes if it is a symbol");
        Some(Diagnostic::warning(format!("`{text}` {message}")).with_help(help))
    }
}

pub fn is_epsilon(text: &str) -> bool {
    let words = ["eps", "epsilon", "lambda", "\\epsilon", "\\varepsilon", "\\lambda"];
    text.parse().is_ok_and(|c| glyphs::is_epsilon(c) || glyphs::is_near_epsilon(c))
        || words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The ends of a range such as `a-z` or `0 .. 9` that `text` begins with, and what follows.
fn range_ends(text: &str) -> Option<(char, char, &str)> {
    let mut characters = text.chars();
    let (first, rest) = (characters.next()?, characters.as_str().trim_start());
    characters = RANGE_MARKS.iter().find_map(|mark| rest.strip_prefix(mark))?.trim_start().chars();
    Some((first, characters.next()?, characters.as_str()))
}

/// The rising range of digits, small letters or capitals that `text` begins with.
pub fn leading_range(text: &str) -> Option<(char, char, &str)> {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    range_ends(text)
        .filter(|(first, last, _)| first < last && kinds.iter().any(|is| is(first) && is(last)))
}

/// `a-z`, `0..9` or `a-zA-Z`.
pub fn ranges(mut text: &str) -> Option<SymbolSet> {
    let mut ranges = Vec::new();
    while ranges.is_empty() || !text.is_empty() {
        let (first, last, rest) = leading_range(text)?;
        ranges.push((first.into(), last.into()));
        text = rest.trim_start();
    }
    Some(SymbolSet::from_ranges(ranges))
}

fn looks_like_range(text: &str) -> bool {
    let is_pair = |(first, last, rest): (char, char, &str)| {
        first.is_alphanumeric() && last.is_alphanumeric() && rest.is_empty()
    };
    text.contains("..")
        || text.contains('…')
        || range_ends(&text.replace('\'', "")).is_some_and(is_pair)
        || ranges(text).is_some()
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

/// The trimmed items between `separators` that stand outside brackets and quotes. `|` stands for
/// its look-alikes too.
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
            0xC0.. if depth == 0 && separators.contains(&b'|') => {
                if let Some(rest) = text[at..].strip_prefix(glyphs::is_bar) {
                    items.push(text[start..at].trim());
                    start = text.len() - rest.len();
                }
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

/// The symbols of a label such as `a, b`, `a | b`, `{0,1}`, `0;1`, `0 1` or `[01]`, if it is a list.
pub fn list(text: &str) -> Option<Vec<&str>> {
    let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let bracketed = within('[', ']').filter(|_| class(text).is_none());
    let inside = within('{', '}').or(bracketed).filter(|inside| !inside.contains(['{', '[']));
    let inside = inside.unwrap_or(text);
    let is_list = |items: &Vec<&str>| items.len() > 1 && items.iter().all(|item| !item.is_empty());
    let are_letters = |items: &Vec<&str>| {
        items.iter().all(|item| item.parse().is_ok_and(|c: char| !"'/".contains(c)))
    };
    // The letters of a word such as `[done]` seldom rise.
    let rises = |items: &Vec<&str>| {
        items.is_sorted_by(|a, b| a < b) || !items.concat().contains(char::is_alphabetic)
    };
    let spaced = || Some(inside.split_whitespace().collect()).filter(are_letters).filter(is_list);
    let joined = || Some(bracketed?.split_inclusive(|_| true).collect()).filter(rises);
    let parted = |separators| Some(items(inside, separators)).filter(is_list);
    parted(b",|\n").or_else(|| parted(b";")).or_else(spaced).or_else(joined).filter(is_list)
}
