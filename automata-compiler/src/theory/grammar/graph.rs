//! Which variables lead to which.

use super::VariableId;

/// A directed graph on the variables of a grammar.
pub struct Graph {
    successors: Vec<Vec<VariableId>>,
}

impl Graph {
    pub fn new(count: usize, edges: impl IntoIterator<Item = (VariableId, VariableId)>) -> Self {
        let mut successors = vec![Vec::new(); count];
        for (from, to) in edges {
            successors[from.index()].push(to);
        }
        Self { successors }
    }

    fn edges(&self) -> impl Iterator<Item = (VariableId, VariableId)> + '_ {
        let sources = VariableId::all(self.successors.len()).zip(&self.successors);
        sources.flat_map(|(from, targets)| targets.iter().map(move |&to| (from, to)))
    }

    /// Whether some root leads to each variable.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = VariableId>) -> Vec<bool> {
        let mut seen = vec![false; self.successors.len()];
        for root in roots {
            self.visit(root, &mut seen, |_| {});
        }
        seen
    }

    pub fn reversed(&self) -> Self {
        Self::new(self.successors.len(), self.edges().map(|(from, to)| (to, from)))
    }

    /// Every variable after those that it leads to, as far as cycles allow.
    pub fn postorder(&self) -> Vec<VariableId> {
        let (mut seen, mut order) = (vec![false; self.successors.len()], Vec::new());
        for root in VariableId::all(self.successors.len()) {
            self.visit(root, &mut seen, |variable| order.push(variable));
        }
        order
    }

    /// For each variable, the one that speaks for its strongly connected component.
    pub fn components(&self) -> Vec<VariableId> {
        let reversed = self.reversed();
        let mut seen = vec![false; self.successors.len()];
        let mut leaders = vec![VariableId(0); seen.len()];
        for leader in self.postorder().into_iter().rev() {
            reversed.visit(leader, &mut seen, |member| leaders[member.index()] = leader);
        }
        leaders
    }

    /// Whether each variable leads back to itself.
    pub fn cyclic(&self) -> Vec<bool> {
        let leaders = self.components();
        let mut cyclic = vec![false; leaders.len()];
        for (from, to) in self.edges() {
            cyclic[from.index()] |= leaders[from.index()] == leaders[to.index()];
        }
        cyclic
    }

    /// Depth first, calling `leave` once all of a variable's successors have been seen.
    fn visit(&self, root: VariableId, seen: &mut [bool], mut leave: impl FnMut(VariableId)) {
        if std::mem::replace(&mut seen[root.index()], true) {
            return;
        }
        let mut path = vec![(root, self.successors[root.index()].iter())];
        while let Some((variable, successors)) = path.last_mut() {
            match successors.find(|next| !std::mem::replace(&mut seen[next.index()], true)) {
                Some(&next) => path.push((next, self.successors[next.index()].iter())),
                None => {
                    leave(*variable);
                    path.pop();
                }
            }
        }
    }
}
