//! A graph whose edges work a stack or a tape.

use super::graph::{Graph, Node, Shape};
use super::tokens::label_text;
use crate::formats::labels::Labels;
use crate::formats::shared::hints::Hints;
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::effect::Notation;
use crate::formats::shared::sketch::{self, Sketch};
use crate::support::diagnostic::Diagnostic;

/// `None` unless the labels are those of a pushdown automaton or a Turing machine.
pub fn recogniser(
    text: &str,
    graph: &Graph<'_>,
    is_marker: &[bool],
) -> Result<Option<Sketch>, Diagnostic> {
    const SAMPLE_EDGES: usize = 200;
    let moves = || graph.edges.iter().filter(|edge| !is_marker[edge.from.index()]);
    let accepts = |node: &Node<'_>| node.look.shape == Shape::Double || node.look.is_accepting;
    let sample: Vec<_> = moves().take(SAMPLE_EDGES).map(|edge| label_text(edge.label)).collect();
    let lines = sample.iter().flat_map(|label| label.lines());
    // A label or two such as `a,b,R` are as likely lists.
    let is_list =
        !sample.iter().any(|label| label.contains(['/', ';', '→', '>'])) && sample.len() < 3;
    if is_list || Notation::of(lines, graph.nodes.iter().any(accepts)).is_none() {
        return Ok(None);
    }
    let mut sketch = Sketch::new(Hints::default());
    let mut states = Vec::new();
    for (node, &is_marker) in graph.nodes.iter().zip(is_marker) {
        let state = (!is_marker)
            .then(|| sketch.state(&node.id.text(), place_of(text, node.id.source)))
            .transpose()?;
        sketch.draft.starts.extend(state.filter(|_| node.look.is_initial));
        state.filter(|_| accepts(node)).into_iter().for_each(|state| sketch.accept(state));
        states.push(state);
    }
    let labels: Vec<_> = graph.edges.iter().map(|edge| label_text(edge.label)).collect();
    let mut edges = Vec::new();
    for (edge, label) in graph.edges.iter().zip(&labels) {
        match (states[edge.from.index()], states[edge.to.index()]) {
            (Some(from), Some(to)) => edges.push(sketch::Edge {
                from,
                to,
                label,
                place: place_of(text, edge.label.source),
            }),
            (_, start) => sketch.draft.starts.extend(start),
        }
    }
    sketch.add_edges(&edges, Labels::Literal)?;
    Ok(Some(sketch))
}
