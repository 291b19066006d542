//! Which states of a mode become code, where there is no room for all.
//!
//! Code that comes to any other state has the table read the token from its start, at about a third
//! of the speed. So the states are chosen by how many tokens they are likely to finish:
//!
//! 1. All that follow a first symbol with few: punctuation, numbers, strings and comments.
//! 2. The first letters of names, level by level. Most names soon part from the rules that begin
//!    like them, and come to the loop that finishes them.
//! 3. All that follow the other first symbols, the fewest first. Part of a mere list of words would
//!    be no use, since each of its tokens would pay for the branches and then for the table too.

use super::mode::Mode;
use crate::support::hash::Numbering;
use crate::support::ids::StateId;
use crate::support::sort::{distinct, sort_by_key};

/// The most states that follow a first symbol of the first kind.
const FEW_STATES: usize = 16;

pub(super) struct Selection {
    room: usize,
    pub states: Vec<StateId>,
    /// By state.
    pub contains: Vec<bool>,
}

impl Selection {
    pub fn new(mode: Mode<'_>, max_states: usize) -> Self {
        let contains = vec![false; mode.dfa.state_count()];
        let mut selection = Self { room: max_states, states: Vec::new(), contains };
        let starts = distinct(mode.starts.to_vec());
        let firsts = starts.iter().flat_map(|&start| mode.dfa.edges(start)).map(|edge| edge.target);
        let firsts = distinct(firsts.collect());

        let reaches = firsts.iter().map(|&first| breadth_first(mode, &[first], max_states + 1));
        let mut reaches: Vec<Vec<StateId>> = reaches.collect();
        sort_by_key(&mut reaches, Vec::len);
        let (few, many) =
            reaches.split_at(reaches.partition_point(|states| states.len() <= FEW_STATES));
        few.iter().for_each(|states| selection.add_all_or_none(states));

        let of_names =
            many.iter().map(|states| states[0]).filter(|&first| is_near_a_loop(mode, first));
        for state in breadth_first(mode, &of_names.collect::<Vec<_>>(), max_states) {
            selection.add_all_or_none(&[state]);
        }
        many.iter().for_each(|states| selection.add_all_or_none(states));
        selection
    }

    fn add_all_or_none(&mut self, states: &[StateId]) {
        let new: Vec<StateId> =
            states.iter().copied().filter(|state| !self.contains[state.index()]).collect();
        if let Some(room) = self.room.checked_sub(new.len()) {
            self.room = room;
            new.iter().for_each(|state| self.contains[state.index()] = true);
            self.states.extend(new);
        }
    }
}

/// Whether one step from `state` can end in a state that has a token and loops.
fn is_near_a_loop(mode: Mode<'_>, state: StateId) -> bool {
    let dfa = mode.dfa;
    let loops = |state| dfa.edges(state).iter().any(|edge| edge.target == state);
    let targets = distinct(dfa.edges(state).iter().map(|edge| edge.target).collect());
    targets.into_iter().any(|target| dfa.label(target).is_some() && loops(target))
}

/// The first `limit` states that `roots` lead to, from those themselves on.
fn breadth_first(mode: Mode<'_>, roots: &[StateId], limit: usize) -> Vec<StateId> {
    let mut states = Numbering::default();
    roots.iter().for_each(|&root| _ = states.insert(root));
    let mut done = 0;
    while states.values().len() < limit
        && let Some(&state) = states.values().get(done)
    {
        let mut previous = state;
        for edge in mode.dfa.edges(state) {
            // Neighbouring classes mostly agree, and this spares hashing them.
            if std::mem::replace(&mut previous, edge.target) != edge.target {
                states.insert(edge.target);
            }
        }
        done += 1;
    }
    let mut states = states.into_values();
    states.truncate(limit);
    states
}
