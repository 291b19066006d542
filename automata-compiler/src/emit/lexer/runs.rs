//! Passing over a run of bytes, with one function for each class.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::literal::{bytes, number};
use crate::plan::lexer::{Ranges, Run};
use crate::theory::symbols::SymbolSet;

/// Statements that move `at` past a run of `class`, which is one of `runs`.
pub fn skip(runs: &[Run], class: &SymbolSet) -> TokenStream {
    let name = runs.iter().position(|run| run.class == *class).map(name);
    quote!(at = #name(input, at);)
}

/// An unoptimised build looks each byte up, in a table that eight classes share.
pub fn functions(runs: &[Run]) -> TokenStream {
    let mut items = TokenStream::new();
    for (group, runs) in runs.chunks(8).enumerate() {
        let table = format_ident!("RUNS_{group}");
        let mut members = [0; 256];
        for (bit, run) in runs.iter().enumerate() {
            run.class.iter().for_each(|byte| members[byte as usize] |= 1 << bit);
            let name = name(8 * group + bit);
            let bit = number(1_u8 << bit);
            let by_vectors = run.ranges.as_ref().map(|Ranges { exact, letters, is_negated }| {
                let [exact, letters] = [exact, letters].map(ranges);
                quote! {
                    if !cfg!(debug_assertions) {
                        const RUN: &Run = &Run { ranges: #exact, letters: #letters, is_negated: #is_negated, table: #table, bit: #bit };
                        return RUN.skip(input, at);
                    }
                }
            });
            items.extend(quote! {
                #[inline(always)]
                fn #name(input: &[u8], at: usize) -> usize {
                    #by_vectors
                    skip_listed(input, at, #table, #bit)
                }
            });
        }
        let members = bytes(&members);
        items.extend(quote!(const #table: &[u8; 256] = #members;));
    }
    items
}

fn ranges(class: &SymbolSet) -> TokenStream {
    let firsts = class.ranges().iter().map(|range| number(range.0));
    let lasts = class.ranges().iter().map(|range| number(range.1));
    quote!(&[#((#firsts, #lasts)),*])
}

fn name(index: usize) -> Ident {
    format_ident!("skip_{index}")
}
