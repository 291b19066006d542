//! Machine files of other tools: JFLAP, Graphviz, KISS2 and transition tables.

mod conflict;
mod detect;
pub mod dot;
mod draft;
pub mod hints;
pub mod jflap;
mod kiss2;
pub mod label;
pub mod structure;
pub mod table;
pub mod textbook;
pub mod xml;

pub use super::labels::Labels;
pub use draft::Finite;

use super::beyond;
use crate::diagnostic::{Diagnostic, Place};
use crate::theory::beyond::Beyond;

pub const LIST_HELP: &str = "give each symbol a transition, or read the file with `--labels lists`";

/// What a file holds.
pub enum Model {
    Finite(Finite),
    Beyond(Box<Beyond>),
}

/// Tells the format from the content. `None` for the spec language.
pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Model, Diagnostic>> {
    let draft = if jflap::looks_like(text) {
        return Some(jflap::read(text, labels, warnings));
    } else if dot::looks_like(text) {
        dot::read(text, labels)
    } else if kiss2::looks_like(text) {
        kiss2::read(text)
    } else if beyond::compact::looks_like(text) {
        return Some(beyond::compact::read(text).map(|m| Model::Beyond(Beyond::Turing(m).into())));
    } else if beyond::text::looks_like(text) {
        return Some(
            beyond::text::read(text, warnings).map(|grammar| Model::Beyond(grammar.into())),
        );
    } else if detect::is_spec(text) {
        return detect::other_grammar(text).map(Err);
    } else {
        // A table's title may look like anything, so these are tried only once it is no table.
        let mistaken = || detect::hash_before_spec(text).or_else(|| detect::other_grammar(text));
        table::read(text).map_err(|error| mistaken().unwrap_or(error))
    };
    Some(draft.and_then(|draft| draft.finish(warnings)).map(Model::Finite))
}

/// Where `part`, which is a slice of `text`, stands in it.
pub fn place_of(text: &str, part: &str) -> Place {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Place::new(start..start + part.len())
}
