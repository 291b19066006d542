//! The finite machines of JFLAP 4 to 7.

use super::builder::{Builder, Field};
use super::kinds::finite_kind;
use super::pieces::{Piece, pieces};
use super::xml::{self, Node};
use crate::formats::jflap::schema::HINT_ATTRIBUTE;
use crate::formats::labels::Labels;
use crate::formats::shared::draft::Draft;
use crate::formats::shared::hints::Hints;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::theory::finite::Kind;

/// `None` for any other kind of JFLAP file.
pub fn read(text: &str, labels: Labels) -> Result<Option<Draft>, Diagnostic> {
    let mut builder = None;
    for piece in pieces(text, &["state", "transition"])? {
        let document = piece.parse()?;
        let root = document.root_element();
        let Some(kind) = finite_kind(xml::text(root, "type").trim()) else {
            break;
        };
        let hints = root.attribute(HINT_ATTRIBUTE).and_then(Hints::parse).unwrap_or_default();
        let builder = builder.get_or_insert_with(|| Builder::new(kind, hints, labels));
        for node in xml::child(root, "automaton").unwrap_or(root).children() {
            match node.tag_name().name() {
                "state" => state(builder, node, piece.original(xml::place(node)))?,
                "transition" => transition(builder, node, &piece)?,
                _ => {}
            }
        }
    }
    builder.map(Builder::finish).transpose()
}

fn transition(
    builder: &mut Builder,
    node: Node<'_, '_>,
    piece: &Piece<'_>,
) -> Result<(), Diagnostic> {
    let place = |node: Node<'_, '_>| piece.original(Place::new(node.range()));
    let [mut from, mut to, mut read, mut output] = [Field { text: "", place: place(node) }; 4];
    for child in node.children() {
        let field = match child.tag_name().name() {
            "from" => &mut from,
            "to" => &mut to,
            "read" => &mut read,
            // A Moore file only repeats the target's output here.
            "transout" if builder.draft.kind == Kind::Mealy => &mut output,
            _ => continue,
        };
        *field = Field { text: xml::own_text(child), place: place(child) };
    }
    builder.transition([from, to], read, output.text)
}

fn state(builder: &mut Builder, node: Node<'_, '_>, place: Place) -> Result<(), Diagnostic> {
    let id = Field { text: node.attribute("id").unwrap_or_default(), place };
    let state = builder.declare(id, node.attribute("name").unwrap_or_default())?;
    let draft = &mut builder.draft;
    draft.starts.extend(xml::child(node, "initial").map(|_| state));
    draft.states[state.index()].accepts = xml::child(node, "final").is_some();
    if draft.kind == Kind::Moore {
        draft.states[state.index()].output = draft.output(xml::text(node, "output"), place);
    }
    Ok(())
}
