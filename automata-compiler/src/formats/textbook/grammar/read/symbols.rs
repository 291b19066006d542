//! The symbols of a rule's sides.

use super::lines::Line;
use super::literals::{class, quoted};
use super::names::{
    LONGEST_NAME, Names, PRIMES, is_capitalised, is_empty_word, is_word_character,
    may_be_empty_word,
};
use crate::formats::labels::Labels;
use crate::formats::shared::place::place_of;
use crate::formats::shared::rules::Rules;
use crate::support::diagnostic::Diagnostic;
use crate::support::spelling::nearest;
use crate::theory::glyphs::{is_bar, is_epsilon, is_near_epsilon};
use crate::theory::grammar::{AnyGrammar, Part};

const MOST_WARNINGS: usize = 20;

pub struct Reader<'a> {
    text: &'a str,
    names: &'a Names<'a>,
    rules: Rules,
    labels: Labels,
    warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, names: &'a Names<'a>, rules: Rules, labels: Labels) -> Self {
        Self { text, names, rules, labels, warnings: Vec::new() }
    }

    pub fn rule(&mut self, line: &Line<'a>) -> Result<(), Diagnostic> {
        let left = match self.names.contains(line.left) {
            true => vec![self.variable(line.left)],
            false => self.alternative(&mut { line.left })?.unwrap_or_default(),
        };
        let mut rights = Vec::new();
        for (index, &(mut rest)) in line.right.iter().enumerate() {
            if index > 0 {
                rest = rest.strip_prefix(is_bar).unwrap_or(rest);
            }
            if index + 1 < line.right.len() {
                rest = rest.strip_suffix(is_bar).unwrap_or(rest);
            }
            if rest.is_empty()
                && line.right.len() > 1
                && !line.right[index].parse().is_ok_and(is_bar)
            {
                continue;
            }
            rights.extend(self.alternative(&mut rest)?);
            while let Some(after) = rest.strip_prefix(is_bar) {
                rest = after;
                rights.extend(self.alternative(&mut rest)?);
            }
        }
        self.rules.add(&left, rights, place_of(self.text, line.left))
    }

    pub fn finish(mut self, warnings: &mut Vec<Diagnostic>) -> Result<AnyGrammar, Diagnostic> {
        warnings.append(&mut self.warnings);
        self.rules.finish(warnings)
    }

    fn warn(&mut self, slice: &str, message: String, help: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings
                .push(Diagnostic::warning(message).at(place_of(self.text, slice)).with_help(help));
        }
    }

    /// Reads up to the next `|`. `None` for `∅`, which is no alternative.
    fn alternative(&mut self, rest: &mut &'a str) -> Result<Option<Vec<Part>>, Diagnostic> {
        let (whole, after) = rest.split_at(rest.find(is_bar).unwrap_or(rest.len()));
        let whole = whole.trim();
        let is_empty =
            is_empty_word(whole) || (self.labels == Labels::Lists && may_be_empty_word(whole));
        if whole == "∅" || (is_empty && !self.names.contains(whole)) {
            if whole.starts_with(is_near_epsilon) {
                let help = "write `ε`, or quote it if it is a terminal";
                self.warn(whole, format!("`{whole}` is read as ε"), help);
            }
            *rest = after;
            return Ok((whole != "∅").then(Vec::new));
        }
        let mut parts = Vec::new();
        loop {
            *rest = rest.trim_start();
            match rest.chars().next().filter(|&first| !is_bar(first)) {
                None => return Ok(Some(parts)),
                Some(first) => *rest = self.symbol(first, rest, &mut parts)?,
            }
        }
    }

    /// Adds what `rest` starts with, and gives what follows.
    fn symbol(
        &mut self,
        first: char,
        rest: &'a str,
        parts: &mut Vec<Part>,
    ) -> Result<&'a str, Diagnostic> {
        let is_whole = |after: &str| first == '<' || !after.starts_with(is_word_character);
        if let Some(name) = self.names.longest(rest, is_whole).or_else(|| self.bracketed(rest)) {
            parts.push(self.variable(name));
            Ok(&rest[name.len()..])
        } else if let Some((symbols, after)) = class(rest) {
            let source = &rest[..rest.len() - after.len()];
            if source.matches("..").count() > source.matches("..=").count() {
                let message = format!("`{source}` includes its end here, but would not in a spec");
                self.warn(source, message, "write `..=`, which includes it in both");
            }
            parts.push(self.rules.terminal(&symbols));
            Ok(after)
        } else if let Some((text, after)) = quoted(rest) {
            parts.extend(text.chars().map(|character| self.rules.character(character)));
            Ok(after)
        } else if is_word_character(first) {
            self.word(rest, parts)
        } else {
            parts.push(self.rules.character(first));
            Ok(&rest[first.len_utf8()..])
        }
    }

    /// A name in angle brackets that has no rule.
    fn bracketed(&self, rest: &'a str) -> Option<&'a str> {
        let inside = rest.strip_prefix('<').filter(|_| self.names.has_brackets)?;
        let is_plain = |c: char| is_word_character(c) || c == '-' || c == ' ';
        let (end, closer) =
            inside.char_indices().take(LONGEST_NAME).find(|&(_, c)| !is_plain(c))?;
        (closer == '>' && inside.starts_with(char::is_alphabetic)).then(|| &rest[..end + 2])
    }

    /// A run of letters and digits that is not itself a name.
    fn word(&mut self, rest: &'a str, parts: &mut Vec<Part>) -> Result<&'a str, Diagnostic> {
        let (word, after) =
            rest.split_at(rest.find(|c| !is_word_character(c)).unwrap_or(rest.len()));
        if self.names.is_terminal(word) {
            parts.extend(word.chars().map(|character| self.rules.character(character)));
            return Ok(after);
        } else if self.names.has_words && is_capitalised(word) {
            let error = Diagnostic::error(format!("the variable `{word}` has no rule"));
            return Err(error.at(place_of(self.text, word)).with_help(self.advice(word)));
        }
        let mut capitals = word.match_indices(char::is_uppercase);
        let splits = capitals.all(|(at, _)| self.names.longest(&rest[at..], |_| true).is_some());
        let is_text = self.names.has_words && !splits;
        let is_suspect = is_text
            || (self.names.has_words
                && word.len() > 3
                && self.names.iter().take(100).any(|name| is_slip(word, name)));
        if is_suspect && self.warnings.len() < MOST_WARNINGS {
            self.warn(
                word,
                format!("`{word}` has no rule, so it is read as text"),
                &self.advice(word),
            );
        }
        let mut rest = rest;
        while let Some(first) = rest.chars().next().filter(|_| rest.len() > after.len()) {
            let is_letter_name = |after: &str| {
                first.is_uppercase()
                    || rest.len() - after.len() == first.len_utf8() && !self.names.has_words
            };
            let name = self.names.longest(rest, is_letter_name).or_else(|| self.capital(rest));
            let name = name.filter(|_| !is_text);
            match name {
                Some(name) => parts.push(self.variable(name)),
                None if is_epsilon(first) => {}
                None => parts.push(self.rules.character(first)),
            }
            rest = &rest[name.map_or(first.len_utf8(), str::len)..];
        }
        Ok(rest)
    }

    /// A capital with its primes, which is a variable even without a rule.
    fn capital(&self, rest: &'a str) -> Option<&'a str> {
        let is_variable =
            |c: char| c.is_uppercase() && !is_epsilon(c) && !self.names.is_terminal(&c.to_string());
        let after = rest.strip_prefix(is_variable).filter(|_| !self.names.has_brackets)?;
        Some(&rest[..rest.len() - after.trim_start_matches(PRIMES).len()])
    }

    fn advice(&self, word: &str) -> String {
        match nearest(word, self.names.iter()) {
            Some(name) => format!("did you mean `{name}`? For text, write \"{word}\""),
            None => format!("for text, write \"{word}\""),
        }
    }

    fn variable(&mut self, spelling: &'a str) -> Part {
        let inside = spelling.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
        self.rules.variable(inside.unwrap_or(spelling), place_of(self.text, spelling))
    }
}

/// Whether `word` may be `name` mistyped.
fn is_slip(word: &str, name: &str) -> bool {
    word.len().abs_diff(name.len()) <= 1
        && word.chars().next() == name.chars().next()
        && nearest(word, [name]).is_some()
}
