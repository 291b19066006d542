//! The inputs of the regex macros.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Ident, LitStr, Token, bracketed, parenthesized};

use super::regex::Parsed;
use crate::theory::regex::Input;

/// A string literal, or `concat!` of several.
pub struct PatternLiteral {
    pub text: String,
    pub span: Span,
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        if input.peek(LitStr) {
            let literal: LitStr = input.parse()?;
            return Ok(Self { text: literal.value(), span: literal.span() });
        }
        if input.parse::<Option<Ident>>()?.is_none_or(|name| name != "concat") {
            let message = "expected a string literal: the pattern is compiled with the program, so it cannot be a variable or a constant";
            return Err(syn::Error::new(span, message));
        }
        input.parse::<Token![!]>()?;
        let parts;
        parenthesized!(parts in input);
        let parts = Punctuated::<Self, Token![,]>::parse_terminated(&parts)?;
        Ok(Self { text: parts.into_iter().map(|part| part.text).collect(), span })
    }
}

impl PatternLiteral {
    pub fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.span, message)
    }

    pub fn parsed(&self, input: Input) -> syn::Result<Parsed> {
        Parsed::new(&self.text, input).map_err(|fault| self.error(fault))
    }
}

/// What the runtime's wrappers pass: `[$crate] text "pattern", ...`, or `bytes`.
pub struct RegexCall {
    pub runtime: TokenStream,
    pub input: Input,
    /// Whether the runtime has its `alloc` feature.
    pub has_heap: bool,
    pub patterns: Vec<PatternLiteral>,
}

impl Parse for RegexCall {
    fn parse(stream: ParseStream<'_>) -> syn::Result<Self> {
        let runtime;
        bracketed!(runtime in stream);
        let has_heap = stream.parse::<Ident>()? == "heap";
        let input = if stream.parse::<Ident>()? == "bytes" { Input::Bytes } else { Input::Text };
        // The regex crate takes a set's patterns as an array, so that is accepted too.
        let list;
        let patterns =
            if stream.parse::<Option<Token![&]>>()?.is_some() || stream.peek(syn::token::Bracket) {
                bracketed!(list in stream);
                stream.parse::<Option<Token![,]>>()?;
                &list
            } else {
                stream
            };
        let patterns = Punctuated::<PatternLiteral, Token![,]>::parse_terminated(patterns)?;
        Ok(Self {
            runtime: runtime.parse()?,
            input,
            has_heap,
            patterns: patterns.into_iter().collect(),
        })
    }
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
