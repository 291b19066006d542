//! A classifier as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{bytes, halves, number};
use crate::plan::classifier::{Classifier, Trie, Wide};

/// An expression of the runtime's type `Classes`.
pub fn classes(classifier: &Classifier) -> TokenStream {
    let (narrow, outside) = (halves(&classifier.narrow), number(classifier.outside.0));
    let trie = match &classifier.wide {
        Wide::Unread => return quote!(Classes::of_bytes(#narrow)),
        Wide::Own(own) => trie(own),
        Wide::Common(class_of_kind) => {
            let class_of_kind = halves(class_of_kind);
            quote!(Trie::common(#class_of_kind))
        }
    };
    quote!(Classes::of_chars(#narrow, #trie, #outside))
}

/// Declares `__CLASSES`, for all the tables and the code of one item.
pub fn shared_classes(classifier: &Classifier) -> TokenStream {
    let classes = classes(classifier);
    quote!(const __CLASSES: __v1::Classes = { use __v1::*; #classes };)
}

fn trie(trie: &Trie) -> TokenStream {
    let (pages, blocks) = (halves(&trie.pages), halves(&trie.blocks));
    let plane =
        |shift: u32| trie.leaves.iter().map(|kind| (kind >> shift) as u8).collect::<Vec<_>>();
    let low = bytes(&plane(0));
    let high = bytes(&if trie.class_of_kind.len() > 256 { plane(8) } else { Vec::new() });
    let class_of_kind = halves(&trie.class_of_kind);
    quote!(Trie::new(#pages, #blocks, [#low, #high], #class_of_kind))
}
