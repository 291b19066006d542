//! The type of a grammar, a pushdown automaton or a Turing machine: a unit struct with functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::finite::type_attributes;
use super::markdown::plain;
use crate::plan::summary::Summary;
use crate::syntax::spec::Header;
use crate::theory::finite::Domain;

/// What one item adds to its type.
pub struct Code {
    /// What it is, for an item that has no docs.
    pub summary: &'static str,
    /// The declaration of another type.
    pub companion: Option<TokenStream>,
    /// Items that see the runtime's `__v1`.
    pub items: TokenStream,
}

pub fn declare(header: &Header, plan: Summary, code: Code, runtime: &TokenStream) -> TokenStream {
    let Code { summary, companion, items } = code;
    let Header { attributes, visibility, name, .. } = header;
    let own = attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let (conditions, shared) = (quote!(#(#conditions)*), type_attributes(header));
    let companion = companion.map(|declaration| quote!(#conditions #declaration));
    let summary = (!header.is_documented()).then(|| quote!(#[doc = #summary]));
    let plan = format!(" {}", Summary { reason: plain(&plan.reason), ..plan });
    let hiding = hide_users_values();
    quote! {
        #(#own)*
        #summary
        #[doc = ""]
        #[doc = #plan]
        #shared
        #visibility struct #name;

        #companion

        #conditions
        #[allow(clippy::all, clippy::pedantic, dead_code, deprecated, unreachable_code, unreachable_patterns, unused_assignments, unused_imports, unused_labels, unused_mut, unused_qualifications, unused_variables)]
        const _: () = {
            use #runtime::__v1;
            #hiding
            #items
        };
    }
}

/// A variable cannot have the name of a constant that is in scope, but it can have that of a
/// function. None of the user's code stands in these items, so their names can simply be hidden.
fn hide_users_values() -> TokenStream {
    let variables =
        "accepts at cell class input limit limits machine next stack start state tree width";
    let names = variables.split(' ').map(|name| format_ident!("{name}"));
    quote!(use ::core::mem::{#(drop as #names),*};)
}

/// Items that need an allocator, or without one an error that says so.
pub fn requiring_alloc(what: &str, items: &TokenStream) -> TokenStream {
    let message = format!("{what} needs the `alloc` feature of automata-runtime");
    quote!(__v1::require_alloc! { #message } #items)
}

/// The type of a symbol.
pub fn symbol_type(domain: &Domain) -> TokenStream {
    if *domain == Domain::Char { quote!(__v1::char) } else { quote!(__v1::u8) }
}

/// `accepts`, whose `body` sees `input` as bytes.
pub fn accepts_method(header: &Header, domain: &Domain, body: &TokenStream) -> TokenStream {
    let visibility = &header.visibility;
    let (parameter, bytes) = match domain {
        Domain::Char => (quote!(&__v1::str), quote!(input.as_bytes())),
        _ => (quote!(impl __v1::machine::AsRef<[__v1::u8]>), quote!(input.as_ref())),
    };
    quote! {
        /// Whether the whole input is in the language.
        #[must_use]
        #visibility fn accepts(input: #parameter) -> __v1::bool {
            Self::__accepts(#bytes)
        }

        fn __accepts(input: &[__v1::u8]) -> __v1::bool #body
    }
}
