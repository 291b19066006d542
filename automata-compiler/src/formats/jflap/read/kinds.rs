//! From the type that a file declares to its reader.

use super::xml::{self, Node};
use super::{grammar, pushdown, turing};
use crate::formats::jflap::schema::Schema;
use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::formats::textbook::regex as textbook;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Kind;

/// `None` for a type of file that is not one of these.
pub fn other_kind(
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

pub fn finite_kind(name: &str) -> Option<Kind> {
    match name {
        "fa" | "fsa" => Some(Kind::Acceptor),
        "mealy" | "mealy_machine" => Some(Kind::Mealy),
        "moore" | "moore_machine" => Some(Kind::Moore),
        _ => None,
    }
}

pub fn unsupported(kind: &str, node: Node<'_, '_>) -> Diagnostic {
    Diagnostic::error(format!("JFLAP files of type `{kind}` cannot be read")).at(xml::place(node))
}

pub fn regex(parent: Node<'_, '_>, element: &str) -> Result<Model, Diagnostic> {
    let place = xml::place(xml::child(parent, element).unwrap_or(parent));
    let finite = textbook::read(xml::text(parent, element), textbook::Dialect::Jflap);
    finite.map(Model::Finite).map_err(|error| error.at(place))
}
