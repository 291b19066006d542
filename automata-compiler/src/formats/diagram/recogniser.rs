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

/// A box with the rules of each variable, and an arrow to each variable that they use. It has no
/// marks and no labels, so that it is not taken for an automaton.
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
    for (left, rights) in &listing.groups {
        for from in
            within(left).iter().map(|from| NodeId(variables.number(from))).collect::<Vec<_>>()
        {
            let context =
                if left.len() > 1 { listing.grammar.show_parts(left) + " " } else { String::new() };
            let rules = rights
                .iter()
                .map(|right| format!("{context}→ {}", listing.grammar.show_parts(right)));
            let notes = &mut diagram.nodes[from.index()].notes;
            notes.extend(rules.chain(rights.is_empty().then(|| "no rule".to_owned())));
            let used = within(&rights.concat()).into_iter().map(|to| NodeId(variables.number(&to)));
            diagram.edges.extend(used.filter(|&to| to != from).map(|to| Edge::new(from, to, "")));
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
