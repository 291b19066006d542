//! One step of a machine: by table for characters and bytes, and else by `match`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::arms::{grouped, unreachable};
use super::emitter::Emitter;
use super::symbol_type::binary;
use crate::syntax::spec::Totality;
use crate::theory::finite::{Cube, Domain, State, Transition, Trigger, symbols_read};
use crate::theory::symbols::SymbolSet;

impl Emitter<'_> {
    /// What `step` does where there is no transition.
    pub(super) fn refuse(&self) -> TokenStream {
        match self.definition.totality {
            Totality::Partial | Totality::WithinAlphabet => {
                quote!(
                    return __v1::Err(__v1::machine::NoTransition {
                        state: self.state,
                        symbol: __symbol
                    })
                )
            }
            _ => unreachable(),
        }
    }

    pub(super) fn state_number(&self) -> TokenStream {
        match self.state_variants {
            Some(_) => quote!(self.state as __v1::usize),
            None => quote!(self.state.index()),
        }
    }

    /// An `Option` of what `__STEPS` has for `__symbol`. `table` is the path to its `Table`.
    pub(super) fn look_up(&self, table: &TokenStream) -> TokenStream {
        let state = self.state_number();
        let class_of = if self.machine.input == Domain::Char {
            quote!(class_of_char)
        } else {
            quote!(class_of_byte)
        };
        quote!(__STEPS.step(#state, #table.#class_of(__symbol)))
    }

    /// A `match` on the state and then on `__symbol`, which is a reference if `deref` is given.
    pub(super) fn match_transitions(
        &self,
        deref: Option<TokenStream>,
        take: impl Fn(&Transition) -> TokenStream,
        refuse: &TokenStream,
    ) -> TokenStream {
        // If an enum has a variant that a total machine does not read, rustc says so at `total`.
        let (symbol, refuse) = match self.definition.totality {
            Totality::Total(Some(span)) => (quote_spanned!(span=> *__read), None),
            Totality::Total(None) => (quote!(#deref __symbol), None),
            _ => (quote!(#deref __symbol), Some(refuse)),
        };
        let by_state = self.by_state(|state| {
            let state = self.machine.state(state);
            let arms = match (&self.machine.input, self.standalone) {
                (&Domain::Bits(width), _) => cube_arms(state, width, &take, refuse),
                (text @ (Domain::Char | Domain::Byte), Some(tests)) => {
                    tests.arms(text.unit(), text_cases(state, text, &take, refuse))
                }
                _ => self.value_arms(state, &take, refuse),
            };
            quote!(match #symbol { #arms })
        });
        let Totality::Total(Some(span)) = self.definition.totality else { return by_state };
        let read = quote_spanned!(span=> __read);
        quote!({ let #read = &#deref __symbol; #by_state })
    }

    fn value_arms(
        &self,
        state: &State,
        take: impl Fn(&Transition) -> TokenStream,
        refuse: Option<&TokenStream>,
    ) -> TokenStream {
        let mut action_of: Vec<Option<TokenStream>> = vec![None; self.input.values.len()];
        for transition in &state.transitions {
            if let Trigger::Symbols(set) = &transition.trigger {
                let action = take(transition);
                set.iter().for_each(|symbol| action_of[symbol as usize] = Some(action.clone()));
            }
        }
        let is_open = |symbol: usize| {
            self.definition.input_type.as_ref().is_some_and(|rust| rust.values[symbol].is_open)
        };
        // An open pattern would also take the symbols before it that have no transition.
        let spell_out_until =
            (0..action_of.len()).rfind(|&symbol| is_open(symbol) && action_of[symbol].is_some());
        let case = |symbol: usize| {
            let refusal = refuse.filter(|_| Some(symbol) < spell_out_until);
            Some((
                self.input.values[symbol].clone(),
                action_of[symbol].as_ref().or(refusal)?.clone(),
            ))
        };
        let (open, closed): (Vec<usize>, Vec<usize>) =
            (0..action_of.len()).partition(|&symbol| is_open(symbol));
        let (patterns, actions) = grouped(closed.into_iter().filter_map(case));
        let (open_patterns, open_actions): (Vec<_>, Vec<_>) =
            open.into_iter().filter_map(case).unzip();
        let rest = refuse
            .filter(|_| action_of.iter().skip(spell_out_until.unwrap_or(0)).any(Option::is_none))
            .into_iter();
        quote!(#(#patterns => #actions,)* #(#open_patterns => #open_actions,)* #(_ => #rest,)*)
    }
}

fn text_cases(
    state: &State,
    domain: &Domain,
    take: impl Fn(&Transition) -> TokenStream,
    refuse: Option<&TokenStream>,
) -> Vec<(SymbolSet, TokenStream)> {
    let mut cases = Vec::new();
    for transition in &state.transitions {
        if let Trigger::Symbols(set) = &transition.trigger {
            cases.push((set.clone(), take(transition)));
        }
    }
    let unread = domain.universe().difference(&symbols_read(&state.transitions));
    cases.extend(refuse.map(|refusal| (unread, refusal.clone())));
    cases
}

fn cube_arms(
    state: &State,
    width: u32,
    take: impl Fn(&Transition) -> TokenStream,
    refuse: Option<&TokenStream>,
) -> TokenStream {
    let mut arms = Vec::new();
    for transition in &state.transitions {
        if let Trigger::Cube(Cube { mask, bits }) = transition.trigger {
            let (mask, bits) = (binary(mask, width), binary(bits, width));
            arms.push((quote!(if __symbol & #mask == #bits), take(transition)));
        }
    }
    let rest = refuse.cloned().or_else(|| Some(arms.pop()?.1));
    let (guards, actions): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    quote!(#(_ #guards => #actions,)* _ => #rest)
}
