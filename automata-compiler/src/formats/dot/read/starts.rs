//! Where the machine of a graph starts.

use super::graph::{Graph, Node, Shape};
use super::tokens::label_text;
use crate::formats::shared::draft::Draft;
use crate::formats::shared::start;

/// For each node, whether it is only there to point at a start state.
pub fn start_markers(graph: &Graph<'_>) -> Vec<bool> {
    let is_named_so = |node: &Node<'_>| node.id.source.trim_matches('"').starts_with("__start");
    let could_be = |node: &Node<'_>| match node.look.shape {
        Shape::Point => true,
        Shape::Text if !node.look.is_accepting => true,
        Shape::Unset if is_named_so(node) => true,
        _ => node.look.is_hidden || node.id.source == "\"\"",
    };
    let mut is_marker: Vec<bool> = graph.nodes.iter().map(could_be).collect();
    for edge in &graph.edges {
        is_marker[edge.to.index()] = false;
        let source = &graph.nodes[edge.from.index()];
        // Bare text with a transition of its own is a state.
        if is_marker[edge.from.index()] && !is_named_so(source) {
            let label = label_text(edge.label);
            let is_blank = source.look.label.is_some_and(|label| label.text().is_empty());
            // Among states that are bare text too, `start` is an input like any other.
            let stands_out = source.look.shape != graph.nodes[edge.to.index()].look.shape
                || start::is_start_name(&source.id.text());
            let is_pointer =
                label.is_empty() || (stands_out && label.eq_ignore_ascii_case("start"));
            is_marker[edge.from.index()] = is_pointer || is_blank || source.look.is_hidden;
        }
    }
    is_marker
}

/// The start of a graph with no arrow to one, and whether its author plainly meant it. Red marks
/// the start in some collections of models, but elsewhere an error.
pub fn unmarked_start(
    nodes: &[&Node<'_>],
    draft: &Draft,
    first: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
) -> (usize, bool) {
    let name = |state: usize| draft.states[state].name.as_str();
    let roots = start::roots(nodes.len(), edges.clone());
    let red: Vec<usize> = (0..nodes.len()).filter(|&state| nodes[state].look.is_red).collect();
    if let [red] = red[..] {
        let leaves = edges.clone().any(|(from, to)| from == red && to != red);
        let is_first = red == first || (red == 0 && roots[red]) || nodes.len() == 1;
        if is_first || start::is_start_name(name(red)) {
            return (red, true);
        } else if roots[red] || (leaves && !roots.contains(&true)) {
            return (red, false);
        }
    }
    (start::guess(first, &roots, name), false)
}
