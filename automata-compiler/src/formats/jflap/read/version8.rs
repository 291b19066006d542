//! Finds the machine in a JFLAP 8 file, and reads it if it is finite.

use super::builder::{Builder, Field};
use super::kinds::{finite_kind, other_kind, regex, unsupported};
use super::structure::{Alphabet, part};
use super::xml::{self, Node};
use crate::formats::jflap::schema::Schema;
use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label::Label;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::finite::Kind;

pub fn read(
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    let is_wrapper = |name| matches!(name, "editor_panel" | "transition_graph" | "block_tm_graph");
    let mut typed = root.descendants().filter_map(|node| Some((node, node.attribute("type")?)));
    let (node, name) = typed.find(|&(_, name)| !is_wrapper(name)).unwrap_or((root, "editor_panel"));
    let inputs = Alphabet::read(node, &["input_alph"]);
    if name == "regex" {
        return expression(node, &inputs);
    }
    let Some(kind) = finite_kind(name) else {
        let machine = other_kind(name, Schema::Version8, node, labels, warnings);
        return machine.ok_or_else(|| unsupported(name, node))?;
    };
    let is_named = inputs.name().is_some();
    if is_named {
        expect_single_symbols(node, &inputs)?;
    }
    let labels = if is_named { Labels::Names } else { labels };
    let mut builder = Builder::new(kind, Hints::default(), labels);
    for &(text, place) in &inputs.symbols {
        builder.draft.label(&Label::Symbol(text.to_owned()), place);
    }
    read_states(&mut builder, node)?;
    read_transitions(&mut builder, node)?;
    builder.finish()?.finish(warnings).map(Model::Finite)
}

/// The signs for union and for brackets are preferences, which JFLAP 8 does not save.
fn expression(machine: Node<'_, '_>, inputs: &Alphabet<'_>) -> Result<Model, Diagnostic> {
    let holder = part(machine, "exp").next().and_then(|exp| exp.parent()).unwrap_or(machine);
    let letters: FastMap<char, ()> =
        inputs.symbols.iter().flat_map(|(text, _)| text.chars()).map(|c| (c, ())).collect();
    let is_known = |c: char| "+*()!λ".contains(c) || (c != '∅' && letters.contains_key(&c));
    if let Some(sign) = xml::text(holder, "exp").chars().find(|&c| !is_known(c)) {
        let error = Diagnostic::error(format!("`{sign}` is neither a letter nor one of `+*()!λ`"));
        return Err(error.at(xml::place(xml::child(holder, "exp").unwrap_or(holder))));
    }
    regex(holder, "exp")
}

/// Among names a label is one symbol, so a string of them would become a new name.
fn expect_single_symbols(machine: Node<'_, '_>, inputs: &Alphabet<'_>) -> Result<(), Diagnostic> {
    let mut labels = part(machine, "transition_set").filter_map(|node| xml::child(node, "input"));
    let is_string = |text: &str| text.chars().nth(1).is_some() && !inputs.contains(text);
    let Some(label) = labels.find(|&label| is_string(xml::own_text(label))) else { return Ok(()) };
    let message = format!("`{}` is not one symbol of the alphabet", xml::own_text(label));
    let help = "where a symbol has several characters, each transition must read only one";
    Err(Diagnostic::error(message).at(xml::place(label)).with_help(help))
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
