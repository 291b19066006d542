//! Graphviz files. Nothing in them declares a machine, so its kind and start are inferred.

mod graph;
mod recogniser;
mod starts;
mod tokens;

pub use graph::looks_like;
use graph::{Edge, Graph, Node, Shape};
use recogniser::recogniser;
use starts::{start_markers, unmarked_start};
use tokens::{Token, TokenKind, label_text};

use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::formats::shared::declarations::Declarations;
use crate::formats::shared::draft::{Draft, LabelId, Move, OutputId};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label::{self, Label};
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::Advice;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::theory::finite::Kind;

/// What our own comment on a graph begins with.
pub const HINT_PREFIX: &str = "automata:";

const ADVICE: Advice = Advice {
    start: "mark it with an edge from `__start0`",
    accepting: "give each accepting state `shape=doublecircle`",
};

pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    let graph = graph::parse(text)?;
    let comment = graph.comment.map(Token::text).unwrap_or_default();
    let hints = comment.strip_prefix(HINT_PREFIX).and_then(Hints::parse).unwrap_or_default();
    if hints.picture {
        let error =
            Diagnostic::error("this graph is a picture that leaves out part of its machine");
        return Err(error.with_help("use the file that it was drawn from"));
    }
    let is_marker = start_markers(&graph);
    if hints == Hints::default()
        && labels != Labels::Names
        && let Some(sketch) = recogniser(text, &graph, &is_marker)?
    {
        return sketch.finish(&Declarations::default(), &ADVICE, warnings);
    }
    finite(text, &graph, &is_marker, hints, labels)?.finish(warnings).map(Model::Finite)
}

fn finite(
    text: &str,
    graph: &Graph<'_>,
    is_marker: &[bool],
    hints: Hints,
    labels: Labels,
) -> Result<Draft, Diagnostic> {
    let moves = || graph.edges.iter().filter(|edge| !is_marker[edge.from.index()]);
    let nodes = || graph.nodes.iter().zip(is_marker).filter(|(_, is)| !**is).map(|(node, _)| node);
    let kind = hints.kind.map_or_else(|| infer_kind(text, nodes(), moves()), Ok)?;
    // Where every label has a spaced slash, a bare one is part of a symbol.
    let is_spaced = moves().all(|edge| edge.label.source.contains(" / "));
    let separator = if is_spaced && hints.kind.is_none() { " / " } else { "/" };
    let mut reader = Reader { text, labels, separator, draft: Draft::new(kind, hints) };

    let states = graph.nodes.iter().zip(is_marker);
    let states =
        states.map(|(node, &is_marker)| (!is_marker).then(|| reader.state(node)).transpose());
    let states: Vec<Option<NfaStateId>> = states.collect::<Result<_, _>>()?;
    let mut known: FastMap<&str, Vec<(LabelId, OutputId)>> = FastMap::default();
    for edge in &graph.edges {
        match (states[edge.from.index()], states[edge.to.index()]) {
            (Some(from), Some(to)) => {
                let meanings =
                    known.get_or_insert_with(edge.label.source, |_| reader.meanings(edge.label));
                let place = place_of(text, edge.label.source);
                for &(label, output) in meanings.iter() {
                    reader.draft.add_move(Move { from, to, label, output, place })?;
                }
            }
            (_, start) => reader.draft.starts.extend(start),
        }
    }
    if let Some(label) = graph.undirected {
        let warning = Diagnostic::warning("an edge with `dir=none` is read one way, as written");
        let help = "for a transition each way, write `dir=both`";
        reader.draft.warn(warning.at(place_of(text, label.source)).with_help(help));
    }
    if let Some(label) = graph.replacing {
        let warning = Diagnostic::warning("this label replaces an earlier one, as in Graphviz");
        let help = "`strict`, or the same `key`, makes two edges one";
        reader.draft.warn(warning.at(place_of(text, label.source)).with_help(help));
    }
    reader.settle_ends(graph, &states)?;
    Ok(reader.draft)
}

fn infer_kind<'a>(
    text: &str,
    mut nodes: impl Iterator<Item = &'a Node<'a>> + Clone,
    moves: impl Iterator<Item = &'a Edge<'a>> + Clone,
) -> Result<Kind, Diagnostic> {
    let labels = moves.map(|edge| edge.label);
    let error = |message: &str, token: Token<'_>| {
        Err(Diagnostic::error(message).at(place_of(text, token.source)))
    };
    let mut labelled = labels.clone().filter(|&label| !label_text(label).is_empty());
    if let (Some(first), None) = (labels.clone().next(), labelled.clone().next()) {
        return error("no edge has a label, so this graph is not a machine", first);
    }
    let has_output = |label: &Token<'_>| split_edge(*label, &label_text(*label), "/").is_some();
    if labelled.clone().any(|label| has_output(&label)) {
        return labelled.find(|label| !has_output(label)).map_or(Ok(Kind::Mealy), |label| {
            let help =
                "write `input/` for no output, or put a symbol with a slash in single quotes";
            error("this label has no output, but others are `input/output`", label)
                .map_err(|error: Diagnostic| error.with_help(help))
        });
    }
    if nodes.clone().all(|node| moore_output(node).is_none()) {
        return Ok(Kind::Acceptor);
    }
    let is_accepting = |node: &Node<'_>| node.look.shape == Shape::Double;
    match nodes.clone().find(|node| moore_output(node).is_none()) {
        None => Ok(Kind::Moore),
        Some(_) if nodes.any(is_accepting) => Ok(Kind::Acceptor),
        Some(node) => error("this state has no output, but others are `name / output`", node.id),
    }
}

/// The input and the output of an edge's label.
fn split_edge<'a>(token: Token<'_>, text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let lines = text.split_once('\n').filter(|_| token.kind == TokenKind::Html);
    let lines = lines.map(|(input, output)| (input.trim(), output.trim()));
    lines.or_else(|| label::split_output(text, separator))
}

fn moore_output(node: &Node<'_>) -> Option<String> {
    let text = node.look.label?.text();
    let text = text.trim();
    let fields = text.strip_prefix('{').and_then(|text| text.strip_suffix('}'));
    let record = fields.or((node.look.shape == Shape::Record).then_some(text));
    let parts = record.and_then(|record| record.split_once('|'));
    let parts = parts.or_else(|| label::split_output(text, "/"));
    parts.map(|(_, output)| label::output(output.trim()).into_owned())
}

struct Reader<'a> {
    text: &'a str,
    labels: Labels,
    separator: &'static str,
    draft: Draft,
}

impl Reader<'_> {
    fn state(&mut self, node: &Node<'_>) -> Result<NfaStateId, Diagnostic> {
        let id = self.draft.add_state(node.id.text())?;
        self.draft.starts.extend(node.look.is_initial.then_some(id));
        let output = (self.draft.kind == Kind::Moore).then(|| moore_output(node)).flatten();
        let output =
            output.map(|text| self.draft.output(text, place_of(self.text, node.id.source)));
        let state = &mut self.draft.states[id.index()];
        state.accepts = node.look.shape == Shape::Double || node.look.is_accepting;
        state.output = output.unwrap_or(Draft::NO_OUTPUT);
        Ok(id)
    }

    /// The transitions that a label stands for.
    fn meanings(&mut self, token: Token<'_>) -> Vec<(LabelId, OutputId)> {
        let (text, place) = (label_text(token), place_of(self.text, token.source));
        if token.source == "\" \"" && self.draft.kind == Kind::Acceptor {
            let warning = Diagnostic::warning("this edge reads a space").at(place);
            self.draft.warn(warning.with_help("write `' '` for a space, and `ε` for an ε move"));
            return vec![(self.draft.label(&Label::Symbol(" ".into()), place), Draft::NO_OUTPUT)];
        } else if text.is_empty() {
            self.draft.warn(Diagnostic::warning("an edge with no label is an ε move").at(place));
            return vec![(self.draft.label(&Label::Empty, place), Draft::NO_OUTPUT)];
        }
        let is_mealy = self.draft.kind == Kind::Mealy;
        let mut meanings = Vec::new();
        for part in self.parts(token, &text, place) {
            let split = split_edge(token, part, self.separator).filter(|_| is_mealy);
            let (input, output) = split.unwrap_or((part, ""));
            let output = self.draft.output(label::output(output), place);
            for symbol in self.symbols(token, input, place) {
                meanings.push((self.label(symbol, place), output));
            }
        }
        meanings
    }

    fn label(&mut self, text: &str, place: Place) -> LabelId {
        let is_list = self.labels == Labels::Lists;
        let label = if is_list { Label::parse_with_ranges(text) } else { Label::parse(text) };
        let may_be_range = self.labels != Labels::Names && self.draft.hints.symbols.is_none();
        if let Some(doubt) = label.doubt(text).filter(|_| may_be_range || label == Label::Empty) {
            self.draft.warn(doubt.at(place));
        }
        self.draft.label(&label, place)
    }

    /// A Mealy label may hold several transitions: a line to each, or a list.
    fn parts<'t>(&mut self, token: Token<'_>, text: &'t str, place: Place) -> Vec<&'t str> {
        let is_plain_mealy = self.draft.kind == Kind::Mealy && token.kind != TokenKind::Html;
        let separator = self.separator;
        let transitions = |separators: &[u8]| {
            let items = label::items(text, separators);
            let is_whole = |item: &&str| label::split_output(item, separator).is_some();
            (is_plain_mealy && items.len() > 1 && items.iter().all(is_whole)).then_some(items)
        };
        let mut listed =
            || transitions(b",;|\n").and_then(|items| self.if_lists(text, items, place));
        transitions(b"\n").unwrap_or_else(|| listed().unwrap_or_else(|| vec![text]))
    }

    fn symbols<'t>(&mut self, token: Token<'_>, input: &'t str, place: Place) -> Vec<&'t str> {
        if token.kind == TokenKind::Html && input.contains(" | ") {
            return input.split(" | ").map(str::trim).collect();
        }
        let listed = label::list(input).and_then(|items| match self.draft.hints.lists {
            true => Some(items),
            false => self.if_lists(input, items, place),
        });
        listed.unwrap_or_else(|| vec![input])
    }

    fn if_lists<'t>(
        &mut self,
        text: &str,
        items: Vec<&'t str>,
        place: Place,
    ) -> Option<Vec<&'t str>> {
        if self.labels == Labels::Literal {
            let message = format!("`{text}` looks like a list, but is read as one symbol");
            self.draft.warn(
                Diagnostic::warning(message)
                    .at(place)
                    .with_help(crate::formats::shared::label::LIST_HELP),
            );
        }
        (self.labels == Labels::Lists).then_some(items)
    }

    fn settle_ends(
        &mut self,
        graph: &Graph<'_>,
        states: &[Option<NfaStateId>],
    ) -> Result<(), Diagnostic> {
        let nodes = graph.nodes.iter().zip(states).filter(|(_, state)| state.is_some());
        let nodes: Vec<&Node<'_>> = nodes.map(|(node, _)| node).collect();
        if nodes.is_empty() {
            return Err(Diagnostic::error("the graph has no states"));
        }
        let ends = |edge: &Edge<'_>| Some((states[edge.from.index()]?, states[edge.to.index()]?));
        let edges =
            graph.edges.iter().filter_map(ends).map(|(from, to)| (from.index(), to.index()));
        let first = edges.clone().next().map_or(0, |(from, _)| from);
        let place = |state: usize| place_of(self.text, nodes[state].id.source);
        if self.draft.starts.is_empty() {
            let (state, is_sure) = unmarked_start(&nodes, &self.draft, first, edges);
            self.draft.starts.extend(is_sure.then(|| NfaStateId::new(state)));
            let help = format!("mark it with an edge `__start0 -> {}`", nodes[state].id.source);
            self.draft.guess_start(NfaStateId::new(state), place(state), &help);
        }
        self.draft.expect_accepting(place(first), ADVICE.accepting);
        let accepting = self.draft.states.iter().position(|state| state.accepts);
        self.draft.doubt_accepting(place(accepting.unwrap_or(first)));
        Ok(())
    }
}
