//! A language as the body of a function.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables;
use crate::Diagnostic;
use crate::emit::classifier::classes;
use crate::emit::direct::{Hooks, direct};
use crate::plan::machine::{Matcher, Summary, Usage};
use crate::theory::machine::Language;
use crate::theory::regex::determinise::ActionId;

/// A block that is the last expression of a function, and says whether `input: &[u8]` is in a
/// language of bytes or, if it is valid UTF-8, of characters.
pub fn accepts_body(
    language: &Language,
    usage: Usage,
    runtime: &TokenStream,
) -> Result<(TokenStream, Summary), Diagnostic> {
    let plan =
        Matcher::new(language, usage).map_err(|refusal| Diagnostic::error(refusal.to_string()))?;
    let body = match &plan {
        Matcher::Direct { code, classifier } => {
            let (classes, code) = (classifier.iter().map(classes), direct(code, &Verdict));
            quote!({
                use #runtime::__v1::*;
                #(const CLASSES: Classes = #classes;)*
                let mut at = 0;
                #code
            })
        }
        Matcher::Packed(acceptor) => {
            let tables = tables::acceptor(acceptor);
            let accepts = if acceptor.shuffle_width.is_some() {
                quote!(accepts)
            } else {
                quote!(accepts_scalar)
            };
            quote!({
                use #runtime::__v1;
                #tables
                __ACCEPTOR.#accepts(input)
            })
        }
    };
    Ok((body, plan.summary()))
}

struct Verdict;

impl Hooks for Verdict {
    fn act(&self, _: ActionId) -> TokenStream {
        TokenStream::new()
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let accepts = action.is_some();
        quote!(return #accepts;)
    }

    fn start(&self) -> TokenStream {
        quote!(0)
    }
}
