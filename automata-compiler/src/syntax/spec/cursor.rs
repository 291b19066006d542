//! Reading tokens in order.

use std::borrow::Cow;

use super::tokens::{Bracket, Token, TokenKind, Tokens};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::spelling::nearest;

pub type Parsed<T> = Result<T, Diagnostic>;

/// Reading goes on after a fault, so that all are reported at once.
pub trait OrReport<T> {
    fn or_report(self, faults: &mut Vec<Diagnostic>) -> Option<T>;
}

impl<T> OrReport<T> for Parsed<T> {
    fn or_report(self, faults: &mut Vec<Diagnostic>) -> Option<T> {
        self.map_err(|fault| faults.push(fault)).ok()
    }
}

/// A word and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// Without the `r#` of a raw identifier.
    pub text: &'a str,
    pub place: Place,
}

/// The tokens yet to be read of a spec, an item or a group. Copy it to look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    pub tokens: &'a Tokens,
    pub at: usize,
    pub end: usize,
}

impl Tokens {
    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { tokens: self, at: 0, end: self.list.len() }
    }
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn token(&self) -> Option<&'a Token> {
        if self.at < self.end { Some(&self.tokens.list[self.at]) } else { None }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.at >= self.end
    }

    pub fn kind(&self) -> Option<TokenKind> {
        Some(self.token()?.kind)
    }

    /// The next token as it is spelled; empty at the end.
    pub fn text(&self) -> &'a str {
        match self.token() {
            Some(token) => &self.tokens.text[token.start as usize..token.end as usize],
            None => "",
        }
    }

    /// The place of the next token, or at the end of whatever ends these tokens.
    pub fn place(&self) -> Place {
        let token = self.tokens.list.get(self.at).or(self.tokens.list.last());
        token.map_or_else(Place::default, |t| Place::new(t.start as usize..t.end as usize))
    }

    /// The place of all the tokens yet to be read.
    pub fn whole_place(&self) -> Place {
        self.place().to(Self { at: self.end.saturating_sub(1).max(self.at), ..*self }.place())
    }

    /// The tokens read since the cursor was `earlier`.
    pub fn since(&self, earlier: Self) -> Self {
        Self { end: self.at, ..earlier }
    }

    /// Passes one token, or one group.
    pub fn skip(&mut self) {
        if let Some(token) = self.token() {
            self.at = token.next as usize;
        }
    }

    /// Whether the next token is this word or punctuation.
    #[inline]
    pub fn is(&self, text: &str) -> bool {
        self.token().is_some_and(|token| {
            &self.tokens.text.as_bytes()[token.start as usize..token.end as usize]
                == text.as_bytes()
        })
    }

    /// The cursor after one more token or group.
    pub fn second(mut self) -> Self {
        self.skip();
        self
    }

    /// Passes this word or punctuation if it is next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        if found {
            self.skip();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.error(format!("unexpected `{}`", self.text())))
        }
    }

    /// An error at the next token.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.place())
    }

    /// "expected `what`, found" the next token.
    pub fn expected(&self, what: &str) -> Diagnostic {
        match (Self { end: self.tokens.list.len(), ..*self }).text() {
            "" => self.error(format!("expected {what} after this")),
            found => self.error(format!("expected {what}, found `{found}`")),
        }
    }

    /// Any word but `_`. `what` is such as "a state".
    pub fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let text = self.text();
        if self.kind() != Some(TokenKind::Word) || text == "_" {
            return Err(self.expected(what));
        }
        let name = Name { text: text.strip_prefix("r#").unwrap_or(text), place: self.place() };
        self.skip();
        Ok(name)
    }

    /// Passes a group if it is next, and gives what is inside.
    pub fn eat_group(&mut self, bracket: Bracket) -> Option<Self> {
        let token = self.token().filter(|token| token.kind == TokenKind::Open(bracket))?;
        let inside = Self { tokens: self.tokens, at: self.at + 1, end: token.next as usize - 1 };
        self.skip();
        Some(inside)
    }

    pub fn group(&mut self, bracket: Bracket) -> Parsed<Self> {
        self.eat_group(bracket).ok_or_else(|| self.expected(&format!("`{}`", bracket.pair()[0])))
    }

    /// Passes and gives the tokens before the first of `stops` outside any group, or all of them.
    pub fn until(&mut self, stops: &[&str]) -> Self {
        let start = *self;
        while !self.is_empty() && !stops.iter().any(|stop| self.is(stop)) {
            self.skip();
        }
        self.since(start)
    }

    /// Reads all that is left with `read`.
    pub fn whole<T>(mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let value = read(&mut self)?;
        self.expect_end().map(|()| value)
    }

    /// All that is left, spelled without the author's spacing.
    pub fn spelling(self) -> String {
        self.spelled(|token| token.text().into())
    }

    pub fn spelled(mut self, spell: impl Fn(Self) -> Cow<'a, str>) -> String {
        let (mut text, mut after_word) = (String::new(), false);
        while !self.is_empty() {
            let is_word = matches!(self.kind(), Some(TokenKind::Word | TokenKind::Literal));
            if is_word && after_word || text.ends_with(',') {
                text.push(' ');
            }
            text.push_str(&spell(self));
            (self.at, after_word) = (self.at + 1, is_word);
        }
        text
    }

    /// Reads all that is left as `item`s between commas, with an optional last comma.
    pub fn list<T>(mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(item(&mut self)?);
            if !self.is_empty() {
                self.expect(",")?;
            }
        }
        Ok(items)
    }
}

/// The error for a name that is not among `known`, which suggests the nearest.
pub fn unknown<'a>(
    what: &str,
    name: &str,
    place: Place,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown {what} `{}`", name.escape_debug())).at(place);
    match nearest(name, known) {
        Some(nearest) => error.with_help(format!("did you mean `{}`?", nearest.escape_debug())),
        None => error,
    }
}
