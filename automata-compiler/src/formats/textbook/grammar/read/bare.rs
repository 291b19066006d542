//! Which characters of a line stand bare, and so might have been meant as notation.

use std::collections::BTreeSet;

use super::literals::{class, quoted};

/// What each byte of a quoted terminal becomes.
pub const QUOTED: char = '\u{1}';
/// What each byte of a range of terminals becomes.
pub const CLASS: char = '\u{2}';
const LONGEST_NAME: usize = 200;

pub struct Masker<'a> {
    lefts: BTreeSet<&'a str>,
    /// Whether an apostrophe after a letter is a prime, and opens no quote.
    has_primes: bool,
}

impl<'a> Masker<'a> {
    pub fn new(lefts: impl Iterator<Item = &'a str>) -> Self {
        let lefts: BTreeSet<_> = lefts.collect();
        Self { has_primes: lefts.iter().any(|left| left.ends_with('\'')), lefts }
    }

    pub fn is_left_side(&self, word: &str) -> bool {
        self.lefts.contains(word)
    }

    /// The line with the same offsets, but with literals masked and `<a name>` as `<NNNNNN>`.
    pub fn mask(&self, line: &str) -> String {
        let mut masked = String::with_capacity(line.len());
        while let Some(first) = line[masked.len()..].chars().next() {
            let rest = &line[masked.len()..];
            let is_prime = first == '\''
                && self.has_primes
                && masked.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
            let literal = || {
                let class = class(rest).map(|(_, after)| (CLASS, after));
                class.or_else(|| quoted(rest).map(|(_, after)| (QUOTED, after)))
            };
            if let Some(name) = self.bracketed(rest) {
                masked.extend(["<", &"N".repeat(name.len() - 2), ">"]);
            } else if let Some((filler, after)) = (!is_prime).then(literal).flatten() {
                masked.extend(std::iter::repeat_n(filler, rest.len() - after.len()));
            } else {
                masked.push(first);
            }
        }
        masked
    }

    fn bracketed<'t>(&self, rest: &'t str) -> Option<&'t str> {
        let length = rest.strip_prefix('<')?.bytes().take(LONGEST_NAME).position(|b| b == b'>')?;
        Some(&rest[..length + 2]).filter(|name| self.is_left_side(name))
    }
}
