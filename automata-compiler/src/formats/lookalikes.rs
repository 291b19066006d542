//! Characters that make a name differ from one that looks the same.
//!
//! No reader changes them, since they may be meant. Single quotes around them say that they are.

use crate::support::diagnostic::{Diagnostic, Place};

/// How far the full-width forms are from ASCII.
const WIDE_OFFSET: u32 = 0xFEE0;

/// A warning at the first such character of a file that was read.
pub fn doubt(text: &str) -> Option<Diagnostic> {
    let mut start = 0;
    text.split_inclusive('\n').find_map(|line| {
        let found = in_line(line, start, |narrow| narrow.is_ascii_alphanumeric());
        start += line.len();
        found
    })
}

/// Adds to an error any such character on its line, where a full-width sign counts too.
pub fn explain(text: &str, mut error: Diagnostic) -> Diagnostic {
    let Some(before) = error.place.and_then(|place| text.get(..place.range().start)) else {
        return error;
    };
    let start = before.rfind('\n').map_or(0, |feed| feed + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let cause = in_line(line, start, |_| true).or_else(|| doubt(text));
    if let Some(Diagnostic { message, .. }) = cause {
        let earlier = error.help.map_or(String::new(), |help| help + "\nnote: ");
        error.help = Some(earlier + &message);
    }
    error
}

/// `counts` picks, by their ASCII forms, the full-width characters to look for.
fn in_line(line: &str, offset: usize, counts: fn(char) -> bool) -> Option<Diagnostic> {
    let mut previous = ' ';
    let mut is_quoted = false;
    for (at, character) in line.char_indices() {
        let end = at + character.len_utf8();
        // A prime, as in `q'`, opens nothing.
        is_quoted ^= character == '\'' && (is_quoted || !previous.is_alphanumeric());
        let base = std::mem::replace(&mut previous, character);
        let (start, message, remedy) = match narrowed(character) {
            _ if is_quoted => continue,
            Some(narrow) if counts(narrow) => (
                at,
                format!("`{character}` is a full-width character, and is not `{narrow}`"),
                "type it in ASCII",
            ),
            _ if is_accent(character) && takes_accents(base) => (
                at - base.len_utf8(),
                format!("`{base}{character}` is decomposed: it is two characters, and not one"),
                "save the file in Unicode's composed form, NFC",
            ),
            _ if character.is_control() && !character.is_whitespace() => (
                at,
                format!("the invisible character U+{:04X} is read as text", u32::from(character)),
                "delete it",
            ),
            _ => continue,
        };
        let warning = Diagnostic::warning(message).at(Place::new(offset + start..offset + end));
        return Some(warning.with_help(format!("unless that is meant, {remedy}")));
    }
    None
}

fn narrowed(character: char) -> Option<char> {
    let is_wide = matches!(character, '！'..='～');
    is_wide.then(|| char::from_u32(u32::from(character) - WIDE_OFFSET))?
}

/// A combining accent, a voicing mark of kana, or a later part of a Korean syllable.
fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{345}' | '\u{3099}' | '\u{309A}' | '\u{1161}'..='\u{11C2}')
}

/// Lectures put hats and bars on these, for which Unicode has no single character.
fn takes_accents(base: char) -> bool {
    base.is_alphabetic() && !"δλqQ".contains(base)
}
