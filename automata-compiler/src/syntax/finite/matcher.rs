//! The function that `#[matcher]` stands on.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Generics, ReturnType, Token, Type, WhereClause, token};

use crate::theory::regex::Input;

pub const SHAPE: &str = "a matcher is declared as `fn name(text: &str) -> bool;`, or with `&[u8]`";

/// A function without a body.
pub struct Declaration {
    pub attributes: Vec<Attribute>,
    visibility: syn::Visibility,
    /// `const` and the like.
    qualifiers: Vec<TokenTree>,
    keyword: Token![fn],
    name: Ident,
    generics: Generics,
    parameters: Group,
    output: ReturnType,
    bounds: Option<WhereClause>,
    /// Whatever stands in place of the `;`.
    rest: TokenStream,
}

impl Parse for Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let mut qualifiers = Vec::new();
        while input.peek(Token![const])
            || input.peek(Token![async])
            || input.peek(Token![unsafe])
            || input.peek(Token![extern])
            || input.peek(syn::LitStr)
        {
            qualifiers.push(input.parse()?);
        }
        Ok(Self {
            attributes,
            visibility,
            qualifiers,
            keyword: input.parse()?,
            name: input.parse()?,
            generics: input.parse()?,
            parameters: if input.peek(token::Paren) {
                input.parse()?
            } else {
                Err(input.error(SHAPE))?
            },
            output: input.parse()?,
            bounds: input.parse()?,
            rest: input.parse()?,
        })
    }
}

impl Declaration {
    pub fn is_qualified(&self, word: &str) -> bool {
        self.qualifiers.iter().any(|qualifier| qualifier.to_string() == word)
    }

    /// All that stands between the attributes and the body.
    pub fn signature(&self) -> TokenStream {
        let Self {
            visibility,
            qualifiers,
            keyword,
            name,
            generics,
            parameters,
            output,
            bounds,
            ..
        } = self;
        quote!(#visibility #(#qualifiers)* #keyword #name #generics #parameters #output #bounds)
    }

    /// The name of the only parameter, which is given one if it is `_`.
    pub fn parameter(&mut self) -> syn::Result<(Ident, Input)> {
        let misshapen = |tokens: &dyn ToTokens| syn::Error::new_spanned(tokens, SHAPE);
        if self.rest.to_string() != ";" {
            let message = "a matcher's body is generated: write `;` in its place";
            return Err(syn::Error::new_spanned(&self.rest, message));
        }
        let is_plain = !self.is_qualified("async") && matches!(self.output, ReturnType::Type(..));
        let parameter = only_parameter.parse2(self.parameters.stream()).ok().filter(|_| is_plain);
        let (mut name, written) = parameter.ok_or_else(|| misshapen(&self.name))?;
        let input = input_of(&written).ok_or_else(|| misshapen(&written))?;
        if name == "_" {
            name = syn::parse_quote!(input);
            self.parameters = Group::new(self.parameters.delimiter(), quote!(#name: #written));
        }
        Ok((name, input))
    }
}

fn only_parameter(input: ParseStream<'_>) -> syn::Result<(Ident, Type)> {
    input.call(Attribute::parse_outer)?;
    input.parse::<Option<Token![mut]>>()?;
    let name = if input.peek(Token![_]) { input.call(Ident::parse_any)? } else { input.parse()? };
    input.parse::<Token![:]>()?;
    let written = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((name, written))
}

fn input_of(parameter: &Type) -> Option<Input> {
    fn bare(mut written: &Type) -> &Type {
        while let Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. }) = written
        {
            written = elem;
        }
        written
    }
    let is_named = |written: &Type, name: &str| matches!(bare(written), Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == name));
    let Type::Reference(reference) = bare(parameter) else { return None };
    match bare(&reference.elem) {
        Type::Slice(slice) => is_named(&slice.elem, "u8").then_some(Input::Bytes),
        other => is_named(other, "str").then_some(Input::Text),
    }
}
