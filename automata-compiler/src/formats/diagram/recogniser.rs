//! Pictures of parse trees, grammars, pushdown automata and Turing machines.

use std::collections::BTreeSet;

use super::model::{Diagram, Edge, Layout, Node, NodeId};
use crate::formats::shared::listing::Listing;
use crate::support::hash::Numbering;
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::{Part, VariableId};
use crate::theory::pushdown::{MoveId, Pushdown};
use crate::theory::turing::run::Configuration;
use crate::theory::turing::{Transition, Turing};

pub fn tree(tree: &Tree) -> Diagram {
    let mut diagram = Diagram { layout: Layout::Tree, ..Diagram::default() };
    for node in &tree.nodes {
        let parent = diagram.add_node(Node { accepts: node.is_leaf(), ..Node::new(node.text()) });
        diagram
            .edges
            .extend(node.children.iter().map(|&child| Edge::new(parent, NodeId::new(child), "")));
    }
    diagram
}

/// An edge for each rule to each variable that it uses. A variable that can end is marked.
pub fn grammar(listing: &Listing<'_>) -> Diagram {
    let (mut diagram, mut variables) = (Diagram::default(), Numbering::default());
    let within = |parts: &[Part]| {
        let mut variables: Vec<VariableId> =
            parts.iter().filter_map(|part| part.variable()).collect();
        variables.sort();
        variables.dedup();
        variables
    };
    for variable in listing.groups.iter().flat_map(|(left, _)| within(left)) {
        variables.number(&variable);
    }
    diagram.nodes =
        variables.values().iter().map(|&v| Node::new(listing.grammar.name(v))).collect();
    diagram.nodes[0].starts = true;
    for (left, rights) in &listing.groups {
        for (from, right) in
            within(left).into_iter().flat_map(|from| rights.iter().map(move |r| (from, r)))
        {
            let (from, used) = (NodeId(variables.number(&from)), within(right));
            let label = [&left[..], right].map(|side| listing.grammar.show_parts(side)).join(" → ");
            diagram.nodes[from.index()].accepts |= used.is_empty();
            diagram.edges.extend(
                used.iter().map(|to| Edge::new(from, NodeId(variables.number(to)), &label)),
            );
        }
    }
    diagram
}

/// `run` has the moves to mark.
pub fn pushdown(machine: &Pushdown, run: Option<&[MoveId]>) -> Diagram {
    let nodes = machine
        .states
        .iter()
        .map(|state| Node { accepts: state.is_final, ..Node::new(&state.name) });
    let edges = machine
        .moves
        .iter()
        .map(|m| Edge::new(NodeId(m.from.0), NodeId(m.to.0), machine.show_label(m)));
    graph(nodes, edges, machine.start.index(), run.map(|run| run.iter().map(|id| id.index())))
}

/// `trace` has the run to mark.
pub fn turing(machine: &Turing, trace: Option<&[Configuration]>) -> Diagram {
    let nodes = machine
        .states
        .iter()
        .map(|state| Node { accepts: state.accepts, ..Node::new(&state.name) });
    let edge = |t: &Transition| Edge::new(NodeId(t.from.0), NodeId(t.to.0), t.label());
    let path = trace.map(|trace| {
        let steps: BTreeSet<_> =
            trace.windows(2).map(|pair| (pair[0].state, pair[1].state)).collect();
        let transitions = machine.transitions.iter().enumerate();
        transitions.filter(move |(_, t)| steps.contains(&(t.from, t.to))).map(|(index, _)| index)
    });
    graph(nodes, machine.transitions.iter().map(edge), machine.start.index(), path)
}

fn graph(
    nodes: impl Iterator<Item = Node>,
    edges: impl Iterator<Item = Edge>,
    start: usize,
    path: Option<impl Iterator<Item = usize>>,
) -> Diagram {
    let mut diagram =
        Diagram { nodes: nodes.collect(), edges: edges.collect(), ..Diagram::default() };
    diagram.nodes[start].starts = true;
    diagram.nodes[start].on_path = path.is_some();
    for edge in path.into_iter().flatten() {
        diagram.edges[edge].on_path = true;
        diagram.nodes[diagram.edges[edge].to.index()].on_path = true;
    }
    diagram
}
