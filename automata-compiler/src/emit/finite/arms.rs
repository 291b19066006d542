//! The arms of a generated `match`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::literal::number;
use crate::support::hash::Numbering;

/// Joins with `|` the patterns that have the same value.
pub(super) fn grouped(
    cases: impl Iterator<Item = (TokenStream, TokenStream)>,
) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let (mut spellings, mut patterns, mut values) =
        (Numbering::default(), Vec::<TokenStream>::new(), Vec::new());
    for (pattern, value) in cases {
        match patterns.get_mut(spellings.number(&value.to_string()) as usize) {
            Some(earlier) => earlier.extend(quote!(| #pattern)),
            None => {
                patterns.push(pattern);
                values.push(value);
            }
        }
    }
    (patterns, values)
}

/// `match __number`, for a number that is one of those given.
pub(super) fn by_number(cases: impl Iterator<Item = (u32, TokenStream)>) -> TokenStream {
    let (numbers, mut values): (Vec<_>, Vec<_>) =
        cases.map(|(key, value)| (number(key), value)).unzip();
    let last = values.pop().unwrap_or_else(unreachable);
    if values.is_empty() {
        last
    } else {
        quote!(match __number { #(#numbers => #values,)* _ => #last })
    }
}

pub(super) fn unreachable() -> TokenStream {
    quote!(::core::unreachable!())
}
