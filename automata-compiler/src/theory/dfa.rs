//! Deterministic machines over classes.

use std::hash::Hash;

use super::alphabet::Alphabet;
use crate::support::hash::{Numbering, Sequences};
use crate::support::ids::{ClassId, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<O = ()> {
    pub class: ClassId,
    pub target: StateId,
    pub output: O,
}

/// A partial deterministic machine with a label `L` on each state and an output `O` on each edge.
///
/// An acceptor is a `Dfa<bool>`. Moore machines use the labels and Mealy machines the outputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<L, O = ()> {
    class_count: usize,
    starts: Vec<StateId>,
    labels: Vec<L>,
    bounds: Vec<usize>,
    edges: Vec<Edge<O>>,
}

impl<L, O> Dfa<L, O> {
    /// A machine to which the caller must add every state that `starts` or an edge names.
    pub fn new(class_count: usize, starts: Vec<StateId>) -> Self {
        Self { class_count, starts, labels: Vec::new(), bounds: vec![0], edges: Vec::new() }
    }

    /// Adds the next state. Its edges come in increasing order of class.
    pub fn add_state(&mut self, label: L, edges: impl IntoIterator<Item = Edge<O>>) -> StateId {
        self.labels.push(label);
        self.edges.extend(edges);
        self.bounds.push(self.edges.len());
        StateId::new(self.labels.len() - 1)
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<L, O> {
        StateId::all(self.state_count())
    }

    /// One start for each context in which a run can begin.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn with_starts(self, starts: Vec<StateId>) -> Self {
        Self { starts, ..self }
    }

    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    pub fn label(&self, state: StateId) -> &L {
        &self.labels[state.index()]
    }

    pub fn edges(&self, state: StateId) -> &[Edge<O>] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    pub fn edge(&self, state: StateId, class: ClassId) -> Option<&Edge<O>> {
        let edges = self.edges(state);
        if edges.len() == self.class_count {
            return edges.get(class.index());
        }
        edges.binary_search_by_key(&class, |edge| edge.class).ok().map(|index| &edges[index])
    }

    /// The same states with other labels and outputs. An edge mapped to `None` is dropped.
    pub fn map<M, P>(
        &self,
        mut label: impl FnMut(StateId, &L) -> M,
        mut output: impl FnMut(StateId, &Edge<O>) -> Option<P>,
    ) -> Dfa<M, P> {
        let mut mapped = Dfa::new(self.class_count, self.starts.clone());
        for state in self.states() {
            let edges = self.edges(state).iter().filter_map(|edge| {
                Some(Edge { class: edge.class, target: edge.target, output: output(state, edge)? })
            });
            mapped.add_state(label(state, self.label(state)), edges);
        }
        mapped
    }

    /// For each state, whether it leads to a state for which `is_goal` holds.
    pub fn reaches(&self, mut is_goal: impl FnMut(StateId) -> bool) -> Vec<bool> {
        let sources = Grouped::new(self.state_count(), self.edges.iter().map(|e| e.target.0));
        let source_of = self.edge_sources();
        let mut reaches: Vec<bool> = self.states().map(&mut is_goal).collect();
        let mut pending: Vec<usize> = (0..reaches.len()).filter(|&state| reaches[state]).collect();
        while let Some(state) = pending.pop() {
            for &edge in sources.get(state) {
                let source = source_of[edge as usize] as usize;
                if !std::mem::replace(&mut reaches[source], true) {
                    pending.push(source);
                }
            }
        }
        reaches
    }

    pub(super) fn all_edges(&self) -> &[Edge<O>] {
        &self.edges
    }

    /// The state that each of [`Self::all_edges`] leaves.
    pub(super) fn edge_sources(&self) -> Vec<u32> {
        let mut sources = Vec::with_capacity(self.edges.len());
        for state in self.states() {
            sources.resize(self.bounds[state.index() + 1], state.0);
        }
        sources
    }
}

impl<L: Clone, O: Clone + Eq + Hash> Dfa<L, O> {
    /// The same machine over the coarsest alphabet that it can use.
    pub fn with_merged_classes(&self, alphabet: &Alphabet) -> (Alphabet, Self) {
        let mut outputs = Numbering::default();
        let mut columns = vec![Vec::new(); self.class_count];
        for state in self.states() {
            for edge in self.edges(state) {
                let entry = [state.0, edge.target.0, outputs.number(&edge.output)];
                columns[edge.class.index()].extend_from_slice(&entry);
            }
        }
        // Both numberings go by least symbol, so a group's number is its new class.
        let mut distinct = Sequences::default();
        let groups: Vec<usize> = columns.iter().map(|column| distinct.number(column)).collect();
        let mut merged = Dfa::new(distinct.count(), self.starts.clone());
        for state in self.states() {
            let mut next_class = 0;
            let edges = self.edges(state).iter().filter_map(|edge| {
                let class = groups[edge.class.index()];
                (class >= next_class).then(|| {
                    next_class = class + 1;
                    Edge { class: ClassId::new(class), ..edge.clone() }
                })
            });
            merged.add_state(self.label(state).clone(), edges);
        }
        (alphabet.merged(&groups), merged)
    }
}

impl Dfa<bool> {
    /// The same acceptor without the edges after which it can never accept.
    pub fn trimmed(&self) -> Self {
        let live = self.reaches(|state| *self.label(state));
        self.map(|_, &accepts| accepts, |_, edge| live[edge.target.index()].then_some(()))
    }
}

/// The positions of a list of keys, grouped by key.
pub(super) struct Grouped {
    pub(super) bounds: Vec<u32>,
    pub(super) positions: Vec<u32>,
}

impl Grouped {
    pub(super) fn new(key_count: usize, keys: impl Iterator<Item = u32>) -> Self {
        let keys: Vec<u32> = keys.collect();
        let (mut bounds, mut positions) = (vec![0; key_count + 1], vec![0; keys.len()]);
        let (ends, slots, keys) = (&mut bounds[..], &mut positions[..], &keys[..]);
        for &key in keys {
            ends[key as usize] += 1;
        }
        for key in 0..key_count {
            ends[key + 1] += ends[key];
        }
        let mut position = keys.len();
        while position > 0 {
            position -= 1;
            let end = &mut ends[keys[position] as usize];
            *end -= 1;
            slots[*end as usize] = position as u32;
        }
        Self { bounds, positions }
    }

    pub(super) fn get(&self, key: usize) -> &[u32] {
        &self.positions[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}
