//! Look-arounds as the runtime's tests, and the DFA that has them built in.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::{row_of, table};
use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::{halves, number, optional};
use crate::plan::regex::{Late, RegexPlan};
use crate::theory::regex::around::{Past, reach};
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::expr::{Facing, Polarity};
use crate::theory::regex::look::Side;
use crate::theory::regex::thompson::{Body, Piece};

/// An expression of type `Arounds`, which refers to `NFA`.
pub fn arounds(plan: &RegexPlan) -> TokenStream {
    let is_cheap = plan.nfa.bodies.iter().all(|body| reach::is_cheap(&body.around));
    let reach_to = |side| reach::from_anywhere(&plan.pattern.expr, side).filter(|_| is_cheap);
    let reach = reach_to(Facing::Behind).zip(reach_to(Facing::Ahead)).map(|(behind, ahead)| {
        let (behind, ahead) = (number(behind), number(ahead));
        quote!(Reach::new(#behind, #ahead))
    });
    let (list, reach) = (plan.nfa.bodies.iter().map(around), optional(reach));
    quote!(Arounds::new(NFA, &[#(#list),*], #reach))
}

fn around(Body { around, forward, backward }: &Body) -> TokenStream {
    let (facing, outward, inward) = match around.facing {
        Facing::Ahead => (quote!(ahead), piece(forward), backward),
        Facing::Behind => (quote!(behind), piece(backward), forward),
    };
    let negated = (around.polarity == Polarity::Negative).then(|| quote!(.negated()));
    let inward = (!reach::is_cheap(around)).then(|| piece(inward));
    let remembered = inward.map(|inward| quote!(.remembered(#inward)));
    quote!(Around::#facing(#outward) #negated #remembered)
}

fn piece(Piece { start, states }: &Piece) -> TokenStream {
    let (start, first, count) = (number(start.0), number(states.start), number(states.len()));
    quote!(Body::new(#start, #first, #count))
}

/// An expression for the number of the start at `at`, by `symbols`.
pub fn recall(Past { dfa, length }: &Past, symbols: &TokenStream) -> TokenStream {
    let (table, length) = (table(dfa), number(*length));
    quote!(const { &#table }.recall(#symbols, input, at, #length))
}

/// `fn attempt`: where the match from a given start ends.
pub fn attempt(late: &Late) -> TokenStream {
    let start = match &late.past {
        Some(past) => recall(past, &quote!(SYMBOLS)),
        None => quote!(SYMBOLS.side_before(input, at)),
    };
    let body = late.code.as_ref().map_or_else(
        || by_table(late, &start),
        |code| {
            let body = direct(code, &LateEnds { start: &start });
            quote!(let mut end = Attempt::FAILED; #body)
        },
    );
    quote! {
        #[inline]
        fn attempt(input: &[u8], mut at: usize) -> Attempt { #body }
    }
}

fn by_table(Late { dfa, .. }: &Late, start: &TokenStream) -> TokenStream {
    let rows: Vec<u16> = dfa.starts().iter().map(|&start| row_of(dfa, start) as u16).collect();
    let table = table(&dfa.clone().with_starts(vec![dfa.start(); Side::ALL.len()]));
    let rows = halves(&rows);
    quote! {
        const TABLE: &Table = &#table;
        const STARTS: Halves = #rows;
        TABLE.late_attempt(SYMBOLS, input, STARTS.get(#start), at)
    }
}

/// Records where a match has ended.
struct LateEnds<'a> {
    start: &'a TokenStream,
}

fn end_of(action: ActionId) -> TokenStream {
    match action.0 {
        0 => quote!(end),
        1 => quote!(at),
        later => {
            let delay = number(later - 1);
            quote!(SYMBOLS.back(input, at, #delay))
        }
    }
}

impl Hooks for LateEnds<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let end = end_of(action);
        quote!(end = #end;)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let end = end_of(action);
        quote!(return Attempt { end: #end, reach: at };)
    }

    fn start(&self) -> TokenStream {
        self.start.clone()
    }
}
