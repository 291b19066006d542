//! The methods of a Mealy or a Moore machine.

use proc_macro2::TokenStream;
use quote::quote;

use super::arms::by_number;
use super::emitter::Emitter;
use crate::plan::finite::Tables;
use crate::support::sort::distinct;
use crate::theory::finite::{Arity, Domain, Kind, Piece, Transition};
use crate::theory::symbols::Symbol;

impl Emitter<'_> {
    pub(super) fn transducer_methods(&self) -> TokenStream {
        let (visibility, input, error) =
            (&self.header.visibility, &self.input.tokens, self.step_error());
        let (constness, step, output_type) =
            (self.constness(), self.transducer_step(), self.output_type(self.machine.arity));
        let (state_output, finish, transduce) =
            (self.state_output(), self.finish(), self.transduce());
        let generics = self.generics();
        let strings = match self.plan.tables {
            Tables::None => TokenStream::new(),
            _ if self.writes_text() => self.text_methods(),
            _ => self.value_stream(),
        };
        quote! {
            /// Reads one symbol, and gives what the machine writes for it.
            ///
            /// # Errors
            ///
            /// There is no transition for it. The machine is then unchanged.
            #[inline]
            #visibility #constness fn step #generics(&mut self, __symbol: #input) -> __v1::Result<#output_type, #error> {
                #step
            }

            #state_output
            #finish
            #transduce
            #strings
        }
    }

    fn transducer_step(&self) -> TokenStream {
        let (refuse, is_moore) = (self.refuse(), self.machine.kind == Kind::Moore);
        if !matches!(self.plan.tables, Tables::None) {
            let next = self.look_up(&quote!(__STEPS.table));
            let output = if is_moore { quote!(self.output()) } else { self.numbered_output() };
            return quote! {
                let __v1::Some((__next, __number)) = #next else { #refuse };
                self.state = __state(__next);
                __v1::Ok(#output)
            };
        }
        let take = |transition: &Transition| {
            let (target, output) = (
                self.state(transition.target),
                self.output(&transition.output, self.machine.arity),
            );
            if is_moore { target } else { quote!((#target, #output)) }
        };
        let next = self.match_transitions(None, take, &refuse);
        match is_moore {
            true => quote!(self.state = #next; __v1::Ok(self.output())),
            false => {
                quote!(let (__next, __output) = #next; self.state = __next; __v1::Ok(__output))
            }
        }
    }

    fn state_output(&self) -> Option<TokenStream> {
        let (visibility, arity) = (&self.header.visibility, self.machine.arity);
        (self.machine.kind == Kind::Moore).then(|| {
            let output_type = self.output_type(arity);
            let generics = self.generics();
            let output =
                self.by_state(|state| self.output(&self.machine.state(state).output, arity));
            quote! {
                /// The output of the current state.
                #[must_use]
                #[inline]
                #visibility const fn output #generics(&self) -> #output_type {
                    #output
                }
            }
        })
    }

    fn finish(&self) -> TokenStream {
        let (visibility, state_type) = (&self.header.visibility, &self.state_type);
        let arity = self.machine.arity.max(Arity::AtMostOne);
        let output_type = self.output_type(arity);
        let generics = self.generics();
        // The end may settle the start of a string, whose outputs are then computed.
        let constness = (!self.definition.is_computed()).then(|| quote!(const));
        let ending = self.by_state(|state| {
            let state = self.machine.state(state);
            let output = self.output(&state.at_end, arity);
            match state.accepts {
                true => quote!(__v1::Ok(#output)),
                false => quote!(__v1::Err(__v1::machine::UnexpectedEnd { state: self.state })),
            }
        });
        quote! {
            /// What the machine writes if the input ends here.
            ///
            /// # Errors
            ///
            /// The input may not end in this state.
            #visibility #constness fn finish #generics(self) -> __v1::Result<#output_type, __v1::machine::UnexpectedEnd<#state_type>> {
                #ending
            }
        }
    }

    fn transduce(&self) -> TokenStream {
        let (visibility, state_type) = (&self.header.visibility, &self.state_type);
        let (input, output) = (&self.input.tokens, &self.output.tokens);
        let error = quote!(__v1::machine::Error<#state_type, #input>);
        let generics = self.generics();
        let (first, step) = match self.machine.arity {
            Arity::One => (
                quote!(__v1::Some(self.output())),
                quote!(|__machine: &mut Self, __symbol| __machine.step(__symbol).map(__v1::Some)),
            ),
            _ => (quote!(self.output()), quote!(Self::step)),
        };
        let (opening, doc) = match self.machine.kind {
            Kind::Moore => (
                quote!(__v1::Some(#first)),
                " The current state's output, then those for a whole input.",
            ),
            _ => (quote!(__v1::None), " The outputs for a whole input, from the current state."),
        };
        quote! {
            #[doc = #doc]
            ///
            /// They are worked out as they are asked for. An error is the last item.
            #visibility fn transduce #generics(self, __input: impl __v1::machine::IntoIterator<Item = #input>) -> impl __v1::machine::Iterator<Item = __v1::Result<#output, #error>> {
                __v1::machine::transduce(self, #opening, __input, #step, Self::finish)
            }
        }
    }

    fn text_methods(&self) -> TokenStream {
        let (visibility, state_type) = (&self.header.visibility, &self.state_type);
        let (input, output) = (&self.input.tokens, &self.output.tokens);
        let [reads, writes] = [&self.machine.input, &self.machine.output]
            .map(|domain| if *domain == Domain::Char { quote!(char) } else { quote!(u8) });
        let translate = self.translate_methods();
        quote! {
            /// A run that is fed its input in chunks, and allocates nothing.
            #visibility const fn stream() -> __v1::machine::TextStream<#state_type, #input, #output> {
                __v1::machine::TextStream::new(&__TRANSDUCER, __translate, __minimal_state)
            }

            #translate
            __v1::machine::io_methods!(#visibility, #state_type, #reads, #writes);
        }
    }

    fn value_stream(&self) -> TokenStream {
        let (visibility, state_type) = (&self.header.visibility, &self.state_type);
        let (input, output) = (&self.input.tokens, &self.output.tokens);
        // The other symbols of a type that is also read may be patterns, not expressions.
        let written: Vec<Symbol> = self
            .plan
            .texts
            .outputs
            .iter()
            .flat_map(|(_, output)| output)
            .filter_map(Piece::symbol)
            .collect();
        let value = by_number(
            distinct(written)
                .into_iter()
                .map(|symbol| (symbol, self.output.values[symbol as usize].clone())),
        );
        let (stream, translate) = match self.definition.is_computed() {
            true => (
                quote!(computed(__numbers, |__number, __symbol| #value)),
                self.translate_computed(),
            ),
            false => (quote!(new(__numbers, |__number| #value)), None),
        };
        let generics = self.generics();
        quote! {
            /// A run that is fed its input in chunks, and allocates nothing.
            #visibility const fn stream #generics() -> __v1::machine::ValueStream<#state_type, #input, #output> {
                let __numbers = __v1::machine::TextStream::new(&__TRANSDUCER, __translate, __minimal_state);
                __v1::machine::ValueStream::#stream
            }

            #translate
        }
    }
}
