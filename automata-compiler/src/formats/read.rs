//! Machine files of other tools: JFLAP, Graphviz, KISS2 and transition tables.

use super::busy_beaver::read as busy_beaver;
use super::detect;
use super::dot::read as dot;
use super::jflap::read as jflap;
use super::kiss2::read as kiss2;
use super::labels::Labels;
use super::plain_grammar::read as plain_grammar;
use super::shared::draft::Finite;
use super::table::read as table;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::theory::grammar::AnyGrammar;
use crate::theory::pushdown::Pushdown;
use crate::theory::turing::Turing;

pub const LIST_HELP: &str = "give each symbol a transition, or read the file with `--labels lists`";

/// What a file holds.
pub enum Model {
    Finite(Finite),
    Grammar(AnyGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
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
    } else if busy_beaver::looks_like(text) {
        return Some(busy_beaver::read(text).map(Model::Turing));
    } else if plain_grammar::looks_like(text) {
        return Some(plain_grammar::read(text, warnings).map(Model::Grammar));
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
