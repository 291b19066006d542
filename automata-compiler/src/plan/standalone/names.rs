//! What to call the states of a DFA, so that a change to one part leaves the names of the others.

use std::collections::VecDeque;

use crate::support::ids::StateId;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::{Symbol, SymbolSet};

/// Only the end of a longer example is kept.
const LONGEST_EXAMPLE: usize = 24;

/// A shortest input that leads to a state.
#[derive(Clone, Default)]
pub struct Example {
    pub symbols: Vec<Symbol>,
    pub is_cut: bool,
    /// All that could stand in place of the last symbol.
    pub last: SymbolSet,
}

/// By state.
pub struct Names {
    pub examples: Vec<Option<Example>>,
    /// The action that is nearest ahead.
    pub goals: Vec<ActionId>,
}

impl Names {
    pub fn new(dfa: &ActionDfa, alphabet: &Alphabet) -> Self {
        Self { examples: examples(dfa, alphabet), goals: goals(dfa) }
    }
}

fn examples(dfa: &ActionDfa, alphabet: &Alphabet) -> Vec<Option<Example>> {
    let mut examples: Vec<Option<Example>> = vec![None; dfa.state_count()];
    let mut queue: VecDeque<StateId> = dfa.starts().iter().copied().collect();
    queue.iter().for_each(|start| examples[start.index()] = Some(Example::default()));
    while let Some(state) = queue.pop_front() {
        for edge in dfa.edges(state) {
            if examples[edge.target.index()].is_some() {
                continue;
            }
            let alike = dfa.edges(state).iter().filter(|other| other.target == edge.target);
            let ranges = alike.flat_map(|edge| alphabet.members(edge.class).ranges());
            let last = SymbolSet::from_ranges(ranges.copied());
            let mut example = examples[state.index()].clone().unwrap_or_default();
            example.symbols.push(plainest(&last));
            if example.symbols.len() > LONGEST_EXAMPLE {
                example.symbols.remove(0);
                example.is_cut = true;
            }
            examples[edge.target.index()] = Some(Example { last, ..example });
            queue.push_back(edge.target);
        }
    }
    examples
}

fn plainest(set: &SymbolSet) -> Symbol {
    let plain = (b'a'..=b'z').chain(b'0'..=b'9').chain(b' '..=b'~').map(Symbol::from);
    plain.chain(set.first()).find(|&symbol| set.contains(symbol)).unwrap_or(0)
}

fn goals(dfa: &ActionDfa) -> Vec<ActionId> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut goals = Vec::new();
    for state in dfa.states() {
        dfa.edges(state).iter().for_each(|edge| sources[edge.target.index()].push(state));
        let mut actions = dfa.edges(state).iter().map(|edge| edge.output);
        let own = Some(*dfa.label(state)).filter(|label| label.is_some());
        goals.push(own.or_else(|| actions.find(|action| action.is_some())));
    }
    let mut queue: VecDeque<StateId> =
        dfa.states().filter(|state| goals[state.index()].is_some()).collect();
    while let Some(state) = queue.pop_front() {
        for &source in &sources[state.index()] {
            if goals[source.index()].is_none() {
                goals[source.index()] = goals[state.index()];
                queue.push_back(source);
            }
        }
    }
    goals.into_iter().map(|goal| goal.unwrap_or(ActionId::NONE)).collect()
}
