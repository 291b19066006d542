//! The input of `#[derive(FromRegex)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Ident, Token};

use crate::syntax::fields::{Field, match_groups};
use crate::syntax::rust::{Argument, PatternLiteral, collect_all, with_pieces};
use crate::theory::regex::{Input, Pattern};

/// A struct, or one variant of an enum.
pub struct Case {
    pub variant: Option<Ident>,
    pub literal: PatternLiteral,
    /// Anchored at both ends.
    pub pattern: Pattern,
    pub fields: Vec<Field>,
}

/// What the `#[regex(...)]` attributes of one item say.
#[derive(Default)]
struct Options {
    /// Patterns and named pieces.
    arguments: Vec<Argument>,
    runtime: Option<syn::Path>,
}

impl Options {
    fn of(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("regex")) {
            attribute.parse_args_with(|input: ParseStream<'_>| options.read(input))?;
        }
        Ok(options)
    }

    fn read(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        while !input.is_empty() {
            if input.parse::<Option<Token![crate]>>()?.is_some() {
                input.parse::<Token![=]>()?;
                self.runtime = Some(input.parse()?);
            } else {
                self.arguments.push(input.parse()?);
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

/// The path of the runtime. A fault in the attributes is left for [`cases`] to report.
pub fn runtime(input: &DeriveInput) -> TokenStream {
    let path = Options::of(&input.attrs).ok().and_then(|options| options.runtime);
    path.map_or_else(|| quote!(::automata_runtime), ToTokens::into_token_stream)
}

/// The patterns to try, in order.
pub fn cases(input: &DeriveInput) -> syn::Result<Vec<Case>> {
    match &input.data {
        Data::Struct(data) => cases_of(&input.ident, None, &input.attrs, &data.fields, &[]),
        Data::Enum(data) => {
            let shared = Options::of(&input.attrs)?.arguments;
            if let Some(stray) = with_pieces(shared.clone(), Input::Text)?.first() {
                return Err(
                    stray.error("an enum has a pattern on each variant, and none of its own")
                );
            }
            let variants = data.variants.iter().map(|variant| {
                cases_of(
                    &variant.ident,
                    Some(&variant.ident),
                    &variant.attrs,
                    &variant.fields,
                    &shared,
                )
            });
            Ok(collect_all(variants)?.into_iter().flatten().collect())
        }
        Data::Union(data) => {
            Err(syn::Error::new_spanned(data.union_token, "`FromRegex` needs a struct or an enum"))
        }
    }
}

/// `shared` is the pieces of the enum.
fn cases_of(
    name: &Ident,
    variant: Option<&Ident>,
    attributes: &[Attribute],
    fields: &syn::Fields,
    shared: &[Argument],
) -> syn::Result<Vec<Case>> {
    let options = Options::of(attributes)?;
    let mut on_fields = fields.iter().flat_map(|field| &field.attrs);
    if let Some(stray) = on_fields.find(|attribute| attribute.path().is_ident("regex")) {
        return Err(syn::Error::new_spanned(
            stray,
            "a field has no pattern: it is filled from a group of the type's",
        ));
    }
    if let (Some(_), Some(path)) = (variant, &options.runtime) {
        return Err(syn::Error::new_spanned(path, "`crate = ...` belongs on the enum"));
    }
    let arguments = [shared, &options.arguments].concat();
    let watches: TokenStream = arguments.iter().map(|it| it.literal.watches.clone()).collect();
    let patterns = with_pieces(arguments, Input::Text)?;
    if patterns.is_empty() {
        return Err(syn::Error::new(
            name.span(),
            format!("`{name}` has no pattern\nhelp: add `#[regex(r\"...\")]`"),
        ));
    }
    collect_all(patterns.into_iter().map(|mut literal| {
        literal.watches = watches.clone();
        let pattern = literal
            .parsed(Input::Text)?
            .into_pattern()
            .map_err(|fault| literal.error(fault))?
            .anchored();
        let fields = match_groups(fields, &pattern)?;
        Ok(Case { variant: variant.cloned(), literal, pattern, fields })
    }))
}
