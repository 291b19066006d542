//! Reads a file in whichever format its content shows.

use super::labels::Labels;
use super::list::READERS;
use super::reader::{Evidence, Model};
use super::shared::near_miss;
use crate::support::diagnostic::Diagnostic;

/// `None` for the spec language.
pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Model, Diagnostic>> {
    let find = |evidence| {
        READERS.iter().find(|reader| reader.evidence == evidence && (reader.looks_like)(text))
    };
    let reader = match find(Evidence::Opening).or_else(|| find(Evidence::Shape)) {
        Some(reader) => reader,
        None if near_miss::is_spec(text) => return near_miss::other_grammar(text).map(Err),
        None => find(Evidence::Elimination)?,
    };
    Some((reader.read)(text, labels, warnings))
}
