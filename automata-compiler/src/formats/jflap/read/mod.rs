//! JFLAP files: the schema of versions 4 to 7, and that of version 8.

mod actions;
mod blocks;
mod builder;
mod classic;
mod grammar;
mod graph;
mod kinds;
mod labels;
mod pieces;
mod pushdown;
pub mod structure;
mod turing;
mod version8;
pub mod xml;

use super::schema::Schema;
use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::support::diagnostic::Diagnostic;
use kinds::{other_kind, regex, unsupported};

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
