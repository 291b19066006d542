//! The input of `#[derive(Lexer)]`.

use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Generics};

use super::model::{Declaration, Fault, Rule, RuleKind, Variant};
use crate::support::diagnostic::Place;

/// An error if the item is of a shape that cannot be a lexer at all.
pub fn declaration(input: &DeriveInput, faults: &mut Vec<Fault>) -> syn::Result<Declaration> {
    let Data::Enum(data) = &input.data else {
        let message = "`Lexer` needs an enum, with a variant for each kind of token";
        return Err(syn::Error::new(input.ident.span(), message));
    };
    let place = Place::default();
    let mut lexer = Declaration::new(input.ident.clone(), input.vis.clone(), place);
    lexer.lifetime = lifetime(&input.generics)?;
    let mut results = Vec::new();
    for attribute in &input.attrs {
        results.push(match rule_kind(attribute) {
            Some(_) => misplaced(attribute, "a rule belongs on a variant\nhelp: to pass over text, write `#[lexer(skip = \"pattern\")]`"),
            None if attribute.path().is_ident("lexer") => {
                attribute.parse_args_with(|input: ParseStream<'_>| lexer.settings(input, place))
            }
            None => Ok(()),
        });
    }
    for (index, variant) in data.variants.iter().enumerate() {
        for attribute in &variant.attrs {
            if let Some(kind) = rule_kind(attribute) {
                let read = |input: ParseStream<'_>| Rule::parse(input, kind, Some(index), place);
                results.push(attribute.parse_args_with(read).map(|rule| lexer.rules.push(rule)));
            } else if attribute.path().is_ident("lexer") {
                results.push(misplaced(attribute, "`#[lexer(...)]` belongs on the enum"));
            }
        }
        let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
        let strays =
            on_fields.filter(|stray| rule_kind(stray).is_some() || stray.path().is_ident("lexer"));
        results.extend(strays.map(|stray| misplaced(stray, "a field has no rule of its own")));
        let (name, fields) = (variant.ident.clone(), variant.fields.clone());
        lexer.variants.push(Variant { attributes: Vec::new(), name, fields });
    }
    let errors = results.into_iter().filter_map(Result::err);
    faults.extend(errors.flat_map(|error| lexer.site.faults(error)));
    Ok(lexer)
}

fn rule_kind(attribute: &Attribute) -> Option<RuleKind> {
    match attribute.path() {
        path if path.is_ident("token") => Some(RuleKind::Token),
        path if path.is_ident("regex") => Some(RuleKind::Regex),
        _ => None,
    }
}

fn misplaced(attribute: &Attribute, message: &str) -> syn::Result<()> {
    Err(syn::Error::new_spanned(attribute.path(), message))
}

/// The lifetime of the source, which is the only parameter that a token may have.
pub(super) fn lifetime(generics: &Generics) -> syn::Result<Option<syn::Lifetime>> {
    let first = generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    match generics.params.iter().nth(usize::from(first.is_some())) {
        None => Ok(first),
        Some(extra) => Err(syn::Error::new_spanned(
            extra,
            "a token's only parameter can be the lifetime of its source",
        )),
    }
}
