//! A regex's machines as functions.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::number;
use crate::plan::direct::Direct;
use crate::plan::regex::Test;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::registers::{RegisterDfa, RegisterId, Source};

/// `fn attempt`: where the match from a given start ends.
pub fn attempt(code: &Direct) -> TokenStream {
    let body = direct(code, &Ends(None));
    quote! {
        #[inline]
        fn attempt(input: &[u8], mut at: usize) -> Attempt {
            let mut end = Attempt::FAILED;
            #body
        }
    }
}

/// `fn attempt`, by way of `attempt_groups`.
pub fn attempt_by_groups(slot_count: usize) -> TokenStream {
    let slot_count = number(slot_count);
    quote! {
        fn attempt(input: &[u8], at: usize) -> Attempt {
            attempt_groups(input, at, &mut [Slot::NONE; #slot_count])
        }
    }
}

/// `fn attempt_groups`: an attempt that also fills the slots.
pub fn attempt_groups(code: &Direct, machine: &RegisterDfa, slot_count: usize) -> TokenStream {
    let (body, slot_count) = (direct(code, &Ends(Some(machine))), number(slot_count));
    let registers = RegisterId::all(machine.register_count).map(register);
    quote! {
        #[inline(never)]
        fn attempt_groups(input: &[u8], mut at: usize, slots: &mut [Slot]) -> Attempt {
            let mut end = Attempt::FAILED;
            let slots = &mut slots[..#slot_count];
            #(let mut #registers = Slot::NONE;)*
            #body
        }
    }
}

/// `fn is_match`, for a pattern that is anchored at the start.
pub fn is_match(test: &Test) -> TokenStream {
    let min = number(test.length.min);
    let lengths = test.length.max.map(number).map_or(quote!(#min..), |max| quote!(#min..=#max));
    let body = test.code.as_ref().map_or_else(
        || quote!(attempt(input, 0).end != Attempt::FAILED),
        |code| {
            let body = direct(code, &Verdict);
            quote!(let mut at = 0; #body)
        },
    );
    let last = test.last.map(|last| {
        let bytes = last.iter().map(Literal::byte_character);
        quote!(let ([] | [.., #(#bytes)|*]) = input else { return false };)
    });
    quote! {
        #[inline]
        fn is_match(input: &[u8]) -> bool {
            let (#lengths) = input.len() else { return false };
            #last
            #body
        }
    }
}

fn register(register: RegisterId) -> Ident {
    format_ident!("r{}", register.0)
}

/// Records where a match ends and, with a tagged machine, where its groups are.
struct Ends<'a>(Option<&'a RegisterDfa>);

impl Ends<'_> {
    fn accepts(&self, action: ActionId) -> bool {
        self.0.map_or(action.is_some(), |machine| machine.actions[action.index()].accept.is_some())
    }

    fn results(&self, action: ActionId) -> TokenStream {
        let results = self
            .0
            .iter()
            .flat_map(|machine| machine.actions[action.index()].accept.iter().flatten());
        let (slots, values): (Vec<_>, Vec<_>) =
            results.map(|&(slot, source)| (number(slot.0), value(source))).unzip();
        quote!(#(slots[#slots] = #values;)*)
    }
}

fn value(source: Source) -> TokenStream {
    match source {
        Source::Here => quote!(Slot::at(at)),
        Source::Nothing => quote!(Slot::NONE),
        Source::Register(id) => {
            let name = register(id);
            quote!(#name)
        }
    }
}

impl Hooks for Ends<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let (end, results) =
            (self.accepts(action).then(|| quote!(end = at;)), self.results(action));
        let moves = self.0.iter().flat_map(|machine| &machine.actions[action.index()].moves);
        let (registers, values): (Vec<_>, Vec<_>) =
            moves.map(|&(id, source)| (register(id), value(source))).unzip();
        quote!(#end #results #(#registers = #values;)*)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        if !self.accepts(action) {
            return quote!(return Attempt { end, reach: at };);
        }
        let results = self.results(action);
        quote!(#results return Attempt { end: at, reach: at };)
    }

    fn start(&self) -> TokenStream {
        quote!(SYMBOLS.side_before(input, at))
    }
}

/// Returns whether there is a match, from a machine that stops at the first.
struct Verdict;

impl Hooks for Verdict {
    fn act(&self, _: ActionId) -> TokenStream {
        quote!(return true;)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let verdict = action.is_some();
        quote!(return #verdict;)
    }

    fn start(&self) -> TokenStream {
        quote!(0)
    }
}
