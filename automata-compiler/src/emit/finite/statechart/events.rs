//! A statechart over any other type than characters or bytes: a `match` on the state and the event.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::emitter::{ChartEmitter, Stepping, action_error};
use crate::emit::finite::arms::{grouped, unreachable};
use crate::support::ids::NfaStateId;
use crate::syntax::spec::Totality;
use crate::theory::finite::statechart::{Action, ArmId};

impl ChartEmitter<'_> {
    pub(super) fn by_match(&self) -> Stepping {
        let state_type = &self.state_type;
        let steps = self.machine.leaves().map(|leaf| (self.state(leaf), self.step_in(leaf)));
        let (states, steps) = grouped(steps);
        let outside = self.chart.alphabet.as_ref().map(|alphabet| {
            let refusal = self.no_transition();
            quote!(if !::core::matches!(__symbol, #alphabet) { return #refusal; })
        });
        let endings = self.machine.leaves().map(|leaf| (self.state(leaf), self.finish_in(leaf)));
        let (ending_states, endings) = grouped(endings);
        Stepping {
            fields: quote!(state: #state_type),
            from_state: quote!(Self { state: __state }),
            state: quote!(self.state),
            start: self.start_by_calls(),
            step: Some(quote! {
                #outside
                match self.state { #(#states => #steps,)* }
                __v1::Ok(())
            }),
            finish: quote!(match self.state { #(#ending_states => #endings,)* }),
        }
    }

    fn no_transition(&self) -> TokenStream {
        self.refusal(quote!(NoTransition), quote!(state: self.state, symbol: __symbol))
    }

    fn calls(&self, actions: &[Action]) -> TokenStream {
        let leave = |action| {
            let error = action_error(&quote!(self.state), &action);
            quote!(return __v1::Err(__v2::machine::StepError::Action(#error));)
        };
        actions.iter().filter_map(Action::call).map(|call| self.call(call, leave)).collect()
    }

    fn start_by_calls(&self) -> TokenStream {
        let opening = self.machine.opening();
        let leave = |action| {
            let error = action_error(&self.state(opening.leaf), &action);
            quote!(return __v1::Err(#error);)
        };
        let calls =
            opening.entries.iter().filter_map(Action::call).map(|call| self.call(call, leave));
        let machine = if self.chart.error.is_some() {
            quote!(__v1::Ok(Self::new()))
        } else {
            quote!(Self::new())
        };
        quote!(#(#calls)* #machine)
    }

    fn step_in(&self, leaf: NfaStateId) -> TokenStream {
        let arms = self.machine.live_arms(leaf).0.into_iter().map(|arm| self.arm(leaf, arm));
        let refusal = self.no_transition();
        match self.chart.totality {
            // If an enum has a variant that a total machine does not read, rustc says so at `total`.
            Totality::Total(span) => {
                let here = proc_macro2::Span::call_site();
                let symbol = quote_spanned!(here.located_at(span.unwrap_or(here))=> __symbol);
                quote!(match #symbol { #(#arms)* })
            }
            Totality::Faulty => unreachable(),
            _ => quote!(match __symbol { #(#arms)* _ => return #refusal }),
        }
    }

    fn arm(&self, leaf: NfaStateId, id: ArmId) -> TokenStream {
        let (arm, written) = (self.machine.arm(id), &self.chart.patterns[id.index()]);
        let mut pattern = written.tokens.clone().unwrap_or_else(|| {
            let symbols = arm.reads.first();
            let values = symbols.iter().map(|symbol| &self.input.values[symbol as usize]);
            quote!(#(#values)|*)
        });
        if let Some(binding) = &written.binding {
            pattern = quote!(#binding @ (#pattern));
        }
        let guard = arm.guard.map(|guard| &self.code(guard).tokens).map(|guard| quote!(if #guard));
        let route = self.machine.route(leaf, arm.target);
        let calls = self.calls(&[&route.exits[..], &arm.actions, &route.entries].concat());
        let next =
            arm.target.map(|_| self.state(route.leaf)).map(|next| quote!(self.state = #next;));
        quote!(#pattern #guard => { #calls #next })
    }

    fn finish_in(&self, leaf: NfaStateId) -> TokenStream {
        if !self.machine.state(leaf).accepts {
            return self.refusal(quote!(UnexpectedEnd), quote!(state: self.state));
        }
        let calls = self.calls(self.machine.at_end(leaf));
        quote!({ #calls __v1::Ok(()) })
    }
}
