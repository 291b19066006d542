//! The subset construction.
//!
//! What a subset is differs: a sorted set for a table, a list in order of priority for a regex,
//! a pair for a product. Each kind of machine says how its subsets move, as a [`Moves`].

use super::dfa::{Dfa, Edge};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Sequences;
use crate::support::ids::{ClassId, StateId};

pub trait Moves {
    type Label;
    type Output;

    /// Adds the edges that leave `subset`, in increasing order of class, and returns its label.
    fn expand(
        &mut self,
        subset: &[u32],
        row: &mut Row<'_, Self::Output>,
    ) -> Result<Self::Label, OverBudget>;
}

/// The edges of the state under construction.
pub struct Row<'a, O> {
    subsets: &'a mut Sequences,
    edges: &'a mut Vec<Edge<O>>,
    pub budget: &'a mut Budget,
}

impl<O> Row<'_, O> {
    /// The state for `subset`, which is queued if it is new.
    pub fn state_for(&mut self, subset: &[u32]) -> Result<StateId, OverBudget> {
        self.budget.spend(subset.len())?;
        let state = StateId::new(self.subsets.number(subset));
        self.budget.allow_states(state.index() + 1)?;
        Ok(state)
    }

    pub fn add_edge(&mut self, class: ClassId, target: StateId, output: O) {
        self.edges.push(Edge { class, target, output });
    }
}

pub struct Determinised<L, O> {
    pub dfa: Dfa<L, O>,
    /// The subset behind each state.
    pub subsets: Sequences,
}

/// Builds the machine of the subsets that can be reached from `starts`, breadth first.
pub fn determinise<M: Moves>(
    moves: &mut M,
    class_count: usize,
    starts: &[Vec<u32>],
    budget: &mut Budget,
) -> Result<Determinised<M::Label, M::Output>, OverBudget> {
    let mut subsets = Sequences::default();
    let starts = starts.iter().map(|start| StateId::new(subsets.number(start))).collect();
    let mut dfa = Dfa::new(class_count, starts);
    let (mut subset, mut edges) = (Vec::new(), Vec::new());
    while dfa.state_count() < subsets.count() {
        subset.clear();
        subset.extend_from_slice(subsets.get(dfa.state_count()));
        let mut row = Row { subsets: &mut subsets, edges: &mut edges, budget };
        let label = moves.expand(&subset, &mut row)?;
        budget.spend(1 + edges.len())?;
        dfa.add_state(label, edges.drain(..));
    }
    Ok(Determinised { dfa, subsets })
}
