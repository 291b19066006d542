//! What the parts of one machine's code share.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arms::{SymbolTests, grouped};
use super::symbol_type::SymbolType;
use crate::emit::literal::number;
use crate::plan::finite::FinitePlan;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::{Definition, Header, Totality};
use crate::theory::finite::{Domain, FiniteMachine};

/// What every part of one machine's code is written from.
pub(super) struct Emitter<'a> {
    pub header: &'a Header,
    pub definition: &'a Definition,
    pub plan: &'a FinitePlan,
    /// The one that `step` runs.
    pub machine: &'a FiniteMachine,
    pub state_type: Ident,
    /// `None` if the states are opaque numbers.
    pub state_variants: Option<Vec<Ident>>,
    pub input: SymbolType,
    pub output: SymbolType,
    /// `None` if the code calls the runtime.
    pub standalone: Option<&'a dyn SymbolTests>,
}

impl Emitter<'_> {
    pub fn reads_text(&self) -> bool {
        matches!(self.machine.input, Domain::Char | Domain::Byte)
    }

    /// An expression, or a pattern, of the state type.
    pub fn state(&self, state: NfaStateId) -> TokenStream {
        let (state_type, index) = (&self.state_type, number(state.0));
        match self.state_variants.as_ref().map(|variants| &variants[state.index()]) {
            Some(variant) => quote!(#state_type::#variant),
            None => quote!(#state_type(#index)),
        }
    }

    /// `match self.state`, with one arm for all the states that have the same `value`.
    pub fn by_state(&self, value: impl Fn(NfaStateId) -> TokenStream) -> TokenStream {
        let cases = self.machine.state_ids().map(|state| (self.state(state), value(state)));
        let (mut patterns, values) = grouped(cases);
        if let Some(last) = patterns.last_mut().filter(|_| self.state_variants.is_none()) {
            *last = quote!(_);
        }
        match &values[..] {
            [only] => only.clone(),
            _ => quote!(match self.state { #(#patterns => #values,)* }),
        }
    }

    pub fn step_error(&self) -> TokenStream {
        let (state, input) = (&self.state_type, &self.input.tokens);
        match self.definition.totality {
            Totality::Partial | Totality::WithinAlphabet => {
                quote!(__v1::machine::NoTransition<#state, #input>)
            }
            _ => quote!(__v1::machine::Infallible),
        }
    }

    /// A `const fn` cannot drop a value that has a destructor, and a computed output may call anything.
    pub fn constness(&self) -> Option<TokenStream> {
        let may_drop = self.definition.input_type.as_ref().is_some_and(|rust| rust.has_fields());
        (!may_drop && !self.definition.is_computed()).then(|| quote!(const))
    }

    /// `<'a>`, or nothing.
    pub fn generics(&self) -> Option<TokenStream> {
        let lifetimes = &self.definition.lifetimes;
        (!lifetimes.is_empty()).then(|| quote!(<#(#lifetimes),*>))
    }
}
