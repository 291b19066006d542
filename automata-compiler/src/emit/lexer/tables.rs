//! A lexer's constants.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::classifier::classes;
use crate::emit::literal::{bytes, halves, number, optional, words};
use crate::emit::regex::table;
use crate::plan::lexer::{KeywordTable, Plan};
use crate::theory::ids::StateId;

pub fn keywords_name(mode: usize) -> Ident {
    format_ident!("KEYWORDS_{mode}")
}

/// `MACHINE`, `SYMBOLS`, `CLASSES`, and the keywords of each mode that has any.
pub fn constants(plan: &Plan<'_>) -> TokenStream {
    let classes = classes(&plan.classifier);
    let sides = bytes(&plan.automaton.sides.iter().map(|&side| side as u8).collect::<Vec<_>>());
    let keywords = plan.keywords.iter().enumerate().filter_map(|(mode, table)| {
        let (name, table) = (keywords_name(mode), keywords(table.as_ref()?));
        Some(quote!(const #name: &Keywords = &#table;))
    });
    let machine = machine(plan);
    quote! {
        pub const MACHINE: &Machine = &#machine;
        const SYMBOLS: &Symbols = &Symbols::new(CLASSES, CLASSES, #sides);
        const CLASSES: &Classes = &#classes;
        #(#keywords)*
    }
}

fn machine(plan: &Plan<'_>) -> TokenStream {
    let dfa = &plan.table;
    let is_dead = |state: StateId| dfa.edges(state).is_empty() && !dfa.label(state).is_some();
    let row = |&start: &StateId| if is_dead(start) { 0 } else { start.0 as u16 + 1 };
    let starts = halves(&dfa.starts().iter().map(row).collect::<Vec<_>>());
    let keywords = plan.keywords.iter().enumerate();
    let keywords =
        keywords.map(|(mode, table)| optional(table.as_ref().map(|_| keywords_name(mode))));
    let contexts = plan.automaton.splits.iter().map(|split| {
        let (outcome, token) = (number(plan.outcomes.of(split.rule).0), number(split.token));
        let context = optional(split.context.map(number));
        quote!(Context { outcome: #outcome, token: #token, context: #context })
    });
    let (table, class_count) = (table(dfa), number(dfa.class_count()));
    let (last_plain, patience) = (number(plan.outcomes.last_plain()), number(plan.patience()));
    let splits_chars = plan.splits_chars();
    quote! {
        Machine {
            symbols: SYMBOLS,
            table: #table,
            class_count: #class_count,
            starts: #starts,
            keywords: &[#(#keywords),*],
            contexts: &[#(#contexts),*],
            last_plain: #last_plain,
            patience: #patience,
            splits_chars: #splits_chars,
        }
    }
}

fn keywords(table: &KeywordTable) -> TokenStream {
    let (mut keys, mut folds, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for slot in &table.slots {
        keys.extend(slot.map_or(0, |(word, _)| word.key).to_le_bytes());
        folds.extend(slot.map_or(0, |(word, _)| word.fold).to_le_bytes());
        values.push(slot.map_or(0, |(word, outcome)| (word.length as u32) << 16 | outcome.0));
    }
    let (keys, folds) = (bytes(&keys), bytes(if table.folds { &folds } else { &[] }));
    let (multipliers, displacements) =
        (table.multipliers.map(number), halves(&table.displacements));
    let (values, longest) = (words(&values), number(table.longest));
    quote!(Keywords::new([#(#multipliers),*], #displacements, [#keys, #folds], #values, #longest))
}
