//! Splits the states of an LALR automaton, so that it acts as the canonical LR(1) one would.
//!
//! Merging two canonical states only adds reductions, and one that is added does harm only in a
//! contested cell. So this is the canonical construction with every lookahead left out that cannot
//! flow to such a cell. Away from those cells, the states stay merged.

use super::class_set::{ClassSet, spread};
use super::items::{Automaton, ItemSet, Items};
use super::table::Table;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::StateId;
use crate::theory::subset::{Moves, Row, determinise};

/// `None` if no state needs it.
pub fn split(
    items: &Items,
    table: &Table,
    budget: &mut Budget,
) -> Result<Option<Automaton>, OverBudget> {
    let Table { automaton, flow, .. } = table;
    let nothing = ClassSet::empty(items.end().index());
    let mut relevant = vec![nothing.clone(); flow.own.len()];
    for state in automaton.states() {
        let mut contested = nothing.clone();
        let cells = table.row(state).iter().filter(|cell| cell.is_contested());
        cells.for_each(|cell| contested.insert(cell.lookahead));
        if !contested.is_empty() {
            let all = flow.items(items, automaton, state).into_iter();
            for (node, _) in all.filter(|&(_, item)| items.get(item).next.is_none()) {
                relevant[node].add(&contested);
            }
        }
    }
    if relevant.iter().all(ClassSet::is_empty) {
        return Ok(None);
    }
    // What a node has of its own does not depend on the way to it.
    let inherited = |node: usize, set: &ClassSet| set.difference(&flow.own[node]);
    spread(&mut relevant, &flow.predecessors(), inherited, budget)?;

    let mut splitter = Splitter { table, relevant, nothing };
    let start = splitter.key(automaton.start(), |node| Some(&flow.own[node]));
    let finer = determinise(&mut splitter, automaton.class_count(), &[start], budget)?.dfa;
    Ok((finer.state_count() > automaton.state_count()).then_some(finer))
}

/// A subset is an LALR state, and then the relevant lookaheads of each item of its kernel.
struct Splitter<'a> {
    table: &'a Table,
    /// By node, the lookaheads that can flow to a contested cell.
    relevant: Vec<ClassSet>,
    nothing: ClassSet,
}

impl Splitter<'_> {
    fn key<'s>(
        &self,
        core: StateId,
        lookaheads: impl Fn(usize) -> Option<&'s ClassSet>,
    ) -> Vec<u32> {
        let mut key = vec![core.0];
        for node in self.table.flow.nodes(core).take(self.table.automaton.label(core).kernel.len())
        {
            key.extend(
                self.relevant[node].intersection(lookaheads(node).unwrap_or(&self.nothing)).words,
            );
        }
        key
    }
}

impl Moves for Splitter<'_> {
    type Label = ItemSet;
    type Output = ();

    fn expand(&mut self, key: &[u32], row: &mut Row<'_, ()>) -> Result<ItemSet, OverBudget> {
        let Table { automaton, flow, .. } = self.table;
        let core = StateId(key[0]);
        let nodes = flow.nodes(core);
        let mut sets = flow.own[nodes.clone()].to_vec();
        for (set, words) in sets.iter_mut().zip(key[1..].chunks(self.nothing.words.len())) {
            set.words = words.to_vec();
        }
        let predicted = nodes.start + automaton.label(core).kernel.len()..nodes.end;
        let within = |node: usize| {
            let targets = flow.successors[node].iter().filter(|next| predicted.contains(next));
            targets.map(|next| next - nodes.start).collect()
        };
        let within: Vec<Vec<usize>> = nodes.clone().map(within).collect();
        spread(&mut sets, &within, |_, set| set.clone(), row.budget)?;

        let mut arriving: FastMap<usize, ClassSet> = FastMap::default();
        for (node, set) in nodes.zip(&sets) {
            row.budget.spend(4 + flow.successors[node].len())?;
            for &next in
                flow.successors[node].iter().filter(|&&next| !self.relevant[next].is_empty())
            {
                arriving.get_or_insert_with(next, |_| self.nothing.clone()).add(set);
            }
        }
        for edge in automaton.edges(core) {
            let target = row.state_for(&self.key(edge.target, |node| arriving.get(&node)))?;
            row.add_edge(edge.class, target, ());
        }
        Ok(automaton.label(core).clone())
    }
}
