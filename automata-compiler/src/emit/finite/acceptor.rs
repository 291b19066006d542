//! The methods of an acceptor.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::plan::finite::Tables;
use crate::theory::finite::{Domain, Transition};

impl Emitter<'_> {
    pub(super) fn acceptor_methods(&self) -> TokenStream {
        let (visibility, input, error) =
            (&self.header.visibility, &self.input.tokens, self.step_error());
        let generics = self.generics();
        let (constness, refuse) = (self.constness(), self.refuse());
        let (next, is_accepting, whole_input) = match self.plan.tables {
            Tables::None => {
                let is_accepting = self.by_state(|state| {
                    let accepts = self.machine.state(state).accepts;
                    quote!(#accepts)
                });
                let accepts = (!self.reads_text()).then(|| self.accepts_values());
                let next = self.next_state();
                (quote!(self.__next(&__symbol)), is_accepting, quote!(#accepts #next))
            }
            _ => {
                let state = self.state_number();
                (
                    self.look_up(&quote!(__STEPS)),
                    quote!(__STEPS.accepts(#state)),
                    self.accepts_strings(),
                )
            }
        };
        let state = if matches!(self.plan.tables, Tables::None) {
            quote!(__next)
        } else {
            quote!(__state(__next))
        };
        quote! {
            /// Reads one symbol.
            ///
            /// # Errors
            ///
            /// There is no transition for it. The machine is then unchanged.
            #[inline]
            #visibility #constness fn step #generics(&mut self, __symbol: #input) -> __v1::Result<(), #error> {
                let __v1::Some(__next) = #next else { #refuse };
                self.state = #state;
                __v1::Ok(())
            }

            /// Whether the symbols read so far are accepted.
            #[inline]
            #[must_use]
            #visibility const fn is_accepting(&self) -> __v1::bool {
                #is_accepting
            }

            #whole_input
        }
    }

    fn accepts_values(&self) -> TokenStream {
        let (visibility, input) = (&self.header.visibility, &self.input.tokens);
        let generics = self.generics();
        quote! {
            /// Whether the whole input, of values or of references, is accepted.
            #[must_use]
            #visibility fn accepts #generics(__input: impl __v1::machine::IntoIterator<Item: __v1::machine::Borrow<#input>>) -> __v1::bool {
                let mut __machine = Self::new();
                for __symbol in __input {
                    let __v1::Some(__next) = __machine.__next(__v1::machine::Borrow::borrow(&__symbol)) else { return false };
                    __machine.state = __next;
                }
                __machine.is_accepting()
            }
        }
    }

    fn next_state(&self) -> TokenStream {
        let (input, state_type, generics) = (&self.input.tokens, &self.state_type, self.generics());
        let take = |transition: &Transition| self.state(transition.target);
        let next = self.match_transitions(Some(quote!(*)), take, &quote!(return __v1::None));
        quote! {
            #[inline]
            const fn __next #generics(&self, __symbol: &#input) -> __v1::Option<#state_type> {
                __v1::Some(#next)
            }
        }
    }

    fn accepts_strings(&self) -> TokenStream {
        let (visibility, input, state_type) =
            (&self.header.visibility, &self.input.tokens, &self.state_type);
        let (parameter, bytes) = match self.machine.input {
            Domain::Char => (quote!(&__v1::str), quote!(__input.as_bytes())),
            _ => (quote!(impl __v1::machine::AsRef<[__v1::u8]>), quote!(__input.as_ref())),
        };
        quote! {
            /// Whether the whole input is accepted.
            #[inline]
            #[must_use]
            #visibility fn accepts(__input: #parameter) -> __v1::bool {
                __ACCEPTOR.accepts(#bytes, __run)
            }

            /// A run that is fed its input in chunks.
            #visibility const fn stream() -> __v1::machine::Stream<#state_type, #input> {
                __v1::machine::Stream::new(&__TABLE, __run, __minimal_state)
            }
        }
    }
}
