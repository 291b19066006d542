//! A shortest input for each set of rules that match together.

use std::collections::VecDeque;

use super::automaton::{Automaton, SIDES};
use crate::support::ids::{ClassId, StateId};
use crate::theory::regex::determinise::ActionId;
use crate::theory::symbols::Symbol;

/// Where an action is taken: in `state`, before `next` or the end of the input.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub action: ActionId,
    pub state: StateId,
    pub next: Option<ClassId>,
}

pub struct Examples<'a> {
    automaton: &'a Automaton,
    came_by: Vec<Option<(StateId, ClassId)>>,
    /// The first of each action that a breadth-first search comes to, in that order.
    pub verdicts: Vec<Verdict>,
}

impl<'a> Examples<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let dfa = &automaton.dfa;
        let starts = &dfa.starts()[..automaton.mode_count * SIDES];
        let mut queue: VecDeque<StateId> = starts.iter().copied().collect();
        let mut is_queued = vec![false; dfa.state_count()];
        starts.iter().for_each(|start| is_queued[start.index()] = true);
        let mut is_listed = vec![false; automaton.accepted.len()];
        let mut came_by = vec![None; dfa.state_count()];
        let mut verdicts = Vec::new();
        while let Some(state) = queue.pop_front() {
            let before_symbols =
                dfa.edges(state).iter().map(|edge| (edge.output, Some(edge.class)));
            for (action, next) in [(*dfa.label(state), None)].into_iter().chain(before_symbols) {
                if !std::mem::replace(&mut is_listed[action.index()], true) {
                    verdicts.push(Verdict { action, state, next });
                }
            }
            for edge in dfa.edges(state) {
                if !std::mem::replace(&mut is_queued[edge.target.index()], true) {
                    came_by[edge.target.index()] = Some((state, edge.class));
                    queue.push_back(edge.target);
                }
            }
        }
        Self { automaton, came_by, verdicts }
    }

    /// The way to the verdict's state, and then its next symbol.
    pub fn input(&self, Verdict { mut state, next, .. }: Verdict) -> Vec<Symbol> {
        let mut classes: Vec<ClassId> = next.into_iter().collect();
        while let Some((earlier, class)) = self.came_by[state.index()] {
            classes.push(class);
            state = earlier;
        }
        classes.into_iter().rev().map(|class| self.legible(class)).collect()
    }

    fn legible(&self, class: ClassId) -> Symbol {
        let alphabet = &self.automaton.alphabet;
        let mut liked = (b'a'..=b'z').chain(b'0'..=b'9').chain(b' '..=b'~').map(Symbol::from);
        let found = liked.find(|&symbol| alphabet.members(class).contains(symbol));
        found.unwrap_or_else(|| alphabet.representative(class))
    }
}
