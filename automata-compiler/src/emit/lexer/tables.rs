//! A lexer's constants.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::classifier::classes;
use crate::emit::literal::{bytes, halves, number, optional};
use crate::emit::regex::{byte_class, table};
use crate::plan::lexer::{KeywordTable, LexerPlan, Word};
use crate::plan::regex::ByteSet;
use crate::support::ids::StateId;
use crate::theory::lexer::SIDES;
use crate::theory::regex::determinise::ActionId;

pub fn keywords_name(mode: usize) -> Ident {
    format_ident!("KEYWORDS_{mode}")
}

/// `MACHINE`, `SYMBOLS`, `CLASSES`, and the keywords of each mode that has any.
pub fn constants(plan: &LexerPlan<'_>) -> TokenStream {
    let classes = classes(&plan.classifier);
    let sides = bytes(&plan.automaton.sides.iter().map(|&side| side as u8).collect::<Vec<_>>());
    let keywords = plan.keywords.iter().enumerate().filter_map(|(mode, table)| {
        let (name, table) = (keywords_name(mode), keywords(table.as_ref()?, plan.only_host()));
        Some(quote!(const #name: &Keywords = &#table;))
    });
    let runs = plan.run_classes.iter().map(ByteSet::of).map(byte_class);
    let machine = machine(plan);
    quote! {
        pub const MACHINE: &Machine = &#machine;
        const SYMBOLS: &Symbols = &Symbols::new(CLASSES, CLASSES, #sides);
        const CLASSES: &Classes = &#classes;
        const RUNS: &RunClasses = &RunClasses::new(&[#(#runs),*]);
        #(#keywords)*
    }
}

fn machine(plan: &LexerPlan<'_>) -> TokenStream {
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
            keywords: &[#(#keywords),*],
            contexts: &[#(#contexts),*],
            last_plain: #last_plain,
            patience: #patience,
            splits_chars: #splits_chars,
            is_small: #is_small,
        }
    }
}

fn keywords(table: &KeywordTable, other_words: ActionId) -> TokenStream {
    let (mut keys, mut folds, mut lengths, mut outcomes) = (vec![], vec![], vec![], vec![]);
    for slot in &table.slots {
        let (word, outcome) = slot.unwrap_or((Word::EMPTY, other_words));
        keys.extend(word.key.to_le_bytes());
        folds.extend(word.fold.to_le_bytes());
        lengths.push(word.length as u8);
        outcomes.extend([other_words.0 as u16, outcome.0 as u16]);
    }
    let words = [&keys[..], if table.folds { &folds } else { &[] }, &lengths].map(bytes);
    let (multipliers, displacements) =
        (table.multipliers.map(number), halves(&table.displacements));
    let (outcomes, longest) = (halves(&outcomes), number(table.longest));
    quote!(Keywords::new([#(#multipliers),*], #displacements, [#(#words),*], #outcomes, #longest))
}
