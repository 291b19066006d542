//! Machines as the runtime's tables.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::literal::{number, words};
use crate::plan::regex::Sweep;
use crate::support::ids::{ClassId, StateId};
use crate::theory::regex::determinise::ActionDfa;
use crate::theory::regex::registers::{RegisterDfa, Source};

/// A 64-bit pattern, as a literal.
pub fn bits(value: u64) -> TokenStream {
    format!("{value:#x}").parse().unwrap_or_default()
}

/// The number of a state in its table, where all that are dead have 0.
pub fn row_of(dfa: &ActionDfa, state: StateId) -> u32 {
    if dfa.edges(state).is_empty() && !dfa.label(state).is_some() { 0 } else { state.0 + 1 }
}

/// An expression of type `Table`.
pub fn table(dfa: &ActionDfa) -> TokenStream {
    let count = dfa.state_count() + 1;
    let numbers: Box<[u32]> = dfa.states().map(|state| row_of(dfa, state)).collect();
    let mut entries = vec![0; count * (dfa.class_count() + 1)].into_boxed_slice();
    for state in dfa.states() {
        let row = state.index() + 1;
        for edge in dfa.edges(state) {
            entries[edge.class.index() * count + row] =
                numbers[edge.target.index()] | edge.output.0 << 16;
        }
        entries[dfa.class_count() * count + row] = dfa.label(state).0 << 16;
    }
    let (entries, count) = (words(&entries), number(count));
    let starts = dfa.starts().iter().map(|start| number(numbers[start.index()]));
    quote!(Table::new(#entries, #count, [#(#starts),*]))
}

/// An expression of type `Sweep`.
pub fn sweep(sweep: &Sweep) -> TokenStream {
    let dfa = match sweep {
        Sweep::Shift(dfa) => dfa,
        Sweep::Table(dfa) => {
            let table = table(dfa);
            return quote!(Sweep::Table(#table));
        }
    };
    let live: Vec<StateId> = dfa.states().filter(|&state| !dfa.edges(state).is_empty()).collect();
    let shift = |state| {
        live.iter().position(|&other| other == state).map_or(0, |index| 6 * (index as u64 + 1))
    };
    let mut rows = vec![0; dfa.class_count() + 1];
    for &state in &live {
        for edge in dfa.edges(state).iter().filter(|edge| !edge.output.is_some()) {
            rows[edge.class.index()] |= shift(edge.target) << shift(state);
        }
        rows[dfa.class_count()] |= u64::from(!dfa.label(state).is_some()) << shift(state);
    }
    let (rows, starts) =
        (rows.into_iter().map(bits), dfa.starts().iter().map(|&start| number(shift(start))));
    quote!(Sweep::Shift { rows: &[#(#rows),*], starts: [#(#starts),*] })
}

/// For each set in turn, a bit for each class.
pub fn class_bits(sets: &[impl AsRef<[ClassId]>], class_count: usize) -> Vec<u8> {
    let mut bits = vec![0u8; (sets.len() * class_count).div_ceil(8)];
    for (index, classes) in sets.iter().enumerate() {
        for bit in classes.as_ref().iter().map(|class| index * class_count + class.index()) {
            bits[bit / 8] |= 1 << (bit % 8);
        }
    }
    bits
}

/// Lists as two `Words`: where each begins and the last ends, and all their items.
pub fn lists(lists: impl Iterator<Item = Vec<u32>>) -> TokenStream {
    let (mut bounds, mut items) = (vec![0], Vec::new());
    for list in lists {
        items.extend(list);
        bounds.push(items.len() as u32);
    }
    let (bounds, items) = (words(&bounds), words(&items));
    quote!(#bounds, #items)
}

/// An expression of type `TaggedTable`.
pub fn tagged_table(machine: &RegisterDfa) -> TokenStream {
    const FIRST_REGISTER: u32 = 2;
    const TO_SLOT: u32 = 1 << 31;
    let cell = |source| match source {
        Source::Nothing => 0,
        Source::Here => 1,
        Source::Register(register) => FIRST_REGISTER + register.0,
    };
    let assignments = lists(machine.actions.iter().map(|action| {
        let results = action
            .accept
            .iter()
            .flatten()
            .map(|&(slot, source)| TO_SLOT | slot.0 << 16 | cell(source));
        let moves = action
            .moves
            .iter()
            .map(|&(register, source)| (FIRST_REGISTER + register.0) << 16 | cell(source));
        results.chain(moves).collect()
    }));
    let (table, cell_count) =
        (table(&machine.dfa), number(machine.register_count + FIRST_REGISTER as usize));
    quote!(TaggedTable::new(#table, #assignments, #cell_count))
}
