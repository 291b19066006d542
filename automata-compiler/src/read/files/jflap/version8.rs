//! The schema of JFLAP 8, in which each part of a machine is a `<structure>` with a type.

use super::builder::{Builder, Field};
use super::{finite_kind, regex, unsupported};
use crate::diagnostic::Diagnostic;
use crate::read::files::Model;
use crate::read::files::hints::Hints;
use crate::read::files::label::Label;
use crate::read::files::xml::{self, Node};
use crate::read::labels::Labels;
use crate::theory::hash::FastMap;
use crate::theory::machine::Kind;

pub fn read(
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    let is_wrapper = |name| matches!(name, "editor_panel" | "transition_graph");
    let mut typed = root.descendants().filter_map(|node| Some((node, node.attribute("type")?)));
    let (node, name) = typed.find(|&(_, name)| !is_wrapper(name)).unwrap_or((root, "editor_panel"));
    if name == "regex" {
        return regex(part(node, "exp").next().and_then(|exp| exp.parent()).unwrap_or(node), "exp");
    }
    let kind = finite_kind(name).ok_or_else(|| {
        unsupported(name, node).with_help("from JFLAP 8, only finite machines and regexes are read")
    })?;
    let symbols = part(node, "input_alph").filter_map(|symbol| Some((symbol.text()?, symbol)));
    let is_named = symbols.clone().any(|(text, _)| text.chars().nth(1).is_some());
    let labels = if is_named { Labels::Names } else { labels };
    let mut builder = Builder::new(kind, Hints::default(), labels);
    for (text, symbol) in symbols {
        builder.draft.label(&Label::Symbol(text.to_owned()), xml::place(symbol));
    }
    read_states(&mut builder, node)?;
    read_transitions(&mut builder, node)?;
    builder.finish()?.finish(warnings).map(Model::Finite)
}

/// The elements inside the part of this type.
fn part<'a, 'i>(machine: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> + Clone {
    let part = machine.children().find(|node| node.attribute("type") == Some(name));
    part.into_iter().flat_map(|part| part.children()).filter(Node::is_element)
}

fn id<'a>(state: Node<'a, '_>) -> Field<'a> {
    Field { text: xml::text(state, "id"), place: xml::place(state) }
}

fn id_in<'a>(node: Node<'a, '_>, child: &str) -> Field<'a> {
    id(xml::child(node, child).unwrap_or(node))
}

fn read_states(builder: &mut Builder, machine: Node<'_, '_>) -> Result<(), Diagnostic> {
    for node in part(machine, "state_set") {
        builder.declare(id(node), xml::text(node, "name"))?;
    }
    for node in part(machine, "final_states") {
        let state = builder.state(id(node))?;
        builder.draft.states[state.index()].accepts = true;
    }
    for node in part(machine, "start_state").filter(|&node| !id(node).text.is_empty()) {
        let state = builder.state(id(node))?;
        builder.draft.starts.push(state);
    }
    let is_moore = builder.draft.kind == Kind::Moore;
    for node in part(machine, "output_set").filter(|_| is_moore) {
        let state = builder.state(id_in(node, "state"))?;
        let output = builder.draft.output(xml::text(node, "output"), xml::place(node));
        builder.draft.states[state.index()].output = output;
    }
    Ok(())
}

fn read_transitions(builder: &mut Builder, machine: Node<'_, '_>) -> Result<(), Diagnostic> {
    let functions = part(machine, "output_set").filter(|_| builder.draft.kind == Kind::Mealy);
    let entry =
        |node| ((id_in(node, "state").text, xml::text(node, "input")), xml::text(node, "output"));
    let outputs: FastMap<(&str, &str), &str> = functions.map(entry).collect();
    for node in part(machine, "transition_set") {
        let place = xml::place(xml::child(node, "input").unwrap_or(node));
        let (from, read) = (id_in(node, "from"), Field { text: xml::text(node, "input"), place });
        let output = outputs.get(&(from.text, read.text)).copied().unwrap_or_default();
        builder.transition([from, id_in(node, "to")], read, output)?;
    }
    Ok(())
}
