//! A statechart as a diagram, with a box for each state that has others inside it.

use super::model::{Diagram, Edge, Node, NodeId};
use crate::support::ids::NfaStateId;
use crate::theory::finite::statechart::{ArmId, ChartState, Labels, Statechart};

/// Where an input has been.
#[derive(Default)]
pub struct Visited {
    pub leaves: Vec<NfaStateId>,
    pub arms: Vec<ArmId>,
}

pub fn diagram(machine: &Statechart, labels: &Labels, visited: &Visited) -> Diagram {
    let mut diagram = Diagram::default();
    let marks_ends = machine.leaves().any(|leaf| !machine.state(leaf).accepts);
    let has_shared = !machine.shared.arms.is_empty() || machine.shared.at_end.is_some();
    for state in machine.states.iter().chain(has_shared.then_some(&machine.shared)) {
        let id = NodeId::new(diagram.nodes.len());
        let is_leaf = id.index() < machine.leaf_count;
        let mut node = Node {
            parent: state.parent.map(|parent| NodeId(parent.0)),
            accepts: is_leaf && marks_ends && state.accepts,
            notes: hooks(state, labels),
            ..Node::new(if id.index() < machine.states.len() { &state.name } else { "any state" })
        };
        // A loop would say that the state is left and entered, so it is drawn only where that is moot.
        let draws_loops = is_leaf && state.entry.is_empty() && state.exit.is_empty();
        for &arm in &state.arms {
            let label = labels.arm(machine, arm);
            let on_path = visited.arms.contains(&arm);
            let to = machine.arm(arm).target.map(|target| NodeId(target.0));
            match (to.or(draws_loops.then_some(id)), diagram.edges.last_mut()) {
                (None, _) => node.notes.push(label),
                // The strings of one pattern are arms of their own.
                (Some(to), Some(last)) if (last.from, last.to, &last.label) == (id, to, &label) => {
                    last.on_path |= on_path;
                }
                (Some(to), _) => diagram.edges.push(Edge { on_path, ..Edge::new(id, to, label) }),
            }
        }
        node.notes.dedup();
        diagram.add_node(node);
    }
    for start in machine.states.iter().filter_map(|state| state.initial).chain([machine.start]) {
        diagram.nodes[start.index()].starts = true;
    }
    visited.leaves.iter().for_each(|leaf| diagram.nodes[leaf.index()].on_path = true);
    diagram
}

fn hooks(state: &ChartState, labels: &Labels) -> Vec<String> {
    let at_end = state.at_end.as_deref().unwrap_or_default();
    let all = [("enter", &state.entry[..]), ("exit", &state.exit), ("end", at_end)];
    let present = all.into_iter().filter(|(_, actions)| !actions.is_empty());
    present.map(|(event, actions)| labels.with_actions(event, actions)).collect()
}
