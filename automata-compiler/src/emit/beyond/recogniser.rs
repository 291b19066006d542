//! A predictive parser that builds no tree, as loops and blocks.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::classifier::classes;
use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::number;
use crate::plan::classifier::Classifier;
use crate::plan::grammar::{Action, Recogniser, Tables};
use crate::theory::regex::determinise::ActionId;

/// A function's body, which says whether `input: &[u8]` is in the language.
pub(super) fn body(
    recogniser: &Recogniser,
    classifier: &Classifier,
    runtime: &TokenStream,
) -> TokenStream {
    let classes = recogniser.code.uses_classes().then(|| classes(classifier)).into_iter();
    let code = direct(&recogniser.code, recogniser);
    quote!({
        use #runtime::__v1::*;
        #(const CLASSES: Classes = #classes;)*
        let mut stack = grammar::Stack::new();
        let mut start: u32 = 0;
        let mut at = 0;
        'parse: loop {
            #code
        }
    })
}

fn pushes(starts: &[u32]) -> TokenStream {
    let starts = starts.iter().map(|&start| number(start));
    quote!(#(stack.push(#starts);)*)
}

impl Hooks for Recogniser {
    fn act(&self, action: ActionId) -> TokenStream {
        match &self.actions[action.index()] {
            Action::Push(starts) => pushes(starts),
            _ => TokenStream::new(),
        }
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        match &self.actions[action.index()] {
            Action::Reject | Action::Push(_) => quote!(return false;),
            Action::Return => quote! {
                let Some(next) = stack.pop() else { return at == input.len() };
                start = next;
                continue 'parse;
            },
            Action::Predict { push, variable, rules } => {
                let (push, variable) = (pushes(push), number(variable.0));
                let starts = rules.iter().map(|&(_, start)| number(start));
                let rules = rules.iter().map(|&(rule, _)| number(Tables::number(rule)));
                quote! {
                    #push
                    start = match Self::__tables().predict(#variable, input, at) {
                        #(#rules => #starts,)*
                        _ => return false,
                    };
                    continue 'parse;
                }
            }
        }
    }

    fn start(&self) -> TokenStream {
        quote!(start)
    }
}
