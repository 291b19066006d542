//! Cuts the text of a spec file into Rust's tokens, without recursion.

use super::cursor::Parsed;
use super::tokens::{Bracket, COMPOUNDS, MAX_DEPTH, Token, TokenKind, Tokens, too_deep};
use crate::support::diagnostic::{Diagnostic, Place};

const MAX_BYTES: usize = 128 << 20;
const MAX_TOKENS: usize = 20_000_000;
pub const HASH_COMMENT: &str = "a comment in a spec begins with `//`, not `#`";

impl Tokens {
    pub fn from_text(text: &str) -> Parsed<Self> {
        if text.len() > MAX_BYTES {
            return Err(Diagnostic::error(format!(
                "a spec may have {} MiB at most",
                MAX_BYTES >> 20
            )));
        }
        let at = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
        let mut scanner = Scanner { text, start: at, at, list: Vec::new(), open: Vec::new() };
        while scanner.at < text.len() {
            scanner.start = scanner.at;
            if let Some(kind) = scanner.token()? {
                scanner.push(kind)?;
            }
        }
        if let Some(&(index, bracket)) = scanner.open.last() {
            let start = scanner.list[index].start as usize;
            let message = format!("this `{}` is never closed", bracket.pair()[0]);
            return Err(Diagnostic::error(message).at(Place::new(start..start + 1)));
        }
        Ok(Self { text: text.to_owned(), list: scanner.list, trees: Vec::new() })
    }
}

struct Scanner<'a> {
    text: &'a str,
    /// Where the token under way began.
    start: usize,
    at: usize,
    list: Vec<Token>,
    open: Vec<(usize, Bracket)>,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The byte so far ahead, or 0 past the end.
    fn byte(&self, ahead: usize) -> u8 {
        let (bytes, at) = (self.text.as_bytes(), self.at + ahead);
        if at < bytes.len() { bytes[at] } else { 0 }
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        let first = self.text[self.start..].chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(message).at(Place::new(self.start..self.start + first))
    }

    fn push(&mut self, kind: TokenKind) -> Parsed<()> {
        if self.list.len() == MAX_TOKENS {
            return Err(self.error(format!("a spec may have {MAX_TOKENS} tokens at most")));
        }
        let next = self.list.len() as u32 + 1;
        self.list.push(Token { kind, start: self.start as u32, end: self.at as u32, next });
        Ok(())
    }

    /// `None` for white space and comments.
    fn token(&mut self) -> Parsed<Option<TokenKind>> {
        Ok(Some(match self.byte(0) {
            b' ' | b'\t'..=b'\r' => {
                self.at += 1;
                return Ok(None);
            }
            b'/' if matches!(self.byte(1), b'/' | b'*') => return self.comment(),
            b'#' if !self.rest()[1..].trim_start().starts_with(['[', '!']) => {
                return Err(self.error(HASH_COMMENT));
            }
            b'(' => self.open(Bracket::Round)?,
            b'[' => self.open(Bracket::Square)?,
            b'{' => self.open(Bracket::Curly)?,
            b')' => self.close(Bracket::Round)?,
            b']' => self.close(Bracket::Square)?,
            b'}' => self.close(Bracket::Curly)?,
            b'"' => self.quoted(b'"')?,
            b'\'' => self.character_or_lifetime()?,
            b'0'..=b'9' => self.number(),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word()?,
            b'!'..=b'~' if !matches!(self.byte(0), b'\\' | b'`') => {
                let compound =
                    COMPOUNDS.iter().find(|&&compound| self.rest().starts_with(compound));
                self.at += compound.map_or(1, |compound| compound.len());
                TokenKind::Punctuation
            }
            _ => return self.unusual(),
        }))
    }

    fn unusual(&mut self) -> Parsed<Option<TokenKind>> {
        let first = self.rest().chars().next().unwrap_or_default();
        if first.is_whitespace() {
            self.at += first.len_utf8();
            Ok(None)
        } else if first.is_alphabetic() {
            self.word().map(Some)
        } else {
            Err(self.error(format!("unexpected character {first:?}")))
        }
    }

    fn comment(&mut self) -> Parsed<Option<TokenKind>> {
        let is_doc = matches!(
            [self.byte(1), self.byte(2), self.byte(3)],
            [b'/', b'/', third] | [b'*', b'*', third] if third != b'/' && third != self.byte(1)
        );
        if self.byte(1) == b'/' {
            self.at += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
            return Ok(is_doc.then_some(TokenKind::Doc));
        }
        let mut depth = 0usize;
        loop {
            match [self.byte(0), self.byte(1)] {
                _ if self.at >= self.text.len() => {
                    return Err(self.error("this comment never ends"));
                }
                [b'/', b'*'] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b'/'] => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
            if depth == 0 {
                return Ok(is_doc.then_some(TokenKind::Doc));
            }
        }
    }

    fn open(&mut self, bracket: Bracket) -> Parsed<TokenKind> {
        if self.open.len() == MAX_DEPTH {
            return Err(self.error(too_deep().message));
        }
        self.open.push((self.list.len(), bracket));
        self.at += 1;
        Ok(TokenKind::Open(bracket))
    }

    fn close(&mut self, bracket: Bracket) -> Parsed<TokenKind> {
        let found = bracket.pair()[1];
        match self.open.pop() {
            Some((index, opened)) if opened == bracket => {
                self.list[index].next = self.list.len() as u32 + 1;
                self.at += 1;
                Ok(TokenKind::Close)
            }
            Some((_, opened)) => {
                Err(self.error(format!("expected `{}`, found `{found}`", opened.pair()[1])))
            }
            None => Err(self.error(format!("this `{found}` closes nothing"))),
        }
    }

    fn quoted(&mut self, quote: u8) -> Parsed<TokenKind> {
        self.at += 1;
        while self.byte(0) != quote {
            if self.at >= self.text.len() || (quote == b'\'' && self.byte(0) == b'\n') {
                return Err(self.error("this literal has no closing quote"));
            }
            self.at += if self.byte(0) == b'\\' { 2 } else { 1 };
        }
        self.at += 1;
        Ok(TokenKind::Literal)
    }

    fn character_or_lifetime(&mut self) -> Parsed<TokenKind> {
        let after = self.rest()[1..].trim_start_matches(continues_word);
        if after.len() + 1 < self.rest().len() && !after.starts_with('\'') {
            self.at += 1;
            return Ok(TokenKind::Punctuation);
        }
        self.quoted(b'\'')
    }

    fn skip_word(&mut self) {
        while matches!(self.byte(0), b'a'..=b'z' | b'0'..=b'9' | b'A'..=b'Z' | b'_') {
            self.at += 1;
        }
        if self.byte(0) > 0x7F {
            self.at = self.text.len() - self.rest().trim_start_matches(continues_word).len();
        }
    }

    fn number(&mut self) -> TokenKind {
        self.skip_word();
        if self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
            self.at += 1;
            self.skip_word();
        }
        let mantissa = self.text[self.start..self.at].strip_suffix(['e', 'E']);
        if mantissa.is_some_and(|digits| !digits.contains(char::is_alphabetic))
            && matches!(self.byte(0), b'+' | b'-')
        {
            self.at += 1;
            self.skip_word();
        }
        TokenKind::Literal
    }

    /// A word, or a literal with a prefix.
    fn word(&mut self) -> Parsed<TokenKind> {
        self.skip_word();
        match (self.byte(0), &self.text[self.start..self.at]) {
            (quote @ (b'\'' | b'"'), "b") | (quote @ b'"', "c") => self.quoted(quote),
            (b'#', "r") if !matches!(self.byte(1), b'#' | b'"') => {
                self.at += 1;
                self.skip_word();
                Ok(TokenKind::Word)
            }
            (b'#' | b'"', "r" | "br" | "cr") => self.raw_string(),
            _ => Ok(TokenKind::Word),
        }
    }

    fn raw_string(&mut self) -> Parsed<TokenKind> {
        let after_hashes = self.rest().trim_start_matches('#');
        let closing = format!("\"{}", "#".repeat(self.rest().len() - after_hashes.len()));
        let after = after_hashes.strip_prefix('"').and_then(|body| body.split_once(&closing));
        let (_, after) = after.ok_or_else(|| self.error("this raw string never ends"))?;
        self.at = self.text.len() - after.len();
        Ok(TokenKind::Literal)
    }
}

fn continues_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
