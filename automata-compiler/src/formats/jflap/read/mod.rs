//! JFLAP files: the schema of versions 4 to 7, and that of version 8.

mod actions;
mod blocks;
mod builder;
mod classic;
mod grammar;
mod graph;
mod labels;
mod pushdown;
pub mod structure;
mod turing;
mod version8;
pub mod xml;

use super::schema::Schema;
use crate::formats::labels::Labels;
use crate::formats::read::Model;
use crate::formats::textbook::read as textbook;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Kind;
use xml::Node;

/// The attribute of `<structure>` that holds our own hints. JFLAP passes over it.
pub const HINT_ATTRIBUTE: &str = "automata";

pub fn looks_like(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || (text.starts_with('<') && text.contains("<structure"))
}

pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    if let Some(draft) = classic::read(text, labels)? {
        return draft.finish(warnings).map(Model::Finite);
    }
    let document = xml::parse(text)?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        let message = "this XML is not a JFLAP file, whose outermost element is `<structure>`";
        return Err(Diagnostic::error(message).at(xml::place(root)));
    }
    if root.has_attribute("type") {
        return version8::read(root, labels, warnings);
    }
    match xml::text(root, "type").trim() {
        "re" => regex(root, "expression"),
        "" => Err(Diagnostic::error("the JFLAP file has no `<type>`").at(xml::place(root))),
        other => {
            let unknown = || unsupported(other, xml::child(root, "type").unwrap_or(root));
            other_kind(other, Schema::Classic, root, labels, warnings).ok_or_else(unknown)?
        }
    }
}

/// `None` for a type of file that is not one of these.
fn other_kind(
    kind: &str,
    schema: Schema,
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Model, Diagnostic>> {
    Some(match (kind, schema) {
        ("grammar", Schema::Classic) => grammar::classic(root, warnings).map(Model::Grammar),
        ("grammar", Schema::Version8) => grammar::version8(root, warnings).map(Model::Grammar),
        ("pda", _) => pushdown::read(root, schema, labels, warnings).map(Model::Pushdown),
        ("turing", _) | ("turingbb", Schema::Classic) | ("block_tm", Schema::Version8) => {
            turing::read(root, schema, warnings).map(Model::Turing)
        }
        _ => return None,
    })
}

fn finite_kind(name: &str) -> Option<Kind> {
    match name {
        "fa" | "fsa" => Some(Kind::Acceptor),
        "mealy" | "mealy_machine" => Some(Kind::Mealy),
        "moore" | "moore_machine" => Some(Kind::Moore),
        _ => None,
    }
}

fn unsupported(kind: &str, node: Node<'_, '_>) -> Diagnostic {
    Diagnostic::error(format!("JFLAP files of type `{kind}` cannot be read")).at(xml::place(node))
}

fn regex(parent: Node<'_, '_>, element: &str) -> Result<Model, Diagnostic> {
    let place = xml::place(xml::child(parent, element).unwrap_or(parent));
    let finite = textbook::read(xml::text(parent, element), textbook::Dialect::Jflap);
    finite.map(Model::Finite).map_err(|error| error.at(place))
}
