//! Diagnostics as tokens that make rustc show them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::support::diagnostic::{Diagnostic, Severity};
use crate::syntax::spec::Tokens;

/// Items that show `diagnostic` at its place in a macro's input.
pub fn at_tokens(diagnostic: &Diagnostic, tokens: &Tokens) -> TokenStream {
    let spans = diagnostic.place.map_or([Span::call_site(); 2], |place| tokens.spans(place));
    at_spans(diagnostic.severity, &diagnostic.to_string(), spans)
}

/// Items that show `message` from the first span to the last.
pub fn at_spans(severity: Severity, message: &str, [first, last]: [Span; 2]) -> TokenStream {
    if severity == Severity::Error {
        let (path, arguments) =
            (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
        return quote!(#path #arguments);
    }
    // A macro cannot warn, but rustc does when something deprecated is used.
    let warning = Ident::new("WARNING", first);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const #warning: () = ();
            #warning
        };
    }
}
