//! A backtracker as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::scanner::byte_class;
use super::tables::{bits, class_bits};
use crate::emit::literal::{number, optional};
use crate::plan::regex::backtrack::{Backtracker, ClassRepeat, Order, Step};
use crate::support::ids::ClassId;

/// `const BACKTRACKER`, for an alphabet of `class_count` classes.
pub fn backtracker(plan: &Backtracker, class_count: usize) -> TokenStream {
    let mut steps = TokenStream::new();
    for step in &plan.steps {
        let (name, argument, next) = match step {
            Step::One(classes, next) => (quote!(One), class_set(classes, class_count), next),
            Step::Repeat(plan, next) => (quote!(Repeat), repeat(plan, class_count), next),
            Step::Fork(preferred, other) => (quote!(Fork), token(number(preferred.0)), other),
            Step::Assert(look, next) => (quote!(Assert), token(bits(look.0)), next),
            Step::Mark(slot, next) => (quote!(Mark), token(number(slot.0)), next),
            Step::Accept => {
                steps.extend(quote!(Step::Accept,));
                continue;
            }
        };
        let next = number(next.0);
        steps.extend(quote!(Step::#name(#argument, #next),));
    }
    let start = number(plan.start.0);
    quote! {
        use backtrack::*;
        const BACKTRACKER: Backtracker = Backtracker::new(&[#steps], #start);
    }
}

fn token(literal: impl quote::ToTokens) -> TokenStream {
    literal.into_token_stream()
}

fn class_set(classes: &[ClassId], class_count: usize) -> TokenStream {
    let set = class_bits(&[classes], class_count);
    quote!(ClassSet::new(#set))
}

fn repeat(repeat: &ClassRepeat, class_count: usize) -> TokenStream {
    let (set, plain) = (class_set(&repeat.classes, class_count), byte_class(repeat.plain));
    let (min, max) = (number(repeat.min), optional(repeat.max.map(number)));
    let order = match repeat.order {
        Order::OnlyLongest => quote!(OnlyLongest),
        Order::ShortestFirst => quote!(ShortestFirst),
        Order::LongestFirst([first, second]) => {
            let (first, second) = (byte_class(first), byte_class(second));
            quote!(LongestFirst(#first, #second))
        }
    };
    quote!(&Repeat::new(#set, #plain, #min, #max, Order::#order))
}
