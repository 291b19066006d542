//! How lookaheads pass from item to item.
//!
//! A state has a *node* for each item of its kernel, and one for all the rules of each variable
//! that it predicts. A node's lookaheads are its own and those of the nodes that lead to it.

use std::ops::Range;

use super::class_set::{ClassSet, spread};
use super::items::{Automaton, ItemId, Items};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::StateId;
use crate::theory::grammar::{Part, VariableId};

#[derive(Clone, Debug)]
pub struct Flow {
    /// The first node of each state, and then the number of nodes.
    offsets: Vec<usize>,
    /// The lookaheads that the state itself gives, however it was reached.
    pub own: Vec<ClassSet>,
    /// To a predicted variable of the same state, or to the kernel of the next.
    pub successors: Vec<Vec<usize>>,
    pub lookaheads: Vec<ClassSet>,
}

impl Flow {
    pub fn new(
        items: &Items,
        automaton: &Automaton,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut offsets = vec![0];
        for state in automaton.states() {
            let set = automaton.label(state);
            offsets.push(offsets[state.index()] + set.kernel.len() + set.predicted.len());
        }
        let (count, nothing) =
            (offsets[automaton.state_count()], ClassSet::empty(items.end().index()));
        budget.spend(count * (4 + nothing.words.len()))?;
        let mut flow = Self {
            offsets,
            own: vec![nothing; count],
            successors: vec![Vec::new(); count],
            lookaheads: Vec::new(),
        };
        flow.own[0].insert(items.end());
        for state in automaton.states() {
            for (node, item) in flow.items(items, automaton, state) {
                flow.connect(items, automaton, state, node, item, budget)?;
            }
        }
        flow.lookaheads = flow.own.clone();
        spread(&mut flow.lookaheads, &flow.successors, |_, set| set.clone(), budget)?;
        Ok(flow)
    }

    fn connect(
        &mut self,
        items: &Items,
        automaton: &Automaton,
        state: StateId,
        node: usize,
        id: ItemId,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let item = items.get(id);
        let Some(next) = item.next else { return Ok(()) };
        if let Part::Variable(variable) = next {
            let predicted = self.of_variable(automaton, state, variable);
            self.own[predicted].add(&item.first_after);
            self.successors[node].extend(item.may_end_after.then_some(predicted));
        }
        for edge in items.columns(next).into_iter().filter_map(|c| automaton.edge(state, c)) {
            budget.spend(4)?;
            let kernel = &automaton.label(edge.target).kernel;
            let advanced = self.offsets[edge.target.index()] + kernel.partition_point(|&k| k <= id);
            if self.successors[node].last() != Some(&advanced) {
                self.successors[node].push(advanced);
            }
        }
        Ok(())
    }

    /// The kernel's come first.
    pub fn nodes(&self, state: StateId) -> Range<usize> {
        self.offsets[state.index()]..self.offsets[state.index() + 1]
    }

    pub fn state_of(&self, node: usize) -> StateId {
        StateId::new(self.offsets.partition_point(|&offset| offset <= node) - 1)
    }

    /// The node of a variable that the state predicts.
    pub fn of_variable(
        &self,
        automaton: &Automaton,
        state: StateId,
        variable: VariableId,
    ) -> usize {
        let set = automaton.label(state);
        let index = set.predicted.partition_point(|&other| other < variable);
        self.offsets[state.index()] + set.kernel.len() + index
    }

    /// Each item of a state's closure, after its node.
    pub fn items(
        &self,
        items: &Items,
        automaton: &Automaton,
        state: StateId,
    ) -> Vec<(usize, ItemId)> {
        let (set, mut nodes) = (automaton.label(state), self.nodes(state));
        let mut all: Vec<_> =
            set.kernel.iter().zip(&mut nodes).map(|(&item, node)| (node, item)).collect();
        for (&variable, node) in set.predicted.iter().zip(nodes) {
            all.extend(items.openings(variable).iter().map(|&item| (node, item)));
        }
        all
    }

    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.successors.len()];
        for (node, successors) in self.successors.iter().enumerate() {
            successors.iter().for_each(|&next| predecessors[next].push(node));
        }
        predecessors
    }
}
