//! The `Lexer` derive.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::report::at_spans;
use crate::driver::lexer::code;
use crate::syntax::lexer::{Lexer, derive};

/// Expands `#[derive(Lexer)]`.
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    let mut faults = Vec::new();
    let declaration =
        match syn::parse2(input).and_then(|input| derive::declaration(&input, &mut faults)) {
            Ok(declaration) => declaration,
            Err(error) => return error.into_compile_error(),
        };
    let runtime =
        declaration.runtime.as_ref().map_or(quote!(::automata_runtime), ToTokens::to_token_stream);
    let mut lexer = Lexer::new(declaration, &mut faults);
    let items = code(&lexer, &runtime).or_else(|diagnostic| {
        faults.push(lexer.declaration.site.fault(diagnostic));
        (lexer.automaton, lexer.actions) = (None, Vec::new());
        code(&lexer, &runtime)
    });
    let reports = faults.iter().map(|fault| {
        at_spans(fault.diagnostic.severity, &fault.diagnostic.to_string(), [fault.span; 2])
    });
    reports.chain(items).collect()
}
