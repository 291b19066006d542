//! Grammars, pushdown automata and Turing machines as Rust types.

mod direct;
mod grammar;
mod pushdown;
mod turing;

use proc_macro2::TokenStream;
use quote::quote;

use super::machine::{plain, type_attributes};
use crate::Diagnostic;
use crate::plan::beyond::Plan;
use crate::plan::machine::Summary;
use crate::read::spec::Header;
use crate::theory::beyond::Beyond;
use crate::theory::machine::Domain;

/// What one item adds to its type.
struct Code {
    /// What it is, for an item that has no docs.
    summary: &'static str,
    /// The declaration of another type.
    companion: Option<TokenStream>,
    /// Items that see the runtime's `__v1`.
    items: TokenStream,
}

pub fn item(
    header: &Header,
    machine: &Beyond,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let plan = Plan::new(machine).map_err(|why| why.at(header.place))?;
    let Code { summary, companion, items } = match &plan {
        Plan::Grammar(given, plan) => grammar::code(header, given, plan, runtime)?,
        Plan::Pushdown(domain, plan) => pushdown::code(header, domain, plan, runtime),
        Plan::Turing(given, plan) => turing::code(header, given, plan, runtime),
    };
    let Header { attributes, visibility, name, .. } = header;
    let own = attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let (conditions, shared) = (quote!(#(#conditions)*), type_attributes(header));
    let companion = companion.map(|declaration| quote!(#conditions #declaration));
    let summary = (!header.is_documented()).then(|| quote!(#[doc = #summary]));
    let plan = plan.summary();
    let plan = format!(" {}", Summary { reason: plain(&plan.reason), ..plan });
    Ok(quote! {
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
            #items
        };
    })
}

/// Items that need an allocator, or without one an error that says so.
fn requiring_alloc(what: &str, items: &TokenStream) -> TokenStream {
    let message = format!("{what} needs the `alloc` feature of automata-runtime");
    quote!(__v1::require_alloc! { #message } #items)
}

/// The type of a symbol.
fn symbol_type(domain: &Domain) -> TokenStream {
    if *domain == Domain::Char { quote!(__v1::char) } else { quote!(__v1::u8) }
}

/// `accepts`, whose `body` sees `input` as bytes.
fn accepts_method(header: &Header, domain: &Domain, body: &TokenStream) -> TokenStream {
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
