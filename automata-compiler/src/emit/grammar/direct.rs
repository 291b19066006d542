//! A predictive parser as loops and blocks.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::number;
use crate::plan::grammar::{Action, DirectParser, Event, Tables, Then};
use crate::theory::regex::determinise::ActionId;

/// A function's body, which says whether `input: &[u8]` is in the language. A parser that has
/// events needs `tree: &mut Builder` too. The item declares `__CLASSES`.
pub fn body(parser: &DirectParser, runtime: &TokenStream) -> TokenStream {
    let classes = parser.code.uses_classes().then(|| {
        quote!(
            const CLASSES: Classes = __CLASSES;
        )
    });
    let code = direct(&parser.code, parser);
    quote!({
        use #runtime::__v1::*;
        #classes
        let mut stack = grammar::Stack::new();
        let mut start: u32 = 0;
        let mut at = 0;
        'parse: loop {
            #code
        }
    })
}

fn event(event: Event) -> TokenStream {
    match event {
        Event::Open(label) => {
            let (kind, alternative) = (number(label.kind), number(label.alternative));
            quote!(tree.open(#kind, #alternative, at);)
        }
        Event::Close => quote!(tree.close(at);),
    }
}

impl Hooks for DirectParser {
    fn act(&self, action: ActionId) -> TokenStream {
        let Action { events, pushes, .. } = &self.actions[action.index()];
        let (events, pushes) =
            (events.iter().copied().map(event), pushes.iter().copied().map(number));
        quote!(#(#events)* #(stack.push(#pushes);)*)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let start = match &self.actions[action.index()].then {
            Then::Read => return quote!(return false;),
            Then::Return => quote!(match stack.pop() {
                Some(next) => next,
                None => return at == input.len(),
            }),
            Then::Predict(variable, rules) => {
                let variable = number(variable.0);
                let arms = rules.iter().map(|&(rule, label, start)| {
                    let (rule, start) = (number(Tables::number(rule)), number(start));
                    let open = label.map(Event::Open).map(event);
                    quote!(#rule => { #open #start })
                });
                quote!(match Self::__tables().predict(#variable, input, at) { #(#arms)* _ => return false })
            }
        };
        let effects = self.act(action);
        quote!(#effects start = #start; continue 'parse;)
    }

    fn start(&self) -> TokenStream {
        quote!(start)
    }
}
