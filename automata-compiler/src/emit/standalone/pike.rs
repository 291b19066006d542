//! An NFA as a list of its states, for the Pike VM of `standalone/regex/pike.rs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::file::File;
use super::symbols::byte_set;
use crate::emit::finite::SymbolTests;
use crate::emit::literal::number;
use crate::plan::standalone::regex::{Where, thread_count, words};
use crate::theory::regex::Input;
use crate::theory::regex::thompson::{State, Thompson};
use crate::theory::symbols::{SymbolSet, Unit};

/// The generic arguments that name the NFA and its sizes.
pub fn arguments(nfa: &Thompson) -> TokenStream {
    let [states, threads] = [nfa.states.len(), thread_count(nfa)].map(number);
    quote!(Pattern, #states, #threads)
}

/// Declares `Pattern`. One that is searched for has the input and where a match can start.
pub fn declaration(file: &File, nfa: &Thompson, search: Option<(Input, &Where)>) -> TokenStream {
    let [states, threads] = [nfa.states.len(), thread_count(nfa)].map(number);
    let nodes = nfa.states.iter().map(node);
    let start = number(nfa.start.0);
    let symbol = if nfa.unit == Unit::Char { quote!(char) } else { quote!(u8) };
    let sets = nfa.sets.iter().enumerate().map(|(index, classes)| {
        let ranges = classes.iter().flat_map(|&class| nfa.alphabet.members(class).ranges());
        let (index, set) = (number(index), SymbolSet::from_ranges(ranges.copied()));
        let holds = file.holds(nfa.unit, &set);
        quote!(#index => #holds,)
    });
    let sides = words(nfa).map(|words| {
        let [before, after] = ["before", "after"].map(|side| file.side(words, side, &quote!(at)));
        quote! {
            #[inline]
            fn sides(input: &[u8], at: usize) -> u32 { 8 * #before as u32 + #after as u32 }
        }
    });
    let starts = search.map(|(input, starts)| starts_of(nfa.unit, input, starts));
    quote! {
        struct Pattern;

        impl __v1::Nfa<#states, #threads> for Pattern {
            type Symbol = #symbol;
            const NODES: &'static [__v1::Node; #states] = &[#(#nodes),*];
            const START: u16 = #start;
            #starts

            #[inline]
            fn contains(set: u16, __c: #symbol) -> bool {
                match set { #(#sets)* _ => false }
            }

            #sides
        }
    }
}

fn node(state: &State) -> TokenStream {
    let pair = |kind: TokenStream, first: u64, next: u32| {
        let (first, next) = (number(first), number(next));
        quote!(__v1::Node::#kind(#first, #next))
    };
    match *state {
        State::Step { set, next } => pair(quote!(Read), set.0.into(), next.0),
        State::Fork { preferred, other } => pair(quote!(Fork), preferred.0.into(), other.0),
        State::Assert { look, next } => pair(quote!(Look), look.0, next.0),
        State::Mark { slot, next } => pair(quote!(Mark), slot.0.into(), next.0),
        // The planner has refused look-around.
        State::Around { next, .. } => pair(quote!(Look), 0, next.0),
        State::Accept(_) => quote!(__v1::Node::Accept),
    }
}

fn starts_of(unit: Unit, input: Input, starts: &Where) -> TokenStream {
    let body = match &starts.first {
        _ if starts.is_at_start => quote!(if at == 0 { 0 } else { input.len() }),
        Some(first) => {
            let others = byte_set("NO_START", &SymbolSet::bytes().difference(first));
            quote!(#others NO_START.skip(input, at))
        }
        None if unit == Unit::Char && input == Input::Bytes => {
            return quote!(
                const SPLITS_CHARS: bool = true;
            );
        }
        None => return TokenStream::new(),
    };
    quote! {
        #[inline]
        fn next_start(input: &[u8], at: usize) -> usize { #body }
    }
}
