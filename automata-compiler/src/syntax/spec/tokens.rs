//! A spec as flat tokens, from a macro's input or from the text of a file.
//!
//! A macro's input is spelled out as text too, so a [`Place`] is always a range of bytes.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::support::diagnostic::{Diagnostic, Place};

/// How deep brackets may nest. Parsers may recurse once for each.
pub const MAX_DEPTH: usize = 64;

/// The runs of punctuation that are one token, each before its own prefixes.
pub const COMPOUNDS: [&str; 9] = ["..=", "..", "=>", "->", "==", "!=", "<=", "::", ">>"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub fn pair(self) -> [&'static str; 2] {
        match self {
            Self::Round => ["(", ")"],
            Self::Square => ["[", "]"],
            Self::Curly => ["{", "}"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// An identifier, a keyword or `_`.
    Word,
    Literal,
    Punctuation,
    /// A doc comment in a file. In a macro it is an attribute already.
    Doc,
    Open(Bracket),
    Close,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub start: u32,
    pub end: u32,
    /// The index after this token, or after the group that it opens.
    pub next: u32,
}

/// Tokens whose brackets match.
#[derive(Debug, Default)]
pub struct Tokens {
    pub text: String,
    pub list: Vec<Token>,
    /// For a macro's input, the tree that each token begins or, for a closing bracket, ends.
    pub trees: Vec<TokenTree>,
}

impl Tokens {
    pub fn from_stream(stream: TokenStream) -> Result<Self, syn::Error> {
        let mut tokens = Self::default();
        let mut levels = vec![(stream.into_iter(), None)];
        while let Some((trees, opened)) = levels.last_mut() {
            let Some(tree) = trees.next() else {
                if let Some((index, bracket)) = *opened {
                    tokens.close(index, bracket);
                }
                levels.pop();
                continue;
            };
            match &tree {
                TokenTree::Group(group) if levels.len() > MAX_DEPTH => {
                    return Err(syn::Error::new(group.span_open(), too_deep()));
                }
                TokenTree::Group(group) => {
                    let opened = bracket_of(group.delimiter()).map(|bracket| {
                        tokens.push(TokenKind::Open(bracket), bracket.pair()[0], tree.clone());
                        (tokens.list.len() - 1, bracket)
                    });
                    levels.push((group.stream().into_iter(), opened));
                }
                TokenTree::Ident(word) => tokens.push(TokenKind::Word, &word.to_string(), tree),
                TokenTree::Literal(text) => {
                    tokens.push(TokenKind::Literal, &text.to_string(), tree)
                }
                TokenTree::Punct(mark) => {
                    tokens.push_punctuation(mark.as_char(), mark.spacing(), tree)
                }
            }
        }
        Ok(tokens)
    }

    fn push(&mut self, kind: TokenKind, text: &str, tree: TokenTree) {
        let start = self.text.len() as u32;
        let next = self.list.len() as u32 + 1;
        self.list.push(Token { kind, start, end: start + text.len() as u32, next });
        self.trees.push(tree);
        self.text.push_str(text);
        self.text.push(' ');
    }

    fn push_punctuation(&mut self, mark: char, spacing: Spacing, tree: TokenTree) {
        let extends = |last: &Token| {
            let joined = format!("{}{mark}", &self.text[last.start as usize..]);
            last.kind == TokenKind::Punctuation && COMPOUNDS.contains(&joined.as_str())
        };
        match self.list.len().checked_sub(1).filter(|&last| extends(&self.list[last])) {
            Some(last) => {
                self.list[last].end += 1;
                self.text.extend([mark, ' ']);
            }
            None => self.push(TokenKind::Punctuation, mark.encode_utf8(&mut [0; 4]), tree),
        }
        if spacing == Spacing::Joint {
            self.text.pop();
        }
    }

    fn close(&mut self, open: usize, bracket: Bracket) {
        self.push(TokenKind::Close, bracket.pair()[1], self.trees[open].clone());
        self.list[open].next = self.list.len() as u32;
    }

    /// The spans of the first and the last token at `place`; the call site for a file.
    pub fn spans(&self, place: Place) -> [Span; 2] {
        let range = place.range();
        let first = self.list.partition_point(|token| token.end as usize <= range.start);
        let after = self.list.partition_point(|token| (token.start as usize) < range.end);
        [first, after.saturating_sub(1).max(first)].map(|index| self.span(index))
    }

    pub fn span(&self, index: usize) -> Span {
        match self.trees.get(index) {
            Some(TokenTree::Group(group)) if self.list[index].kind == TokenKind::Close => {
                group.span_close()
            }
            Some(TokenTree::Group(group)) => group.span_open(),
            Some(tree) => tree.span(),
            None => Span::call_site(),
        }
    }
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::error(format!("brackets are nested more than {MAX_DEPTH} deep"))
}

/// `None` for the invisible group around a `macro_rules!` fragment.
fn bracket_of(delimiter: Delimiter) -> Option<Bracket> {
    match delimiter {
        Delimiter::Parenthesis => Some(Bracket::Round),
        Delimiter::Bracket => Some(Bracket::Square),
        Delimiter::Brace => Some(Bracket::Curly),
        Delimiter::None => None,
    }
}
