//! The Rust inside a spec: attributes, visibility, identifiers, types and expressions.

use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, Parser};

use super::cursor::{Cursor, Parsed};
use super::tokens::{Bracket, TokenKind};
use crate::support::diagnostic::{Diagnostic, Place};

/// syn recurses on what it reads, so a file gives it only so much at a time.
const MAX_FRAGMENT: usize = 400;
/// Each of these may be one more level.
const MAX_OPERATORS: usize = 64;

/// What every item begins with: `#[attributes] pub keyword Name`.
#[derive(Clone)]
pub struct Header {
    /// Doc comments included.
    pub attributes: Vec<syn::Attribute>,
    pub visibility: syn::Visibility,
    pub name: Ident,
    /// The place of the name.
    pub place: Place,
}

impl Header {
    /// For a machine that comes with no header of its own.
    pub fn public(name: Ident) -> Self {
        Self {
            attributes: Vec::new(),
            visibility: syn::parse_quote!(pub),
            name,
            place: Place::default(),
        }
    }

    pub fn is_documented(&self) -> bool {
        self.attributes.iter().any(|attribute| attribute.path().is_ident("doc"))
    }
}

impl Cursor<'_> {
    /// All that is left, as Rust tokens. In a macro they keep their spans.
    pub fn to_stream(self) -> Parsed<TokenStream> {
        if self.is_empty() {
            return Ok(TokenStream::new());
        }
        if !self.tokens.trees.is_empty() {
            return Ok(self.original_trees());
        }
        let error = |message: String| Diagnostic::error(message).at(self.whole_place());
        let help = "give it a name outside the spec, and use the name here";
        if self.end - self.at > MAX_FRAGMENT {
            return Err(error(format!("this Rust code has more than {MAX_FRAGMENT} tokens"))
                .with_help(help));
        }
        if (self.at..self.end).filter(|&at| Self { at, ..self }.is_operator()).count()
            > MAX_OPERATORS
        {
            return Err(error(format!("this Rust code has more than {MAX_OPERATORS} operators"))
                .with_help(help));
        }
        let text = &self.tokens.text[self.whole_place().range()];
        text.parse().map_err(|_| error("this is not valid Rust".to_owned()))
    }

    fn is_operator(&self) -> bool {
        match self.text() {
            "return" | "break" | "yield" | "become" | "box" | "if" | "match" | "while" | "dyn"
            | "impl" => true,
            "," | ";" | "." | "::" => false,
            _ => self.kind() == Some(TokenKind::Punctuation),
        }
    }

    fn original_trees(mut self) -> TokenStream {
        let mut trees = Vec::new();
        while !self.is_empty() {
            let tree = &self.tokens.trees[self.at];
            if self.kind() == Some(TokenKind::Punctuation) {
                let range = self.place().range();
                for (mark, next) in self.text().chars().zip(range.start + 1..) {
                    let alone = self.tokens.text.as_bytes().get(next) == Some(&b' ');
                    let mut mark =
                        Punct::new(mark, if alone { Spacing::Alone } else { Spacing::Joint });
                    mark.set_span(tree.span());
                    trees.push(TokenTree::Punct(mark));
                }
            } else {
                trees.push(tree.clone());
            }
            self.skip();
        }
        trees.into_iter().collect()
    }

    /// All that is left, as one piece of Rust. `what` is such as "a type".
    pub fn rust<T: Parse>(self, what: &str) -> Parsed<T> {
        if self.is_empty() {
            return Err(self.expected(what));
        }
        syn::parse2(self.to_stream()?).map_err(|error| {
            Diagnostic::error(format!("this is not {what}: {error}")).at(self.whole_place())
        })
    }

    /// A word that is a valid Rust identifier, perhaps a raw one.
    pub fn identifier(&mut self, what: &str) -> Parsed<Ident> {
        let start = *self;
        self.name(what)?;
        self.since(start).rust(what)
    }

    /// Any doc comments and `#[attributes]`.
    pub fn attributes(&mut self) -> Parsed<Vec<syn::Attribute>> {
        let mut attributes = Vec::new();
        loop {
            let start = *self;
            let stream = if self.kind() == Some(TokenKind::Doc) {
                let (opening, text) = self.text().split_at(3);
                let text = if opening == "///" { text } else { &text[..text.len() - 2] };
                let text = text.replace("\r\n", "\n").replace('\r', "\n");
                self.skip();
                quote!(#[doc = #text])
            } else if self.eat("#") {
                self.group(Bracket::Square)?;
                self.since(start).to_stream()?
            } else {
                return Ok(attributes);
            };
            let parsed = syn::Attribute::parse_outer.parse2(stream);
            attributes.extend(parsed.map_err(|error| start.error(error.to_string()))?);
        }
    }

    /// `pub`, `pub(crate)` and the like, or nothing.
    pub fn visibility(&mut self) -> Parsed<syn::Visibility> {
        let start = *self;
        if !self.eat("pub") {
            return Ok(syn::Visibility::Inherited);
        }
        self.eat_group(Bracket::Round);
        self.since(start).rust("a visibility")
    }
}
