//! Which variables lead to which.

use super::VariableId;
use crate::support::graph::{components, is_cyclic};

/// A directed graph on the variables of a grammar.
pub struct Graph {
    successors: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(count: usize, edges: impl IntoIterator<Item = (VariableId, VariableId)>) -> Self {
        let mut successors = vec![Vec::new(); count];
        for (from, to) in edges {
            successors[from.index()].push(to.index());
        }
        Self { successors }
    }

    pub fn reversed(&self) -> Self {
        let sources = VariableId::all(self.successors.len()).zip(&self.successors);
        let edges =
            sources.flat_map(|(from, all)| all.iter().map(move |&to| (VariableId::new(to), from)));
        Self::new(self.successors.len(), edges)
    }

    /// Whether some root leads to each variable.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = VariableId>) -> Vec<bool> {
        let mut reached = vec![false; self.successors.len()];
        let found = components(&self.successors, roots.into_iter().map(VariableId::index));
        found.into_iter().flatten().for_each(|variable| reached[variable] = true);
        reached
    }

    /// Every variable after those that it leads to, as far as cycles allow.
    pub fn postorder(&self) -> Vec<VariableId> {
        self.groups().into_iter().flatten().rev().map(VariableId::new).collect()
    }

    /// For each variable, the one that speaks for its strongly connected component.
    pub fn leaders(&self) -> Vec<VariableId> {
        self.by_group(|group| VariableId::new(group[0]))
    }

    /// Whether each variable leads back to itself.
    pub fn cyclic(&self) -> Vec<bool> {
        self.by_group(|group| is_cyclic(group, &self.successors))
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        components(&self.successors, 0..self.successors.len())
    }

    fn by_group<T: Copy>(&self, value_of: impl Fn(&[usize]) -> T) -> Vec<T> {
        let mut values = vec![None; self.successors.len()];
        for group in self.groups() {
            let value = Some(value_of(&group));
            group.into_iter().for_each(|member| values[member] = value);
        }
        values.into_iter().flatten().collect()
    }
}
