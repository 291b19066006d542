//! A lexer's constants.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::classifier::classes;
use crate::emit::literal::{bytes, halves, number, optional, words};
use crate::emit::regex::{recall, row_of, table};
use crate::plan::lexer::{KeywordTable, LexerPlan, PerfectHash};
use crate::support::ids::StateId;
use crate::theory::lexer::SIDES;

pub fn keywords_name(mode: usize) -> Ident {
    format_ident!("KEYWORDS_{mode}")
}

/// The keywords of a mode, as an `Option`.
pub fn keywords_of(plan: &LexerPlan<'_>, mode: usize) -> TokenStream {
    optional(plan.keywords[mode].as_ref().map(|_| keywords_name(mode)))
}

/// `MACHINE`, `SYMBOLS`, `CLASSES`, `KEYWORDS`, and those of each mode that has any.
pub fn constants(plan: &LexerPlan<'_>) -> TokenStream {
    let classes = classes(&plan.classifier);
    let sides = bytes(&plan.automaton.sides.iter().map(|&side| side as u8).collect::<Vec<_>>());
    let keywords = plan.keywords.iter().enumerate().filter_map(|(mode, table)| {
        let (name, table) = (keywords_name(mode), keywords(table.as_ref()?));
        Some(quote!(const #name: &Keywords = &#table;))
    });
    let by_mode = (0..plan.keywords.len()).map(|mode| keywords_of(plan, mode));
    let machine = machine(plan);
    let mut symbols = quote!(Symbols::new(CLASSES, CLASSES, #sides));
    if let Some(past) = &plan.automaton.past {
        let (recall, length) = (recall(past, &quote!(const { &#symbols })), number(past.length));
        symbols.extend(quote!(.past(#length, |input, at| #recall)));
    }
    quote! {
        pub const MACHINE: &Machine = &#machine;
        const SYMBOLS: &Symbols = &#symbols;
        const CLASSES: &Classes = &#classes;
        pub const KEYWORDS: &[Option<&Keywords>] = &[#(#by_mode),*];
        #(#keywords)*
    }
}

fn machine(plan: &LexerPlan<'_>) -> TokenStream {
    let dfa = &plan.table;
    let row = |&start: &StateId| row_of(dfa, start) as u16;
    let starts = halves(&dfa.starts().iter().map(row).collect::<Vec<_>>());
    let contexts = plan.automaton.splits.iter().map(|split| {
        let (outcome, token) = (number(plan.outcomes.of(split.rule).0), number(split.token));
        let context = optional(split.context.map(number));
        quote!(Context { outcome: #outcome, token: #token, context: #context })
    });
    let table = table(&dfa.clone().with_starts(dfa.starts()[..SIDES].to_vec()));
    let class_count = number(dfa.class_count());
    let (last_plain, patience) = (number(plan.outcomes.last_plain()), number(plan.patience()));
    let (splits_chars, is_small) = (plan.splits_chars(), plan.is_small());
    quote! {
        Machine {
            symbols: SYMBOLS,
            table: #table,
            class_count: #class_count,
            starts: #starts,
            keywords: &[],
            contexts: &[#(#contexts),*],
            last_plain: #last_plain,
            patience: #patience,
            splits_chars: #splits_chars,
            is_small: #is_small,
        }
    }
}

fn keywords(table: &KeywordTable) -> TokenStream {
    let KeywordTable { has_tails, folds, spellings, .. } = table;
    let hash = perfect_hash(&table.hash);
    let slots = bytes(&table.slots);
    let long = optional(table.long.as_ref().map(|long| {
        let hash = perfect_hash(&long.hash);
        let offsets = words(&long.offsets);
        quote!(LongKeywords { hash: #hash, offsets: #offsets })
    }));
    let spelled = bytes(&spellings.bytes);
    let [wide_end, wide_reach] = [spellings.wide_end, spellings.wide_reach].map(number);
    quote! {
        Keywords {
            hash: #hash,
            slots: #slots.as_chunks().0,
            has_tails: #has_tails,
            folds: #folds,
            long: #long,
            spellings: Spellings { bytes: #spelled, wide_end: #wide_end, wide_reach: #wide_reach },
        }
    }
}

fn perfect_hash(hash: &PerfectHash) -> TokenStream {
    let multipliers = hash.multipliers.map(number);
    let [bucket_bits, slot_bits] = [hash.bucket_bits, hash.slot_bits].map(number);
    let displacements = halves(&hash.displacements);
    quote! {
        PerfectHash {
            multipliers: [#(#multipliers),*],
            bucket_bits: #bucket_bits,
            slot_bits: #slot_bits,
            displacements: #displacements,
        }
    }
}
