//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::support::diagnostic::{Diagnostic, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Quoted,
    Html,
    /// `->` or `--`.
    Arrow,
    Punctuation,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    /// As it stands in the file. Strings joined by `+` are one token.
    pub source: &'a str,
}

pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn next(&mut self) -> Result<Token<'a>, Diagnostic> {
        self.skip_blanks()?;
        let start = self.at;
        let rest = &self.text[start..];
        let (kind, length) = match rest.as_bytes() {
            [] => (TokenKind::End, 0),
            [b'-', b'>' | b'-', ..] => (TokenKind::Arrow, 2),
            [b'{' | b'}' | b'[' | b']' | b';' | b',' | b'=' | b':', ..] => {
                (TokenKind::Punctuation, 1)
            }
            [b'"', ..] => (TokenKind::Quoted, self.strings_length()?),
            [b'<', ..] => (TokenKind::Html, self.html_length()?),
            _ if rest.starts_with(['“', '”', '„']) => {
                return Err(self.error("DOT takes straight quotes, not typographic ones"));
            }
            [first, ..] if *first == b'-' || rest.starts_with(is_word) => {
                let sign = usize::from(*first == b'-');
                (
                    TokenKind::Word,
                    rest[sign..].find(|c| !is_word(c)).map_or(rest.len(), |n| n + sign),
                )
            }
            _ => return Err(self.error("this character must be inside double quotes")),
        };
        self.at = start + length;
        Ok(Token { kind, source: &rest[..length] })
    }

    fn error(&self, message: &str) -> Diagnostic {
        let length = self.text[self.at..].chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(message).at(Place::new(self.at..self.at + length))
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            self.at += match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => {
                    4 + rest[2..].find("*/").ok_or_else(|| self.error("this comment never ends"))?
                }
                _ => return Ok(()),
            };
        }
    }

    fn strings_length(&self) -> Result<usize, Diagnostic> {
        let whole = &self.text[self.at..];
        let mut rest = whole;
        loop {
            let length = string_length(rest).ok_or_else(|| self.error("this string never ends"))?;
            rest = &rest[length..];
            match rest.trim_start().strip_prefix('+').map(str::trim_start) {
                Some(next) if next.starts_with('"') => rest = next,
                _ => return Ok(whole.len() - rest.len()),
            }
        }
    }

    fn html_length(&self) -> Result<usize, Diagnostic> {
        let mut depth = 0;
        let end = self.text[self.at..].bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        end.map(|end| end + 1).ok_or_else(|| self.error("this HTML label never ends"))
    }
}

fn is_word(character: char) -> bool {
    matches!(character, '_' | '.' | 'a'..='z' | 'A'..='Z' | '0'..='9')
        || !(character.is_ascii() || character.is_whitespace())
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let end = text.bytes().position(|byte| {
        let ends = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    end.map(|end| end + 1)
}

impl<'a> Token<'a> {
    pub fn is_id(self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Quoted | TokenKind::Html)
    }

    pub fn is_keyword(self, keyword: &str) -> bool {
        self.source.eq_ignore_ascii_case(keyword)
    }

    /// The text that Graphviz would show.
    pub fn text(self) -> Cow<'a, str> {
        if !matches!(self.kind, TokenKind::Quoted | TokenKind::Html) {
            return self.source.into();
        }
        let inside = &self.source[1..self.source.len() - 1];
        match self.kind {
            TokenKind::Html => without_entities(&without_tags(inside)).into(),
            _ if inside.contains(['\\', '&', '"']) => without_entities(&unescaped(inside)).into(),
            _ => inside.into(),
        }
    }
}

fn unescaped(inside: &str) -> String {
    let mut text = String::new();
    let mut rest = inside.chars();
    while let Some(character) = rest.next() {
        match character {
            // The gap between two strings that `+` joins.
            '"' => drop(rest.find(|&c| c == '"')),
            '\\' => match rest.next() {
                Some('n' | 'l' | 'r') => text.push('\n'),
                Some('\n') | None => {}
                Some(other @ ('"' | '\\' | '{' | '}' | '|' | '<' | '>' | ' ')) => text.push(other),
                Some(other) => text.extend(['\\', other]),
            },
            _ => text.push(character),
        }
    }
    text
}

/// Keeps only the line breaks of the markup.
fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().replace('\n', " ");
    for (tag, after) in parts.map(|part| part.split_once('>').unwrap_or((part, ""))) {
        let is_break = tag.get(..2).is_some_and(|name| name.eq_ignore_ascii_case("br"));
        text.extend(is_break.then_some('\n'));
        text.push_str(&after.replace('\n', " "));
    }
    text
}

fn without_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut decoded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = part.split_once(';').and_then(|(name, after)| Some((entity(name)?, after)));
        let (character, after) = known.unwrap_or(('&', part));
        decoded.push(character);
        decoded.push_str(after);
    }
    decoded
}

fn entity(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => ' ',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |n| (n, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    })
}

/// The trimmed text of an edge's label, which is the arrow itself where it has none.
pub fn label_text(label: Token<'_>) -> Cow<'_, str> {
    match label.text() {
        _ if label.kind == TokenKind::Arrow => "".into(),
        Cow::Borrowed(text) => text.trim().into(),
        Cow::Owned(text) => text.trim().to_owned().into(),
    }
}
