//! The implementation that `#[derive(FromRegex)]` writes.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Ident, parse_quote};

use super::literal::number;
use crate::syntax::fields::{Conversion, Field, Presence};

/// One pattern of the type: a constant expression for its regex, and what a match becomes.
pub struct Constructor<'a> {
    pub regex: TokenStream,
    pub variant: Option<&'a Ident>,
    pub fields: &'a [Field],
}

/// A name that none of the user's can capture.
fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::mixed_site())
}

/// `parse`, and `FromStr` if the type has no lifetime. With no constructors, nothing matches.
pub fn implementation(
    input: &DeriveInput,
    constructors: &[Constructor<'_>],
    runtime: &TokenStream,
) -> TokenStream {
    let (name, visibility, text, groups) =
        (&input.ident, &input.vis, local("text"), local("groups"));
    let type_name = name.unraw().to_string();
    let attempts = constructors.iter().map(|Constructor { regex, variant, fields }| {
        let (members, values) = (fields.iter().map(|field| &field.member), fields.iter().map(|field| value(field, &groups, runtime)));
        let variant = variant.map(|variant| quote!(::#variant));
        quote! {
            if let ::core::option::Option::Some(#groups) = #runtime::__v1::regex::Fields::of(#type_name, &const { #regex }, #text) {
                let _ = &#groups;
                return ::core::result::Result::Ok(Self #variant { #(#members: #values),* });
            }
        }
    });

    let mut generics = input.generics.clone();
    if generics.type_params().next().is_some() {
        for field in constructors.iter().flat_map(|constructor| constructor.fields) {
            if let Conversion::Parse(ty) = &field.conversion {
                generics
                    .make_where_clause()
                    .predicates
                    .push(parse_quote!(#ty: ::core::str::FromStr));
            }
        }
    }
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let lifetimes: Vec<_> = generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
    let (own_parameters, lifetime) = match lifetimes[..] {
        [] => (None, None),
        [only] => (None, Some(quote!(#only))),
        _ => (Some(quote!(<'__text: #(#lifetimes)+*>)), Some(quote!('__text))),
    };
    let result = quote!(::core::result::Result<Self, #runtime::ParseError>);
    let from_str = lifetimes.is_empty().then(|| {
        quote! {
            #[automatically_derived]
            impl #parameters ::core::str::FromStr for #name #arguments #conditions {
                type Err = #runtime::ParseError;

                fn from_str(#text: &::core::primitive::str) -> #result {
                    Self::parse(#text)
                }
            }
        }
    });
    quote! {
        impl #parameters #name #arguments #conditions {
            /// Matches the whole text, and fills the fields from the groups.
            ///
            /// # Errors
            ///
            /// If the text does not match, or a group is not a value of its field's type.
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #visibility fn parse #own_parameters (#text: &#lifetime ::core::primitive::str) -> #result {
                #(#attempts)*
                ::core::result::Result::Err(#runtime::__v1::regex::no_match(#type_name, #text))
            }
        }
        #from_str
    }
}

/// A field's value from `groups`, the runtime's `Fields`. It may leave with a `ParseError` by `?`.
pub fn value(field: &Field, groups: &Ident, runtime: &TokenStream) -> TokenStream {
    let (group, name, why) = (number(field.group.0), &field.name, local("why"));
    let value = match &field.conversion {
        Conversion::Borrow => quote!(::core::convert::From::from(#groups.text(#group))),
        Conversion::Parse(ty) => {
            // A type without `FromStr` is then reported at the field.
            let parsed = quote_spanned!(ty.span()=> #groups.parse::<#ty>(#group));
            quote!(#parsed.map_err(|#why| {
                #[allow(unused_imports)]
                use #runtime::__v1::regex::{Quiet as _, Speaks as _};
                #groups.error(#group, #name, (&#why).cause())
            })?)
        }
    };
    match field.presence {
        Presence::Required => value,
        Presence::Optional => {
            quote!(if #groups.has(#group) { ::core::option::Option::Some(#value) } else { ::core::option::Option::None })
        }
    }
}
