//! What a machine's symbols are in Rust.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::variants;
use crate::syntax::spec::RustType;
use crate::theory::finite::Domain;

/// The Rust type of a machine's input or output symbols.
pub(super) struct SymbolType {
    pub tokens: TokenStream,
    /// Each symbol of a domain that lists them.
    pub values: Vec<TokenStream>,
    /// The name, the variants and the labels of an enum that must be generated.
    pub generated: Option<(Ident, Vec<Ident>, Vec<String>)>,
}

impl SymbolType {
    pub fn new(domain: &Domain, rust: Option<&RustType>, enum_name: Ident) -> Self {
        let plain = |tokens, values| Self { tokens, values, generated: None };
        match (rust, domain) {
            (Some(rust), _) => plain(
                rust.tokens.clone(),
                rust.values.iter().map(|value| value.tokens.clone()).collect(),
            ),
            (_, Domain::Char) => plain(quote!(__v1::char), Vec::new()),
            (_, Domain::Byte) => plain(quote!(__v1::u8), Vec::new()),
            (_, Domain::Bits(width)) => plain(unsigned(*width), Vec::new()),
            (_, Domain::Cubes { width, values }) => plain(
                unsigned(*width),
                values.iter().map(|cube| binary(cube.bits, *width)).collect(),
            ),
            (_, Domain::Named(labels)) => {
                let variants = variants(labels.iter().map(String::as_str));
                let values = variants.iter().map(|variant| quote!(#enum_name::#variant)).collect();
                Self {
                    tokens: quote!(#enum_name),
                    values,
                    generated: Some((enum_name, variants, labels.clone())),
                }
            }
        }
    }
}

/// The narrowest unsigned type of at least so many bits.
pub(super) fn unsigned(bits: u32) -> TokenStream {
    let name = format_ident!("u{}", bits.next_power_of_two().max(8));
    quote!(::core::primitive::#name)
}

pub(super) fn binary(value: u128, width: u32) -> TokenStream {
    format!("0b{value:00$b}", width as usize).parse().expect("an integer literal")
}
