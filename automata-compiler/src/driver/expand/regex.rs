//! The regex macros.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::driver::regex as searcher;
use crate::plan::regex::{Memory, Options};
use crate::syntax::rust::{RegexCall, collect_all};

/// Expands `regex!`.
pub fn regex(input: TokenStream) -> TokenStream {
    expression(input, |call| {
        let [literal] = &call.patterns[..] else {
            let span = call.patterns.get(1).map_or_else(Span::call_site, |extra| extra.span);
            return Err(syn::Error::new(span, "expected one pattern; `regex_set!` takes several"));
        };
        let value =
            searcher::regex_value(literal.parsed(call.input)?, &call.runtime, options(call));
        Ok(value.map_err(|fault| literal.error(fault))?.0)
    })
}

/// Expands `regex_set!`.
pub fn regex_set(input: TokenStream) -> TokenStream {
    expression(input, |call| {
        let patterns = collect_all(call.patterns.iter().map(|literal| literal.parsed(call.input)))?;
        searcher::set_value(patterns, call.input, &call.runtime, options(call))
            .map_err(|fault| syn::Error::new(Span::call_site(), fault))
    })
}

fn options(call: &RegexCall) -> Options {
    Options { memory: if call.has_heap { Memory::Heap } else { Memory::Unknown }, forced: None }
}

/// A block that ends in an error has no type, so nothing that uses it causes a second one.
fn expression(
    input: TokenStream,
    expand: impl FnOnce(&RegexCall) -> syn::Result<TokenStream>,
) -> TokenStream {
    let watched = |call: RegexCall| {
        let (value, watches) = (expand(&call)?, &call.watches);
        Ok(if watches.is_empty() { value } else { quote!({ #watches #value }) })
    };
    syn::parse2(input).and_then(watched).unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors })
    })
}
