//! Which left sides are the names of variables, as `Expr` is, and which are several symbols, as
//! `CB` mostly is.

use std::collections::BTreeSet;

use super::lines::Line;
use super::tuple::Declared;
use crate::formats::shared::label;
use crate::theory::glyphs::is_bar;

pub const PRIMES: [char; 3] = ['\'', '′', '’'];
pub const LONGEST_NAME: usize = 64;

pub struct Names<'a> {
    /// With their angle brackets, if they have any.
    defined: BTreeSet<&'a str>,
    /// Whether some variable is in angle brackets, so that a bare capital is no variable.
    pub has_brackets: bool,
    /// Whether variables are words with spaces between them, so that words are not split.
    pub has_words: bool,
    /// What is declared to be a terminal, even if it is a capital.
    terminals: BTreeSet<&'a str>,
}

/// What the right sides show.
#[derive(Default)]
struct Usage<'a> {
    words: BTreeSet<&'a str>,
    /// Such as `A1` and `A12` for `bA12c`.
    numbered: BTreeSet<&'a str>,
    is_spaced: bool,
}

pub fn is_word_character(character: char) -> bool {
    (character.is_alphanumeric() && !is_bar(character)) || character == '_'
}

/// Whether a whole alternative is ε. A word with capitals, such as `EPS`, may be variables.
pub fn is_empty_word(text: &str) -> bool {
    let is_small = !text.contains(|c: char| c.is_ascii_uppercase());
    matches!(text, "empty" | "<empty>") || (is_small && label::is_epsilon(text))
}

/// What is typed for ε, but may as well be a terminal.
pub fn may_be_empty_word(text: &str) -> bool {
    ["e", "null", "nil", "NULL", "Null", "#", "@", "^"].contains(&text)
}

/// The position of the rule for `S`, if the first left side is several symbols, as in `AB → BA`.
pub fn start_after_context(lines: &[Line<'_>]) -> Option<usize> {
    let (first, others) = lines.split_first()?;
    let left = first.left;
    let is_string =
        (2..=5).contains(&left.chars().count()) && !is_textbook_name(left) && !is_capitalised(left);
    let is_derived = |capital: char| {
        others.iter().flat_map(|line| &line.right).any(|right| right.contains(capital))
    };
    let mut capitals = left.chars().filter(|c| c.is_uppercase()).peekable();
    let has_variables =
        capitals.peek().is_some() && capitals.all(|capital| capital != 'S' && is_derived(capital));
    let uses_start = first.right.iter().any(|right| right.contains('S'));
    lines
        .iter()
        .position(|line| line.left == "S")
        .filter(|_| is_string && has_variables && !uses_start)
}

/// A capital, then perhaps digits or a subscript, then perhaps primes: `S`, `X1`, `T_a`, `E'`.
pub fn is_textbook_name(word: &str) -> bool {
    word.trim_end_matches(PRIMES).strip_prefix(char::is_uppercase).is_some_and(|suffix| {
        let suffix = suffix.trim_start_matches(char::is_numeric);
        suffix.is_empty() || (suffix.starts_with('_') && suffix.chars().all(is_word_character))
    })
}

/// Such as `Term`.
pub fn is_capitalised(word: &str) -> bool {
    let mut letters = word.chars();
    letters.next().is_some_and(char::is_uppercase)
        && letters.take(2).filter(|c| c.is_lowercase()).count() == 2
}

impl<'a> Usage<'a> {
    fn add(&mut self, right: &'a str) {
        self.is_spaced |= right.split(is_bar).any(|side| side.trim().contains(char::is_whitespace));
        self.words.extend(right.split(|c| !is_word_character(c)));
        for (at, capital) in right.match_indices(char::is_uppercase) {
            let digits =
                right[at + capital.len()..].char_indices().take_while(|(_, c)| c.is_numeric());
            let ends = digits.take(8).map(|(index, c)| at + capital.len() + index + c.len_utf8());
            self.numbered.extend(ends.map(|end| &right[at..end]));
        }
    }

    fn is_name(&self, left: &str, start: &str) -> bool {
        let word = left.trim_end_matches(PRIMES);
        let is_used = self.words.contains(word);
        if left.starts_with('<') && left.len() > 2 {
            left.find('>') == Some(left.len() - 1)
        } else if left.contains(char::is_whitespace) || left.is_empty() {
            false
        } else if left == start
            || (word.chars().count() == 1 && word.starts_with(char::is_alphabetic))
        {
            true
        } else if is_textbook_name(left) {
            self.is_spaced || self.numbered.contains(word) || left.contains('_') || word != left
        } else if !word.chars().all(|c| is_word_character(c) || c == '-') {
            false
        } else if is_capitalised(word) || !word.contains(char::is_uppercase) {
            self.is_spaced || !is_textbook_name(start) || (is_used && word.len() > 2)
        } else {
            self.is_spaced && is_used && !word.starts_with(char::is_lowercase)
                || !is_textbook_name(start)
        }
    }
}

impl<'a> Names<'a> {
    pub fn new(lines: &[Line<'a>], declared: &'a Declared) -> Self {
        let mut usage = Usage::default();
        lines.iter().flat_map(|line| &line.right).for_each(|right| usage.add(right));
        let start = lines.first().map_or("", |line| line.left);
        let is_plain = |name: &&str| {
            name.starts_with(char::is_alphabetic) && !name.contains(char::is_whitespace)
        };
        let mut defined: BTreeSet<&str> =
            declared.variables.iter().map(String::as_str).filter(is_plain).collect();
        for line in lines {
            if usage.is_name(line.left, start) {
                defined.insert(line.left);
            } else if line.left.contains(char::is_whitespace) {
                let words = line.left.split_whitespace();
                defined.extend(
                    words.filter(|w| w.starts_with(char::is_uppercase) && usage.is_name(w, start)),
                );
            }
        }
        let is_word =
            |name: &&str| !name.starts_with('<') && name.len() > 1 && !is_textbook_name(name);
        Self {
            has_brackets: lines
                .iter()
                .any(|line| line.left.starts_with('<') && line.left.ends_with('>')),
            has_words: usage.is_spaced && defined.iter().any(is_word),
            defined,
            terminals: declared.terminals.iter().map(String::as_str).collect(),
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    pub fn is_terminal(&self, word: &str) -> bool {
        self.terminals.contains(word)
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a str> + '_ {
        self.defined.iter().copied()
    }

    /// The longest name that `text` starts with and that ends where `may_end` allows.
    pub fn longest<'t>(&self, text: &'t str, may_end: impl Fn(&str) -> bool) -> Option<&'t str> {
        let ends = text.char_indices().map(|(at, c)| at + c.len_utf8()).take(LONGEST_NAME);
        let begins_a_name = |&end: &usize| {
            let from = (std::ops::Bound::Included(&text[..end]), std::ops::Bound::Unbounded);
            self.defined
                .range::<str, _>(from)
                .next()
                .is_some_and(|name| name.starts_with(&text[..end]))
        };
        let fitting = ends
            .take_while(begins_a_name)
            .filter(|&end| self.contains(&text[..end]) && may_end(&text[end..]));
        fitting.last().map(|end| &text[..end])
    }
}
