//! A predictive parser as loops and blocks.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::number;
use crate::plan::grammar::{Action, DirectParser, Event, Tables, Then};
use crate::theory::regex::determinise::ActionId;

struct Code<'a> {
    parser: &'a DirectParser,
    /// The statement that pushes a start.
    push: fn(Literal) -> TokenStream,
}

/// A function's body, which says whether `input: &[u8]` is in the language. The item declares
/// `__CLASSES`.
pub fn recogniser(parser: &DirectParser, runtime: &TokenStream) -> TokenStream {
    body(&Code { parser, push: |start| quote!(stack.push(#start);) }, runtime)
}

/// The same for a parser that has events, with `tree: &mut Builder` too.
pub fn builder(parser: &DirectParser, runtime: &TokenStream) -> TokenStream {
    body(&Code { parser, push: |start| quote!(tree.push(&mut stack, #start);) }, runtime)
}

fn body(hooks: &Code<'_>, runtime: &TokenStream) -> TokenStream {
    let parser = hooks.parser;
    let classes = parser.code.uses_classes().then(|| {
        quote!(
            const CLASSES: Classes = __CLASSES;
        )
    });
    let code = direct(&parser.code, hooks);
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

impl Hooks for Code<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let Action { events, pushes, .. } = &self.parser.actions[action.index()];
        let (events, pushes) =
            (events.iter().copied().map(event), pushes.iter().copied().map(number).map(self.push));
        quote!(#(#events)* #(#pushes)*)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let start = match &self.parser.actions[action.index()].then {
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
