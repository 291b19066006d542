//! The attributes of a generated type.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;

use crate::syntax::spec::Header;

const DERIVES: [&str; 6] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

/// For the block that holds a machine's impls.
pub(super) fn generated_lints() -> TokenStream {
    quote! {
        #[allow(
            clippy::all, clippy::pedantic, dead_code, deprecated, private_bounds, private_interfaces,
            single_use_lifetimes, unreachable_code, unreachable_patterns, unused, unused_lifetimes,
            unused_qualifications
        )]
    }
}

/// What every generated type derives, the user's own derives included.
pub fn type_attributes(header: &Header) -> TokenStream {
    type_attributes_without(header, None)
}

/// `by_hand` is a trait that is implemented, not derived.
pub(super) fn type_attributes_without(header: &Header, by_hand: Option<&str>) -> TokenStream {
    let lists = header.attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let extra = lists.map(|list| {
        match list.parse_args_with(Punctuated::<syn::Path, syn::Token![,]>::parse_terminated) {
            Ok(paths) => {
                let is_ours =
                    |name: &Ident| name == "Default" || DERIVES.iter().any(|ours| name == ours);
                let is_new = |path: &&syn::Path| {
                    path.segments.last().is_some_and(|last| !is_ours(&last.ident))
                };
                let paths = paths.iter().filter(is_new).collect::<Vec<_>>();
                (!paths.is_empty()).then(|| quote!(#[derive(#(#paths),*)]))
            }
            Err(_) => Some(quote!(#list)),
        }
    });
    let ours = DERIVES
        .into_iter()
        .filter(|&name| Some(name) != by_hand)
        .map(|name| format_ident!("{name}"));
    quote! {
        #[derive(#(#ours),*)]
        #(#extra)*
        #[allow(clippy::all, clippy::pedantic, dead_code, non_camel_case_types)]
    }
}
