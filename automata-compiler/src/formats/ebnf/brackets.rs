//! Square brackets, which hold a class of characters for the W3C, and an option for the others.

use super::strings::{code_point, escape, string};
use crate::theory::symbols::{Symbol, SymbolSet};

/// Longer ones are no class.
const LONGEST: usize = 1000;

pub enum Square {
    /// With its length. It is `None` if a range in it runs backwards.
    Class(Option<SymbolSet>, usize),
    /// A constraint such as `[ WFC: Unique Att Spec ]`, with its length.
    Remark(usize),
    Option,
}

/// What a file has shown of its habits.
pub struct Habits<'a> {
    pub is_rule: &'a dyn Fn(&str) -> bool,
    pub has_escapes: bool,
    /// Whether it repeats with braces or defines with `=`, as the W3C does not.
    pub likes_options: bool,
}

/// `rest` begins with `[`.
pub fn square(rest: &str, habits: &Habits<'_>) -> Square {
    let Some(end) = end_of_class(rest, habits.has_escapes) else { return Square::Option };
    let inside = &rest[1..end];
    let start = inside.trim_start();
    if ["wfc:", "vc:"]
        .iter()
        .any(|mark| start.get(..mark.len()).is_some_and(|own| own.eq_ignore_ascii_case(mark)))
    {
        return Square::Remark(end + 1);
    }
    if holds_expression(inside, &rest[1..], habits) {
        Square::Option
    } else {
        Square::Class(class(inside, habits.has_escapes), end + 1)
    }
}

fn end_of_class(rest: &str, has_escapes: bool) -> Option<usize> {
    let mut letters = rest.char_indices().take(LONGEST).take_while(|&(_, letter)| letter != '\n');
    loop {
        match letters.next()? {
            (at, ']') => return Some(at),
            (_, '\\') if has_escapes => _ = letters.next(),
            _ => {}
        }
    }
}

/// `onward` is `inside` and all that follows it.
fn holds_expression(inside: &str, onward: &str, habits: &Habits<'_>) -> bool {
    let first = inside.trim_start_matches([' ', '\t', '(', '[', '{']);
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_' || letter == '-';
    let word = match first.strip_prefix('<').and_then(|name| name.split_once('>')) {
        Some((name, _)) => name,
        None => first.split(|letter| !is_word(letter)).next().unwrap_or_default(),
    };
    let quoted = string(&onward[inside.len() - first.len()..], habits.has_escapes);
    let is_string = quoted.is_some_and(|(text, length)| match length <= first.len() {
        true => !text.is_empty(),
        false => text.chars().all(|letter| letter == ']'),
    });
    let is_spaced = inside.starts_with(' ') && inside.ends_with(' ') && !first.is_empty();
    // A slip in a name, or a name of several words, must not pass for a class.
    let is_name = habits.likes_options
        && word.len() > 2
        && word.chars().all(|letter| letter.is_alphabetic() || letter == '_');
    is_string || is_spaced || is_name || (habits.is_rule)(word)
}

fn class(inside: &str, has_escapes: bool) -> Option<SymbolSet> {
    let mut rest = inside.strip_prefix('^').filter(|rest| !rest.is_empty()).unwrap_or(inside);
    let (is_negated, mut ranges) = (rest.len() < inside.len(), Vec::new());
    while let Some(first) = member(&mut rest, has_escapes) {
        let mut last = first;
        if let Some(mut after) = rest.strip_prefix('-')
            && let Some(end) = member(&mut after, has_escapes)
        {
            (last, rest) = (end, after);
        }
        if first > last {
            return None;
        }
        ranges.push((first, last.min(first.max(char::MAX.into()))));
    }
    let (listed, all) = (SymbolSet::from_ranges(ranges), SymbolSet::chars());
    Some(if is_negated { all.difference(&listed) } else { all.intersection(&listed) })
}

fn member(rest: &mut &str, has_escapes: bool) -> Option<Symbol> {
    let first = rest.chars().next()?;
    let escaped = rest.strip_prefix('\\').filter(|_| has_escapes).and_then(|after| {
        let mark = after.chars().next().filter(char::is_ascii_punctuation).map(|mark| (mark, 1));
        escape(after).or(mark).map(|(meant, length)| (meant.into(), length + 1))
    });
    let (symbol, length) = code_point(rest).or(escaped).unwrap_or((first.into(), first.len_utf8()));
    *rest = &rest[length..];
    Some(symbol.min(Symbol::from(char::MAX) + 1))
}
