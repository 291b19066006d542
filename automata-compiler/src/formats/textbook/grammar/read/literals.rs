//! Terminals in quotes, and ranges of them.

use crate::theory::symbols::SymbolSet;

const LONGEST_QUOTE: usize = 256;

/// The text between quotes, and what follows. `None` if the quote is never closed.
pub fn quoted(rest: &str) -> Option<(String, &str)> {
    let mut characters = rest.chars();
    let closer = match characters.next()? {
        quote @ ('"' | '\'') => quote,
        '“' => '”',
        '‘' => '’',
        _ => return None,
    };
    let mut text = String::new();
    while text.len() < LONGEST_QUOTE {
        match characters.next()? {
            character if character == closer => return Some((text, characters.as_str())),
            '\\' => {
                let (character, after) = escape(characters.as_str(), closer);
                text.push(character);
                characters = after.chars();
            }
            character => text.push(character),
        }
    }
    None
}

/// What follows a backslash. One that starts no escape stands for itself, as in `'\'`.
fn escape(rest: &str, closer: char) -> (char, &str) {
    let coded = rest.strip_prefix("u{").and_then(|digits| {
        let after = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        let code = u32::from_str_radix(&digits[..digits.len() - after.len()], 16).ok()?;
        Some((char::from_u32(code)?, after.strip_prefix('}')?))
    });
    let mut characters = rest.chars();
    let plain = match characters.next() {
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some('\\') => Some('\\'),
        Some(quote) if quote == closer => {
            characters.clone().next().filter(|c| !c.is_whitespace()).map(|_| quote)
        }
        _ => None,
    };
    coded.or(plain.map(|character| (character, characters.as_str()))).unwrap_or(('\\', rest))
}

/// `'a'..='z'`, or ranges and characters such as `('a'..='z'|'_')`. `..` is read as `..=`.
pub fn class(rest: &str) -> Option<(SymbolSet, &str)> {
    let character =
        |rest| quoted(rest).and_then(|(text, after)| Some((text.parse::<char>().ok()?, after)));
    let range = |rest| {
        let (first, after) = character(rest)?;
        let dots = after.strip_prefix("..=").or(after.strip_prefix(".."));
        let (last, after) = dots.and_then(character).unwrap_or((first, after));
        (first <= last).then_some(((u32::from(first), u32::from(last)), after))
    };
    let finish = |ranges: Vec<_>| SymbolSet::from_ranges(ranges).intersection(&SymbolSet::chars());
    let Some(mut rest) = rest.strip_prefix('(').filter(|inside| !inside.starts_with(' ')) else {
        return range(rest)
            .filter(|((a, b), _)| a < b)
            .map(|(only, after)| (finish(vec![only]), after));
    };
    let mut ranges = Vec::new();
    loop {
        let (next, after) = range(rest.trim_start())?;
        ranges.push(next);
        match after.trim_start().strip_prefix('|') {
            Some(after) => rest = after,
            None => return Some((finish(ranges), after.trim_start().strip_prefix(')')?)),
        }
    }
}
