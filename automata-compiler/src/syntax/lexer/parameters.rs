//! The generic parameters of a token's enum.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Ident, Lifetime, Type};

/// `type Name = Type`, which makes the enum a lexer for that argument alone.
pub struct FixedType {
    pub name: Ident,
    pub value: Type,
}

#[derive(Default)]
pub struct Parameters {
    pub declared: Generics,
    pub fixed: Vec<FixedType>,
}

impl Parameters {
    /// That of the source: the enum's first, or else one of our own.
    pub fn lifetime(&self) -> Lifetime {
        let first = self.declared.lifetimes().next().map(|first| first.lifetime.clone());
        first.unwrap_or_else(|| Lifetime::new("'s", Span::call_site()))
    }

    /// Whether a token's type has the source's lifetime in it.
    pub fn borrows(&self) -> bool {
        mentions(self.arguments(&self.lifetime()), &self.lifetime())
    }

    /// Whether the source's lifetime can be changed at will, as a stream does for each chunk.
    pub fn can_relend(&self) -> bool {
        self.declared.lifetimes().count() <= 1 && !mentions(self.bounds(), &self.lifetime())
    }

    /// What an `impl` declares beside the source's lifetime, each with a comma.
    pub fn free(&self) -> TokenStream {
        let declare = |parameter: &GenericParam| match parameter {
            GenericParam::Lifetime(other) if other.lifetime != self.lifetime() => {
                let lifetime = &other.lifetime;
                quote!(#lifetime,)
            }
            GenericParam::Type(syn::TypeParam { ident, .. }) if self.value_of(ident).is_none() => {
                quote!(#ident,)
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty,),
            _ => TokenStream::new(),
        };
        self.declared.params.iter().map(declare).collect()
    }

    /// The type parameters that are not fixed.
    pub fn free_types(&self) -> impl Iterator<Item = &Ident> {
        let names = self.declared.type_params().map(|parameter| &parameter.ident);
        names.filter(|name| self.value_of(name).is_none())
    }

    /// All that the enum asks of its parameters, each with a comma.
    pub fn bounds(&self) -> TokenStream {
        let inline = self.declared.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds, .. })
                if !bounds.is_empty() =>
            {
                quote!(#lifetime: #bounds,)
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) if !bounds.is_empty() => {
                quote!(#ident: #bounds,)
            }
            _ => TokenStream::new(),
        });
        let predicates = self.declared.where_clause.iter().flat_map(|clause| &clause.predicates);
        self.with_fixed_types(quote!(#(#inline)* #(#predicates,)*))
    }

    /// What follows the enum's name in the type of a token that borrows for `lifetime`.
    pub fn arguments(&self, lifetime: &Lifetime) -> TokenStream {
        if self.declared.params.is_empty() {
            return TokenStream::new();
        }
        let names = self.declared.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
            GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
            GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
        });
        let source = self.lifetime();
        let arguments = self.with_fixed_types(quote!(<#(#names),*>));
        rewritten(arguments, &|before, token, _| {
            is_lifetime(before, token, &source.ident).then(|| lifetime.ident.to_token_stream())
        })
    }

    pub fn with_fixed_types(&self, tokens: TokenStream) -> TokenStream {
        rewritten(tokens, &|before, token, _| match token {
            TokenTree::Ident(name) if !is_mark(before, '\'') => self.value_of(name),
            _ => None,
        })
    }

    /// A lifetime that it leaves out is the source's.
    fn value_of(&self, name: &Ident) -> Option<TokenStream> {
        let fixed = self.fixed.iter().find(|fixed| fixed.name == *name)?;
        let source = self.lifetime();
        let blank = Ident::new("_", Span::call_site());
        Some(rewritten(fixed.value.to_token_stream(), &|before, token, after| {
            if is_mark(Some(token), '&') && !is_mark(after, '\'') {
                return Some(quote!(&#source));
            }
            is_lifetime(before, token, &blank).then(|| source.ident.to_token_stream())
        }))
    }
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn is_lifetime(before: Option<&TokenTree>, token: &TokenTree, name: &Ident) -> bool {
    is_mark(before, '\'') && matches!(token, TokenTree::Ident(ident) if ident == name)
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => mentions(group.stream(), lifetime),
        _ => is_lifetime(tokens[..index].last(), token, &lifetime.ident),
    })
}

/// What to write in place of a token, given those before and after it.
type Rewrite<'a> =
    dyn Fn(Option<&TokenTree>, &TokenTree, Option<&TokenTree>) -> Option<TokenStream> + 'a;

fn rewritten(tokens: TokenStream, rewrite: &Rewrite<'_>) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut written = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match (token, rewrite(tokens[..index].last(), token, tokens.get(index + 1))) {
            (_, Some(other)) => written.extend(other),
            (TokenTree::Group(group), None) => {
                let mut inner = Group::new(group.delimiter(), rewritten(group.stream(), rewrite));
                inner.set_span(group.span());
                written.push(inner.into());
            }
            (_, None) => written.push(token.clone()),
        }
    }
    written.into_iter().collect()
}
