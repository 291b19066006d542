//! Tuples and sets, in which a bracket or a comma may itself be a symbol.

use crate::formats::shared::label::{self, opens_name, quoted_length};
use crate::formats::shared::marks::Marked;
use crate::theory::glyphs;

/// After this many brackets or quotes that do not close, no more are sought, which keeps this linear.
const MAX_UNCLOSED: usize = 8;
const MAX_ELIDED: u32 = 1000;

/// Each character that stands outside quotes and groups, with its offset.
pub fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut at, mut unclosed) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let (start, first) = (at, text[at..].chars().next()?);
            let is_quote = first == '\'' && opens_name(&text[..at]);
            let is_lone = || text[at + 1..].trim_start().starts_with(',');
            if unclosed < MAX_UNCLOSED && (is_quote || ("([{".contains(first) && !is_lone())) {
                if let Some(length) =
                    if is_quote { quoted_length(&text[at..]) } else { group_length(&text[at..]) }
                {
                    at += length;
                    continue;
                }
                unclosed += 1;
            }
            at += first.len_utf8();
            return Some((start, first));
        }
    })
}

/// The length of the bracketed group that `text` begins with. Other kinds of bracket do not count.
pub fn group_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let open = *bytes.first()?;
    let close = b")]}"[b"([{".iter().position(|&known| known == open)?];
    let (mut at, mut depth, mut has_quotes) = (0, 0, true);
    while let Some(&byte) = bytes.get(at) {
        if byte == b'\'' && has_quotes && opens_name(&text[..at]) {
            let length = quoted_length(&text[at..]);
            has_quotes = length.is_some();
            at += length.map_or(0, |length| length - 1);
        }
        at += 1;
        depth += i32::from(byte == open) - i32::from(byte == close);
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

/// What stands between the commas, trimmed.
pub fn fields(text: &str) -> Vec<&str> {
    let mut fields: Vec<&str> = Vec::new();
    let mut start = 0;
    let commas = outermost(text).filter(|&(_, character)| character == ',');
    for end in commas.map(|(at, _)| at).chain([text.len()]) {
        let field = text[start..end].trim();
        match fields.last_mut() {
            // Two empty fields have a comma between them, which is the symbol.
            Some(last) if last.is_empty() && field.is_empty() => *last = &text[start - 1..start],
            _ => fields.push(field),
        }
        start = end + 1;
    }
    fields
}

/// What stands between these brackets, if they are at the ends of `text`.
pub fn within(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.strip_prefix(open)?.strip_suffix(close)?.trim())
}

pub fn is_empty_set(text: &str) -> bool {
    text.parse().is_ok_and(glyphs::is_empty_set) || within(text, '{', '}') == Some("")
}

/// The members of `{a, b}`, `a, b` or `a b`, with those that `...` stands for.
pub fn members(text: &str) -> Vec<String> {
    if is_empty_set(text) {
        return Vec::new();
    }
    let inside = within(text, '{', '}').unwrap_or(text);
    let mut listed = fields(inside);
    if listed.len() == 1 {
        listed = words(inside);
    }
    listed.retain(|member| !member.is_empty());
    let mut members = Vec::new();
    for (index, member) in listed.iter().enumerate() {
        let is_gap = ["...", "..", "…", "⋯"].contains(member)
            && index > 0
            && members.len() < MAX_ELIDED as usize;
        match listed
            .get(index + 1)
            .filter(|_| is_gap)
            .and_then(|last| between(listed[index - 1], last))
        {
            Some(elided) => members.extend(elided),
            None => members.push((*member).to_owned()),
        }
    }
    members
}

/// What stands between the spaces.
pub fn words(text: &str) -> Vec<&str> {
    let mut start = 0;
    let spaces = outermost(text).filter(|&(_, character)| character == ' ');
    let ends = spaces.map(|(at, _)| at).chain([text.len()]);
    let words = ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end]);
    words.filter(|word| !word.is_empty()).collect()
}

/// The names between `q1` and `q5`, or the letters between `b` and `z`.
fn between(first: &str, last: &str) -> Option<Vec<String>> {
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |name: &str| name.strip_prefix(stem)?.parse::<u32>().ok();
    if let (Some(low), Some(high)) = (number(first), number(last)) {
        let is_short = (1..=MAX_ELIDED).contains(&high.checked_sub(low)?);
        return is_short.then(|| (low + 1..high).map(|number| format!("{stem}{number}")).collect());
    }
    let (low, high): (char, char) = (first.parse().ok()?, last.parse().ok()?);
    (low.is_ascii() && high.is_ascii()).then(|| (low..high).skip(1).map(String::from).collect())
}

/// The name of a state without its marks, which is the same however a set or a pair is spaced.
pub fn state_name(typed: &str) -> String {
    let name = Some(Marked::parse(typed).name).filter(|name| !name.is_empty()).unwrap_or(typed);
    match label::unquoted(name) {
        Some(name) => name,
        None if name.starts_with(['{', '[', '(']) => name.replace(' ', ""),
        None => name.to_owned(),
    }
}
