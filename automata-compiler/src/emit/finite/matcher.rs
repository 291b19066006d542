//! A language as the body of a function.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables;
use crate::emit::literal::number;
use crate::plan::finite::{AcceptorPlan, Usage};
use crate::plan::summary::Summary;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Language;

/// A block that says whether `__input: &[u8]` is in a language of bytes or, if it is valid UTF-8,
/// of characters.
pub fn accepts_body(
    language: &Language,
    usage: Usage,
    runtime: &TokenStream,
) -> Result<(TokenStream, Summary), Diagnostic> {
    let plan =
        AcceptorPlan::of_language(language, usage).map_err(|refusal| refusal.diagnostic())?;
    let tables = tables::acceptor(&plan);
    let has_length = plan.lengths.as_ref().map(|lengths| {
        let (shortest, longest) = (number(*lengths.start()), number(*lengths.end()));
        quote!(::core::matches!(__input.len(), #shortest..=#longest) &&)
    });
    let accepts = if plan.has_long_path {
        quote!(accepts(__input, __run))
    } else {
        quote!(accepts_scalar(__input))
    };
    let body = quote!({
        use #runtime::__v1;
        #tables
        #has_length __ACCEPTOR.#accepts
    });
    Ok((body, plan.summary()))
}
