//! The inputs of the regex macros.

use std::mem::take;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Ident, Token, bracketed};

pub use super::pattern_literal::PatternLiteral;
use super::regex::Pieces;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::theory::regex::Input;

/// What the runtime's wrappers pass: `[$crate] heap text "pattern", ..., name = "piece", ...`.
pub struct RegexCall {
    pub runtime: TokenStream,
    pub input: Input,
    /// Whether the runtime has its `alloc` feature.
    pub has_heap: bool,
    /// With their pieces written out.
    pub patterns: Vec<PatternLiteral>,
    /// Those of all the literals.
    pub watches: TokenStream,
}

impl Parse for RegexCall {
    fn parse(stream: ParseStream<'_>) -> syn::Result<Self> {
        let runtime;
        bracketed!(runtime in stream);
        let has_heap = stream.parse::<Ident>()? == "heap";
        let input = if stream.parse::<Ident>()? == "bytes" { Input::Bytes } else { Input::Text };
        // The regex crate takes a set's patterns as an array, so that is accepted too.
        let mut arguments = Vec::new();
        if stream.peek(Token![&]) && stream.peek2(syn::token::Bracket) {
            stream.parse::<Token![&]>()?;
        }
        if stream.peek(syn::token::Bracket) {
            let list;
            bracketed!(list in stream);
            arguments.extend(Punctuated::<Argument, Token![,]>::parse_terminated(&list)?);
            stream.parse::<Option<Token![,]>>()?;
        }
        arguments.extend(Punctuated::<Argument, Token![,]>::parse_terminated(stream)?);
        let watches = arguments.iter().map(|it| it.literal.watches.clone()).collect();
        let patterns = with_pieces(arguments, input)?;
        Ok(Self { runtime: runtime.parse()?, input, has_heap, patterns, watches })
    }
}

/// A pattern, or with a name a piece.
#[derive(Clone)]
pub struct Argument {
    pub name: Option<Ident>,
    pub literal: PatternLiteral,
}

impl Parse for Argument {
    fn parse(stream: ParseStream<'_>) -> syn::Result<Self> {
        let mut name = None;
        if stream.peek(Ident::peek_any) && stream.peek2(Token![=]) {
            name = Some(Ident::parse_any(stream)?.unraw());
            stream.parse::<Token![=]>()?;
        }
        Ok(Self { name, literal: stream.parse()? })
    }
}

/// The patterns among `arguments`, written out. Pieces may name each other in any order.
pub fn with_pieces(arguments: Vec<Argument>, input: Input) -> syn::Result<Vec<PatternLiteral>> {
    let mut patterns = Vec::new();
    let mut definitions = Vec::new();
    let mut names = Numbering::default();
    for Argument { name, literal } in arguments {
        match name {
            None => patterns.push(literal),
            Some(name) if names.insert(name.to_string()) => {
                definitions.push((name.to_string(), literal))
            }
            Some(name) => {
                let message = Pieces::defined_twice(&name.to_string()).message;
                return Err(syn::Error::new(name.span(), message));
            }
        }
    }
    let mut pieces = Pieces::new();
    for turn in
        Pieces::turns(definitions.iter().map(|(name, literal)| (&name[..], &literal.text[..])))
    {
        let (name, literal) = &mut definitions[turn.index];
        if turn.is_circular {
            return Err(literal.error(Pieces::circular(name)));
        }
        write_out(literal, &mut pieces)?;
        literal.parsed(input)?;
        pieces.define(take(name), take(&mut literal.text));
    }
    collect_all(patterns.iter_mut().map(|literal| write_out(literal, &mut pieces)))?;
    Ok(patterns)
}

fn write_out(literal: &mut PatternLiteral, pieces: &mut Pieces) -> syn::Result<()> {
    if !literal.text.contains("(?&") {
        return Ok(());
    }
    let unknown = |name: &str, _: &Pieces| {
        Diagnostic::error(format!("unknown piece `{name}`"))
            .with_help(format!("add `{name} = \"pattern\"` after the patterns"))
    };
    let written = pieces.written_out(&literal.text, unknown);
    // With no pieces, a pattern that parses has `(?&` only in a comment.
    let is_plain = || pieces.names().next().is_none() && literal.parsed(Input::Bytes).is_ok();
    match written {
        Ok(text) => literal.text = text,
        Err(_) if is_plain() => {}
        Err(fault) => return Err(literal.error(fault)),
    }
    Ok(())
}

/// All the values, or all the errors.
pub fn collect_all<T>(results: impl IntoIterator<Item = syn::Result<T>>) -> syn::Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<syn::Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

/// Any Rust expression, as its tokens.
#[derive(Clone)]
pub struct AnyExpression(pub TokenStream);

impl Parse for AnyExpression {
    /// Without its `full` feature syn parses few expressions, but it finds the end of any that is
    /// a variant's discriminant. The bars keep it from stopping at the end of one of the few.
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let count_after = |input: ParseStream<'_>| {
            input.parse::<syn::Variant>()?;
            Ok(input.parse::<TokenStream>()?.into_iter().count())
        };
        let rest: TokenStream = input.fork().parse()?;
        let after = count_after.parse2(quote!(Variant = || #rest));
        let after = after.map_err(|_| input.error("expected an expression"))?;
        let mut tokens = TokenStream::new();
        for _ in after..rest.into_iter().count() {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self(tokens))
    }
}
