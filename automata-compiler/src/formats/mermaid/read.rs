//! The machine of a Mermaid state diagram, with its nested states written out.

use super::diagram::{self, Arrow, Diagram, MAX_DEPTH, NodeId};
use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::formats::shared::declarations::Declarations;
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::{Advice, Edge, Sketch};
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;

const MAX_BYTES: usize = 32 << 20;
const MAX_WORK: usize = 4_000_000;
const ADVICE: Advice =
    Advice { start: "add an arrow `[*] --> State`", accepting: "add an arrow `State --> [*]`" };

struct Flattener<'a> {
    text: &'a str,
    diagram: &'a Diagram<'a>,
    /// The text of each arrow's label.
    labels: &'a [String],
    sketch: Sketch,
    /// For each node, whether it has states inside it.
    is_box: Vec<bool>,
    /// The arrows that leave each state, by their positions.
    leaving: FastMap<NodeId, Vec<usize>>,
    /// Where the `[*]` of each box leads, and that of the whole diagram.
    initial: FastMap<Option<NodeId>, Vec<NodeId>>,
    /// The boxes in which an arrow leads to `[*]`.
    ending: FastMap<NodeId, ()>,
    edges: Vec<Edge<'a>>,
    budget: Budget,
}

pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(format!(
            "the file passes the limit of {} MiB for this notation",
            MAX_BYTES >> 20
        )));
    }
    let diagram = &diagram::parse(text)?;
    let texts: Vec<String> = diagram.arrows.iter().map(|arrow| label_text(arrow.label)).collect();
    let mut flattener = Flattener {
        text,
        diagram,
        labels: &texts,
        sketch: Sketch::new(Hints::default()),
        is_box: vec![false; diagram.nodes.len()],
        leaving: FastMap::default(),
        initial: FastMap::default(),
        ending: FastMap::default(),
        edges: Vec::new(),
        budget: Budget::new(0, MAX_WORK),
    };
    flattener.index();
    flattener.flatten()?;
    let Flattener { mut sketch, edges, .. } = flattener;
    if let Some(first) = edges.first().filter(|_| edges.iter().all(|edge| edge.label.is_empty())) {
        return Err(Diagnostic::error("no arrow has a label, so this diagram is not a machine")
            .at(first.place));
    }
    sketch.add_edges(&edges, labels)?;
    sketch.finish(&Declarations::default(), &ADVICE, warnings)
}

/// As it is shown: with its line breaks, and with `#59;` as `;`.
fn label_text(label: &str) -> String {
    let label = label.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(label);
    let breaks = ["<br>", "<br/>", "<br />", "\\n"];
    let label = breaks.iter().fold(label.to_owned(), |text, tag| text.replace(tag, "\n"));
    let mut parts = label.split('#');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let coded = part
            .split_once(';')
            .and_then(|(code, after)| Some((char::from_u32(code.parse().ok()?)?, after)));
        let (character, after) = coded.unwrap_or(('#', part));
        text.push(character);
        text.push_str(after);
    }
    text.trim().to_owned()
}

impl<'a> Flattener<'a> {
    fn index(&mut self) {
        self.diagram
            .nodes
            .iter()
            .filter_map(|node| node.parent)
            .for_each(|outer| self.is_box[outer.index()] = true);
        for (index, arrow) in self.diagram.arrows.iter().enumerate() {
            match arrow.from {
                Some(from) => self.leaving.get_or_default(from).push(index),
                None => self.initial.get_or_default(arrow.scope).extend(arrow.to),
            }
            if let (Some(_), None, Some(outer)) = (arrow.from, arrow.to, arrow.scope) {
                self.ending.insert(outer, ());
            }
            if arrow.from.is_none()
                && !arrow.label.is_empty()
                && !arrow.label.eq_ignore_ascii_case("start")
            {
                let warning =
                    Diagnostic::warning("this arrow marks the start, so its label is not an input");
                self.sketch.draft.warn(warning.at(place_of(self.text, arrow.label)));
            }
        }
    }

    fn flatten(&mut self) -> Result<(), Diagnostic> {
        let nodes = NodeId::all(self.diagram.nodes.len());
        let leaves: Vec<NodeId> = nodes.clone().filter(|node| !self.is_box[node.index()]).collect();
        let states: Vec<NfaStateId> =
            leaves.iter().map(|&leaf| self.state(leaf)).collect::<Result<_, _>>()?;
        let output = |leaf: &NodeId| {
            Some(label::split_output(self.diagram.nodes[leaf.index()].description?, "/")?.1)
        };
        let outputs: Option<Vec<&str>> = leaves.iter().map(output).collect();
        for (&state, output) in states.iter().zip(outputs.unwrap_or_default()) {
            self.sketch.set_output(state, &label::output(output), place_of(self.text, output));
        }
        for start in self.initial.get(&None).cloned().unwrap_or_default() {
            let entered = self.entered(start)?;
            self.sketch.draft.starts.extend(entered);
        }
        for (&leaf, &state) in leaves.iter().zip(&states) {
            self.add_arrows(state, leaf, false)?;
        }
        for outer in nodes.filter(|node| self.ending.contains_key(node)).collect::<Vec<_>>() {
            let end = self.end_of(Some(outer))?;
            self.add_arrows(end, outer, true)?;
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Diagnostic> {
        let too_large =
            |_| Diagnostic::error("with its nested states written out, the diagram is too large");
        self.budget.spend(work).map_err(too_large)
    }

    fn state(&mut self, leaf: NodeId) -> Result<NfaStateId, Diagnostic> {
        let id = self.diagram.nodes[leaf.index()].id;
        self.sketch.state(id, place_of(self.text, id))
    }

    /// The state that `[*]` is as a target, in a box or in the whole diagram.
    fn end_of(&mut self, scope: Option<NodeId>) -> Result<NfaStateId, Diagnostic> {
        let id = self.diagram.nodes[scope.map_or(0, NodeId::index)].id;
        let name = if scope.is_some() { format!("{id} [*]") } else { "[*]".to_owned() };
        let end = self.sketch.state(&name, place_of(self.text, id))?;
        self.sketch.draft.states[end.index()].accepts |= scope.is_none();
        Ok(end)
    }

    /// The innermost states to which an arrow to `node` leads.
    fn entered(&mut self, node: NodeId) -> Result<Vec<NfaStateId>, Diagnostic> {
        let (mut pending, mut states) = (vec![node], Vec::new());
        while let Some(node) = pending.pop() {
            self.spend(1)?;
            match self.initial.get(&Some(node)) {
                _ if !self.is_box[node.index()] => states.push(self.state(node)?),
                Some(inner) => pending.extend(inner),
                None => {
                    let id = self.diagram.nodes[node.index()].id;
                    let error = Diagnostic::error(format!(
                        "`{id}` is entered, but has no start of its own"
                    ));
                    return Err(error
                        .at(place_of(self.text, id))
                        .with_help("add `[*] --> State` inside it"));
                }
            }
        }
        Ok(states)
    }

    /// Gives `state` the arrows of `node` and of each box around it, but for those whose label an
    /// inner one has. An arrow with no label leaves a box that has an end only from that end.
    fn add_arrows(
        &mut self,
        state: NfaStateId,
        node: NodeId,
        is_end: bool,
    ) -> Result<(), Diagnostic> {
        let (diagram, labels) = (self.diagram, self.labels);
        let mut taken: FastMap<&str, usize> = FastMap::default();
        let outwards =
            std::iter::successors(Some(node), |inner| diagram.nodes[inner.index()].parent);
        for (depth, owner) in outwards.enumerate() {
            if depth > MAX_DEPTH {
                let id = diagram.nodes[node.index()].id;
                return Err(Diagnostic::error(format!("states nest more than {MAX_DEPTH} deep"))
                    .at(place_of(self.text, id)));
            }
            self.sketch.draft.states[state.index()].accepts |= diagram.nodes[owner.index()].accepts;
            let waits_for_end = self.ending.contains_key(&owner) && !(is_end && depth == 0);
            for index in self.leaving.get(&owner).cloned().unwrap_or_default() {
                self.spend(1)?;
                let (Arrow { to, scope, line, .. }, label) =
                    (&diagram.arrows[index], &*labels[index]);
                let is_hidden = if label.is_empty() {
                    waits_for_end
                } else {
                    *taken.get_or_insert(label, depth) < depth
                };
                let targets = match (*to, *scope) {
                    _ if is_hidden => Vec::new(),
                    (Some(to), _) => self.entered(to)?,
                    (None, None) if label.is_empty() => {
                        self.sketch.accept(state);
                        Vec::new()
                    }
                    (None, scope) => vec![self.end_of(scope)?],
                };
                let place = place_of(self.text, line);
                self.edges.extend(targets.into_iter().map(|to| Edge {
                    from: state,
                    to,
                    label,
                    place,
                }));
            }
        }
        Ok(())
    }
}
