//! Graphviz, in the style that model learners read, with `__start0`.

use super::read::HINT_PREFIX;
use crate::formats::diagram::finite::{self as picture, ForReaders, Path, Spelling};
use crate::formats::diagram::model::{Arrow, Diagram, Edge, Layout, Node, NodeId};
use crate::formats::shared::escape;
use crate::formats::shared::exact::{self, distinct_names, quoted_unless};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label::{self, Label};
use crate::theory::finite::{FiniteMachine, Kind, Piece, Trigger};

const PATH_STYLE: &str = "color=\"#c2410c\", penwidth=2";

/// What becomes of several transitions from one state to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parallel {
    /// An edge to each, which is all that model learners read.
    Apart,
    /// One edge with all their labels, wherever that reads back.
    Merged,
}

struct Exact;

impl Spelling for Exact {
    fn labels(&self, trigger: &Trigger, machine: &FiniteMachine) -> Vec<String> {
        let is_symbol = |text: &str| {
            let is_one =
                label::list(text).is_none() && matches!(Label::parse(text), Label::Symbol(_));
            is_plain(text) && is_one
        };
        exact::labels(trigger, &machine.input, is_symbol)
    }

    fn output(&self, output: &[Piece], machine: &FiniteMachine) -> String {
        exact::output_label(output, machine, is_plain)
    }
}

fn is_plain(text: &str) -> bool {
    let has_syntax = text.contains(|c: char| c == '/' || c.is_control());
    text.trim() == text && text != "ε" && !text.starts_with(['\'', '{']) && !has_syntax
}

/// A machine that DOT cannot hold is still drawn, and marked so that it is not read back.
pub fn of_machine(machine: &FiniteMachine, title: &str, path: &Path, parallel: Parallel) -> String {
    let kind = Some(machine.kind).filter(|&kind| kind != Kind::Acceptor);
    match exact::flattened(machine, "DOT") {
        // Writing out echoes renumbers the transitions of a path.
        Ok(flat) if path.is_empty() || !machine.echoes() => {
            let mut diagram = picture::diagram(&flat, title, path, &Exact);
            let count = diagram.edges.len();
            if parallel == Parallel::Merged {
                diagram.edges = diagram.parallel_edges().into_iter().flat_map(merged).collect();
            }
            let lists = diagram.edges.len() < count && machine.kind != Kind::Mealy;
            // In a list, a slash in quotes would be taken for that of an output.
            let kind = if lists { Some(machine.kind) } else { kind };
            write(&diagram, Hints { kind, lists, ..exact::hints(machine) })
        }
        _ => of_diagram(&picture::diagram(machine, title, path, &ForReaders)),
    }
}

/// A list of the symbols, or a line for each transition of a Mealy machine, if the reader parts
/// that as it was joined.
fn merged(edges: Vec<&Edge>) -> Vec<Edge> {
    let labels: Vec<String> = edges.iter().map(|edge| label_of(edge)).collect();
    let is_mealy = edges[0].output.is_some();
    let label = labels.join(if is_mealy { "\n" } else { ", " });
    let parts = if is_mealy { Some(label::items(&label, b"\n")) } else { label::list(&label) };
    if parts.is_none_or(|parts| parts != labels) {
        return edges.into_iter().cloned().collect();
    }
    let on_path = edges.iter().any(|edge| edge.on_path);
    vec![Edge { on_path, ..Edge::new(edges[0].from, edges[0].to, label) }]
}

fn label_of(edge: &Edge) -> String {
    edge.output.as_ref().map_or_else(|| edge.label.clone(), |out| format!("{}/{out}", edge.label))
}

pub fn of_diagram(diagram: &Diagram) -> String {
    let edge = |Arrow { from, to, lines, on_path }| Edge {
        on_path,
        ..Edge::new(from, to, lines.join("\n"))
    };
    let edges = diagram.arrows().into_iter().map(edge).collect();
    write(&Diagram { edges, ..diagram.clone() }, Hints { picture: true, ..Hints::default() })
}

fn write(diagram: &Diagram, hints: Hints) -> String {
    let starts = diagram.nodes.iter().enumerate().filter(|(_, node)| node.starts);
    let markers = (0..starts.clone().count()).map(|number| format!("__start{number}"));
    let names = distinct_names(diagram.nodes.iter().map(|node| node.name.clone()).chain(markers));
    let (ids, markers) = names.split_at(diagram.nodes.len());
    let ids: Vec<String> = ids.iter().map(|name| escape::dot(name)).collect();

    let mut lines = Vec::new();
    if hints != Hints::default() {
        lines.push(format!("comment=\"{HINT_PREFIX} {hints}\""));
    }
    lines.extend(match diagram.layout {
        Layout::Machine => ["rankdir=LR", "node [shape=circle]"].map(String::from),
        Layout::Tree => ["ordering=out", "node [shape=plaintext]"].map(String::from),
    });
    let is_box = diagram.boxes();
    lines.extend(is_box.contains(&true).then(|| "compound=true".to_owned()));
    let mut inner_markers = vec![None; diagram.nodes.len()];
    for ((start, _), marker) in
        starts.clone().zip(markers).filter(|((_, node), _)| node.parent.is_some())
    {
        inner_markers[start] = Some(marker.as_str());
    }
    Nodes { diagram, ids: &ids, is_box: &is_box, inner_markers }.add(None, &mut lines);
    // An edge ends at the border of a box, unless it comes from inside.
    let border = |side: &str, end: NodeId, other: Option<NodeId>| {
        let is_inside =
            other.is_some_and(|other| diagram.outwards(other).any(|outer| outer == end));
        (is_box[end.index()] && !is_inside).then(|| format!("{side}=cluster{}", end.0))
    };
    for edge in &diagram.edges {
        let label = format!("label={}", escape::dot(&label_of(edge)));
        let list = attributes([
            Some(label),
            edge.on_path.then(|| PATH_STYLE.to_owned()),
            border("ltail", edge.from, Some(edge.to)),
            border("lhead", edge.to, Some(edge.from)),
        ]);
        lines.push(format!("{} -> {}{list}", ids[edge.from.index()], ids[edge.to.index()]));
    }
    for ((start, _), marker) in starts.zip(markers) {
        lines.push(format!("{marker} [label=\"\", shape=none]"));
        let list = attributes([border("lhead", NodeId::new(start), None)]);
        lines.push(format!("{marker} -> {}{list}", ids[start]));
    }
    let body: String = lines.iter().flat_map(|line| ["    ", line, ";\n"]).collect();
    format!("digraph {} {{\n{body}}}\n", escape::dot(&diagram.title))
}

struct Nodes<'a> {
    diagram: &'a Diagram,
    ids: &'a [String],
    is_box: &'a [bool],
    /// By node: the tail of its start arrow, if that belongs in a box.
    inner_markers: Vec<Option<&'a str>>,
}

impl Nodes<'_> {
    /// Those directly inside `outer`. A box is a cluster, which has a node with its text for edges
    /// to end at. Recurses once for each level of boxes.
    fn add(&self, outer: Option<NodeId>, lines: &mut Vec<String>) {
        for id in self.diagram.children(outer) {
            let (node, name) = (&self.diagram.nodes[id.index()], &self.ids[id.index()]);
            lines.extend(self.inner_markers[id.index()].map(str::to_owned));
            if !self.is_box[id.index()] {
                lines.push(format!("{name}{}", node_attributes(node, self.diagram.layout)));
                continue;
            }
            lines.push(format!("subgraph cluster{} {{ style=rounded", id.0));
            lines.push(format!("{name} [shape=plaintext, label={}]", several_lines(node)));
            self.add(Some(id), lines);
            lines.push("}".to_owned());
        }
    }
}

fn several_lines(node: &Node) -> String {
    let quoted: Vec<String> = node.lines().iter().map(|line| escape::dot(line)).collect();
    quoted.join(r#" + "\n" + "#)
}

fn node_attributes(node: &Node, layout: Layout) -> String {
    if !node.notes.is_empty() {
        return attributes([
            Some(format!("label={}, shape=box, style=rounded", several_lines(node))),
            node.accepts.then(|| "peripheries=2".to_owned()),
            node.on_path.then(|| PATH_STYLE.to_owned()),
        ]);
    }
    let caption = match (&node.output, layout) {
        (_, Layout::Tree) => Some(node.caption()),
        (Some(output), _) => Some(format!("{} / {output}", quoted_unless(&node.name, is_plain))),
        (None, _) => None,
    };
    let shape = if layout == Layout::Tree { "shape=box" } else { "shape=doublecircle" };
    attributes([
        caption.map(|caption| format!("label={}", escape::dot(&caption))),
        node.accepts.then(|| shape.to_owned()),
        node.on_path.then(|| PATH_STYLE.to_owned()),
    ])
}

fn attributes(attributes: impl IntoIterator<Item = Option<String>>) -> String {
    let present: Vec<String> = attributes.into_iter().flatten().collect();
    if present.is_empty() { String::new() } else { format!(" [{}]", present.join(", ")) }
}
