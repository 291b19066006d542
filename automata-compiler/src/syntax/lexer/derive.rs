//! The input of `#[derive(Lexer)]`.

use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, Meta};

use super::model::{Declaration, Fault, Rule, RuleKind, Variant};
use super::parameters::{FixedType, Parameters};
use crate::support::diagnostic::Place;

/// An error if the item is of a shape that cannot be a lexer at all.
pub fn declaration(input: &DeriveInput, faults: &mut Vec<Fault>) -> syn::Result<Declaration> {
    let Data::Enum(data) = &input.data else {
        let message = "`Lexer` needs an enum, with a variant for each kind of token";
        return Err(syn::Error::new(input.ident.span(), message));
    };
    let place = Place::default();
    let mut lexer = Declaration::new(input.ident.clone(), input.vis.clone(), place);
    lexer.parameters.declared = input.generics.clone();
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
    results.extend(lexer.parameters.fixed.iter().map(|fixed| is_parameter(fixed, input)));
    for (index, variant) in data.variants.iter().enumerate() {
        let first_rule = lexer.rules.len();
        let mut is_skipped = false;
        for attribute in &variant.attrs {
            if let Some(kind) = rule_kind(attribute) {
                let read = |input: ParseStream<'_>| Rule::parse(input, kind, Some(index), place);
                results.push(attribute.parse_args_with(read).map(|rule| lexer.rules.push(rule)));
            } else if attribute.path().is_ident("lexer") {
                is_skipped = attribute.parse_args::<Ident>().is_ok_and(|word| word == "skip");
                if !is_skipped {
                    let message =
                        "a variant takes only `#[lexer(skip)]`; other settings belong on the enum";
                    results.push(misplaced(attribute, message));
                }
            } else if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
                results.push(mark_as_error(&mut lexer, variant, attribute));
            }
        }
        if is_skipped {
            lexer.rules[first_rule..].iter_mut().for_each(|rule| rule.variant = None);
        }
        let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
        let strays =
            on_fields.filter(|stray| rule_kind(stray).is_some() || stray.path().is_ident("lexer"));
        results.extend(strays.map(|stray| misplaced(stray, "a field has no rule of its own")));
        let fields = with_fixed_types(&variant.fields, &lexer.parameters)?;
        lexer.variants.push(Variant {
            attributes: Vec::new(),
            name: variant.ident.clone(),
            fields,
        });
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

/// Without `like_logos`, the mark is left to any other derive on the enum.
fn mark_as_error(
    lexer: &mut Declaration,
    variant: &syn::Variant,
    mark: &Attribute,
) -> syn::Result<()> {
    if !lexer.is_like_logos {
        return Ok(());
    }
    if !variant.fields.is_empty() {
        return misplaced(mark, "the variant for errors can have no fields");
    }
    match lexer.error_variant.replace(variant.ident.clone()) {
        Some(earlier) => misplaced(mark, &format!("`{earlier}` is the variant for errors already")),
        None => Ok(()),
    }
}

fn misplaced(attribute: &Attribute, message: &str) -> syn::Result<()> {
    Err(syn::Error::new_spanned(attribute.path(), message))
}

fn is_parameter(FixedType { name, .. }: &FixedType, input: &DeriveInput) -> syn::Result<()> {
    if input.generics.type_params().any(|parameter| parameter.ident == *name) {
        return Ok(());
    }
    Err(syn::Error::new(name.span(), format!("`{}` has no type parameter `{name}`", input.ident)))
}

fn with_fixed_types(fields: &Fields, parameters: &Parameters) -> syn::Result<Fields> {
    let mut fields = fields.clone();
    for field in fields.iter_mut().filter(|_| !parameters.fixed.is_empty()) {
        field.ty = syn::parse2(parameters.with_fixed_types(field.ty.to_token_stream()))?;
    }
    Ok(fields)
}
