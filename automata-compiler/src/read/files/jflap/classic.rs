//! The finite machines of JFLAP 4 to 7.

use super::builder::{Builder, Field};
use super::{HINT_ATTRIBUTE, finite_kind};
use crate::diagnostic::{Diagnostic, Place};
use crate::read::files::draft::Draft;
use crate::read::files::hints::Hints;
use crate::read::files::xml::{self, Node};
use crate::read::labels::Labels;
use crate::theory::machine::Kind;

/// `None` for any other kind of JFLAP file.
pub fn read(text: &str, labels: Labels) -> Result<Option<Draft>, Diagnostic> {
    let mut builder = None;
    for piece in xml::pieces(text, &["state", "transition"]) {
        let shifted = |error: Diagnostic| Diagnostic {
            place: error.place.map(|place| shift(place, piece.shift)),
            ..error
        };
        let document = xml::parse(&piece.text).map_err(shifted)?;
        let root = document.root_element();
        let Some(kind) = finite_kind(xml::text(root, "type").trim()) else { return Ok(None) };
        let hints = root.attribute(HINT_ATTRIBUTE).and_then(Hints::parse).unwrap_or_default();
        let builder = builder.get_or_insert_with(|| Builder::new(kind, hints, labels));
        let place = |node| shift(xml::place(node), piece.shift);
        for node in xml::child(root, "automaton").unwrap_or(root).children() {
            match node.tag_name().name() {
                "state" => state(builder, node, place(node))?,
                "transition" => {
                    let field = |name| Field {
                        text: xml::text(node, name),
                        place: place(xml::child(node, name).unwrap_or(node)),
                    };
                    // A Moore file repeats the target's output on each transition.
                    let output = if kind == Kind::Mealy { xml::text(node, "transout") } else { "" };
                    builder.transition([field("from"), field("to")], field("read"), output)?;
                }
                _ => {}
            }
        }
    }
    builder.map(Builder::finish).transpose()
}

fn shift(place: Place, by: usize) -> Place {
    Place::new(place.range().start + by..place.range().end + by)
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
