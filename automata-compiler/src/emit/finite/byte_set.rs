//! A set of bytes as a constant that can skip a run.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::theory::symbols::SymbolSet;

/// An expression of the runtime's type `&ByteSet`, which lists the fewer ranges.
pub(super) fn byte_set(members: &SymbolSet) -> TokenStream {
    let others = SymbolSet::bytes().difference(members);
    let (constructor, listed) = match members.ranges().len() < others.ranges().len() {
        true => (quote!(of), members),
        false => (quote!(all_but), &others),
    };
    let ranges = listed.ranges().iter().map(|&(first, last)| {
        let [first, last] = [first, last].map(|byte| Literal::byte_character(byte as u8));
        quote!((#first, #last))
    });
    quote!((const { &__v2::machine::ByteSet::#constructor([#(#ranges),*]) }))
}
