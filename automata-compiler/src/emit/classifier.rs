//! A classifier as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{bytes, halves, number};
use crate::plan::classifier::Classifier;

/// An expression of the runtime's type `Classes`.
pub fn classes(classifier: &Classifier) -> TokenStream {
    let trie = &classifier.wide;
    let narrow = halves(&classifier.narrow);
    if trie.pages.is_empty() {
        return quote!(Classes::of_bytes(#narrow));
    }
    let (pages, blocks) = (halves(&trie.pages), halves(&trie.blocks));
    let plane =
        |shift: u32| trie.leaves.iter().map(|kind| (kind >> shift) as u8).collect::<Vec<_>>();
    let low = bytes(&plane(0));
    let high = bytes(&if trie.class_of_kind.len() > 256 { plane(8) } else { Vec::new() });
    let class_of_kind = halves(&trie.class_of_kind);
    let outside = number(classifier.outside.0);
    quote!(Classes::of_chars(#narrow, Trie::new(#pages, #blocks, [#low, #high], #class_of_kind), #outside))
}
