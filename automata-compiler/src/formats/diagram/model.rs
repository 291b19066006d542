//! What a picture of a machine or a tree shows, before it has a format or a layout.

use crate::support::hash::Numbering;
use crate::support::ids::id_type;

id_type! {
    /// A node of a [`Diagram`].
    NodeId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// A state graph, from left to right.
    #[default]
    Machine,
    /// An ordered tree, from the top down, whose edges come in the order of the children.
    Tree,
}

#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub title: String,
    pub layout: Layout,
    pub nodes: Vec<Node>,
    /// One for each transition. Those between the same nodes are drawn as one.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub name: String,
    /// The output of a Moore state.
    pub output: Option<String>,
    /// Lines below the name, such as entry actions.
    pub notes: Vec<String>,
    /// The node that is drawn as a box around this one.
    pub parent: Option<NodeId>,
    pub starts: bool,
    /// An accepting state, or a leaf of a tree.
    pub accepts: bool,
    /// Whether the input that is shown passes through it.
    pub on_path: bool,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    pub label: String,
    pub output: Option<String>,
    pub on_path: bool,
}

/// All the edges from one node to another.
#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: NodeId,
    pub to: NodeId,
    pub lines: Vec<String>,
    pub on_path: bool,
}

impl Node {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn caption(&self) -> String {
        with_output(&self.name, self.output.as_deref())
    }

    pub fn lines(&self) -> Vec<String> {
        [self.caption()].into_iter().chain(self.notes.iter().cloned()).collect()
    }
}

impl Edge {
    pub fn new(from: NodeId, to: NodeId, label: impl Into<String>) -> Self {
        Self { from, to, label: label.into(), output: None, on_path: false }
    }

    pub fn caption(&self) -> String {
        with_output(&self.label, self.output.as_deref())
    }
}

fn with_output(text: &str, output: Option<&str>) -> String {
    output.map_or_else(|| text.to_owned(), |output| format!("{text} / {output}"))
}

impl Diagram {
    pub fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    /// The nodes directly inside a box, or in none.
    pub fn children(&self, outer: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        NodeId::all(self.nodes.len()).filter(move |id| self.nodes[id.index()].parent == outer)
    }

    /// For each node, whether it is a box.
    pub fn boxes(&self) -> Vec<bool> {
        let mut is_box = vec![false; self.nodes.len()];
        self.nodes.iter().filter_map(|node| node.parent).for_each(|id| is_box[id.index()] = true);
        is_box
    }

    /// A node and the boxes around it, from the inside out.
    pub fn outwards(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |id| self.nodes[id.index()].parent)
    }

    /// The edges, grouped by their ends.
    pub fn parallel_edges(&self) -> Vec<Vec<&Edge>> {
        grouped(&self.edges, |edge| (edge.from, edge.to))
    }

    /// The edges, merged by their ends.
    pub fn arrows(&self) -> Vec<Arrow> {
        let arrows = self.parallel_edges().into_iter().map(|edges| {
            let by_output = grouped(edges.iter().copied(), |edge| &edge.output);
            let lines = by_output.iter().flat_map(|edges| merged_lines(edges)).collect();
            let on_path = edges.iter().any(|edge| edge.on_path);
            Arrow { from: edges[0].from, to: edges[0].to, lines, on_path }
        });
        arrows.collect()
    }
}

fn grouped<'a, K: Clone + Eq + std::hash::Hash>(
    edges: impl IntoIterator<Item = &'a Edge>,
    key: impl Fn(&'a Edge) -> K,
) -> Vec<Vec<&'a Edge>> {
    let mut keys = Numbering::default();
    let mut groups: Vec<Vec<&Edge>> = Vec::new();
    for edge in edges {
        let group = keys.number(&key(edge)) as usize;
        groups.resize_with(keys.values().len(), Vec::new);
        groups[group].push(edge);
    }
    groups
}

/// The labels of edges with one output, joined by commas into short lines.
fn merged_lines(edges: &[&Edge]) -> Vec<String> {
    const LINE_LENGTH: usize = 28;
    let mut lines: Vec<String> = Vec::new();
    // A label that is a phrase, such as a pushdown move, would be lost in a list.
    let is_phrase = |label: &str| label.contains(' ') && label.chars().count() > 3;
    let listed = !edges.iter().any(|edge| is_phrase(&edge.label));
    for edge in edges.iter().filter(|edge| !edge.label.is_empty()) {
        match lines.last_mut() {
            Some(line) if listed && line.len() + edge.label.len() < LINE_LENGTH => {
                line.push_str(", ");
                line.push_str(&edge.label);
            }
            Some(line) if listed => {
                line.push(',');
                lines.push(edge.label.clone());
            }
            _ => lines.push(if listed { edge.label.clone() } else { edge.caption() }),
        }
    }
    match (lines.last_mut().filter(|_| listed), &edges[0].output) {
        (Some(last), Some(output)) if last.len() + output.len() > LINE_LENGTH => {
            lines.push(format!("/ {output}"));
        }
        (Some(last), output) => *last = with_output(last, output.as_deref()),
        (None, _) => {}
    }
    lines
}
