//! Nondeterministic automata as the runtime's tables.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::{bits, class_bits};
use crate::emit::literal::{bytes, longs, number, optional, words};
use crate::plan::regex::bit_nfa::{BitNfa, Fidelity, Jump, SmallDfa};
use crate::support::ids::NfaStateId;
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::{State, Thompson};

/// A shorter stretch of alike states is stored, since each fold slows the Pike VM.
const SHORTEST_FOLD: usize = 24;
/// What the next state has of a word that holds a whole state.
const NEXT_BITS: u32 = 13;

/// An expression of type `Nfa`.
pub fn nfa(nfa: &Thompson) -> TokenStream {
    let (mut stored, mut folds) = (Vec::new(), Vec::new());
    let mut index = 0;
    while index < nfa.states.len() {
        // A fold copies the two states before it, which must be stored.
        let is_after_fold =
            matches!(folds[..], [.., first, count] if index < (first + count + 2) as usize);
        let count = if is_after_fold { 0 } else { fold_length(&nfa.states, index) };
        if count >= SHORTEST_FOLD {
            folds.extend([index as u32, count as u32]);
            index += count;
        } else {
            stored.push(encode(nfa.states[index], nfa));
            index += 1;
        }
    }
    let step_count = nfa.states.iter().filter(|state| matches!(state, State::Step { .. })).count();
    let fits = |&[head, next]: &[u32; 2]| head >> (32 - NEXT_BITS) == 0 && next >> NEXT_BITS == 0;
    let (stored, compact) = match stored.iter().all(fits) {
        true => (
            stored.iter().map(|[head, next]| head << NEXT_BITS | next).collect(),
            quote!(.compact()),
        ),
        false => (stored.concat(), quote!()),
    };
    let (stored, start, step_count) = (words(&stored), number(nfa.start.0), number(step_count));
    let sets = bytes(&class_bits(&nfa.sets, nfa.alphabet.class_count()));
    let looks = nfa.looks.iter().map(|&Look(table)| bits(table));
    let folds = (!folds.is_empty()).then(|| {
        let (folds, state_count) = (words(&folds), number(nfa.states.len()));
        quote!(.folds(#folds, #state_count))
    });
    quote!(Nfa::new(#stored, #start, #step_count, #sets, &[#(#looks),*]) #compact #folds)
}

/// How many states from `first` on the runtime would make, in turn, from the two before it.
fn fold_length(states: &[State], first: usize) -> usize {
    let is_copy = |&index: &usize| {
        let original = first - 2 + (index - first) % 2;
        let moved = |target: NfaStateId| match target.index() + 1 == original {
            true => NfaStateId::new(index - 1),
            false => target,
        };
        match states[original] {
            State::Step { set, next } => states[index] == State::Step { set, next: moved(next) },
            State::Fork { preferred, other } => {
                states[index] == State::Fork { preferred: moved(preferred), other: moved(other) }
            }
            _ => false,
        }
    };
    if first < 2 { 0 } else { (first..states.len()).take_while(is_copy).count() }
}

fn encode(state: State, nfa: &Thompson) -> [u32; 2] {
    let look_number = |look| nfa.looks.iter().position(|&other| other == look).unwrap_or(0) as u32;
    let (kind, argument, next) = match state {
        State::Step { set, next } => (0, set.0 * nfa.alphabet.class_count() as u32, next.0),
        State::Fork { preferred, other } => (1, preferred.0, other.0),
        State::Assert { look, next } => (2, look_number(look), next.0),
        State::Mark { slot, next } => (3, slot.0, next.0),
        State::Accept(_) => (4, 0, 0),
        State::Around { id, next } => (5, id.0, next.0),
    };
    [argument << 3 | kind, next]
}

/// An expression of type `BitNfa`.
pub fn bit_nfa(nfa: &BitNfa, dfa: Option<&SmallDfa>) -> TokenStream {
    let mut table = vec![nfa.shifts, nfa.loops];
    table.extend(nfa.plain.iter().flat_map(|&Jump { from, to, .. }| [from, to]));
    table.extend(nfa.guarded.iter().flat_map(|&Jump { from, to, look }| [from, to, look.0]));
    table.extend(&nfa.readers);
    let (table, plain, guarded) =
        (longs(&table), number(nfa.plain.len()), number(nfa.guarded.len()));
    let exact_up_to = optional(match nfa.fidelity {
        Fidelity::Exact => None,
        Fidelity::ExactUpTo(length) => Some(number(length)),
        Fidelity::Relaxed => Some(number(0)),
    });
    let dfa = dfa.map(|dfa| {
        let (entries, starts) = (bytes(&dfa.entries), dfa.starts.iter().map(|it| number(it.0)));
        let (state_count, first_busy) = (number(dfa.state_count), number(dfa.first_busy));
        quote!(.dfa(SmallDfa::new(#entries, #state_count, #first_busy, [#(#starts),*])))
    });
    quote!(BitNfa::new::<#plain, #guarded>(#table, #exact_up_to) #dfa)
}
