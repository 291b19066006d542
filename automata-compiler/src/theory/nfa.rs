//! Nondeterministic acceptors over classes.

use super::subset::{self, Determinised, Moves, Row};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId};
use crate::support::sort::sort_by_key;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NfaState {
    pub accepts: bool,
    pub edges: Vec<(ClassId, NfaStateId)>,
    pub empty_edges: Vec<NfaStateId>,
}

/// An acceptor with ε moves and any number of starts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub class_count: usize,
    pub starts: Vec<NfaStateId>,
    pub states: Vec<NfaState>,
}

impl Nfa {
    /// Each subset is sorted and closed under ε moves. Only a start can be the empty one.
    pub fn determinise(&self, budget: &mut Budget) -> Result<Determinised<bool, ()>, OverBudget> {
        let mut moves = SetMoves { nfa: self, seen: vec![false; self.states.len()] };
        let start = moves.closure(self.starts.iter().copied(), budget)?;
        subset::determinise(&mut moves, self.class_count, &[start], budget)
    }
}

struct SetMoves<'a> {
    nfa: &'a Nfa,
    seen: Vec<bool>,
}

impl SetMoves<'_> {
    fn closure(
        &mut self,
        seeds: impl Iterator<Item = NfaStateId>,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, OverBudget> {
        let mut pending: Vec<NfaStateId> = seeds.collect();
        let mut closure = Vec::new();
        while let Some(state) = pending.pop() {
            budget.spend(1)?;
            if !std::mem::replace(&mut self.seen[state.index()], true) {
                closure.push(state.0);
                pending.extend_from_slice(&self.nfa.states[state.index()].empty_edges);
            }
        }
        for &state in &closure {
            self.seen[state as usize] = false;
        }
        closure.sort_unstable();
        Ok(closure)
    }
}

impl Moves for SetMoves<'_> {
    type Label = bool;
    type Output = ();

    fn expand(&mut self, subset: &[u32], row: &mut Row<'_, ()>) -> Result<bool, OverBudget> {
        let nfa = self.nfa;
        let members = subset.iter().map(|&state| &nfa.states[state as usize]);
        let mut edges: Vec<_> = members.clone().flat_map(|state| &state.edges).copied().collect();
        sort_by_key(&mut edges, |edge| edge.0);
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            let closure = self.closure(group.iter().map(|edge| edge.1), row.budget)?;
            let target = row.state_for(&closure)?;
            row.add_edge(group[0].0, target, ());
        }
        Ok(members.into_iter().any(|state| state.accepts))
    }
}
