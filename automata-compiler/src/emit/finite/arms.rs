//! The arms of a generated `match`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::literal::number;
use crate::support::hash::Numbering;
use crate::theory::symbols::{SymbolSet, Unit};

/// How source that stands alone tells characters or bytes apart, with no table of classes.
pub trait SymbolTests {
    /// The arms of a `match`, for sets that divide all the symbols. The last is best left unlisted.
    fn arms(&self, unit: Unit, cases: Vec<(SymbolSet, TokenStream)>) -> TokenStream;

    /// Whether `__c` is in a set.
    fn holds(&self, unit: Unit, set: &SymbolSet) -> TokenStream;
}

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
