//! The grammars, pushdown automata and Turing machines of JFLAP.

mod actions;
mod blocks;
mod grammar;
mod graph;
mod labels;
mod pushdown;
mod turing;

use crate::diagnostic::{Diagnostic, Place};
use crate::read::files::xml::Node;
use crate::read::labels::Labels;
use crate::theory::beyond::Beyond;

/// JFLAP keeps these out of its files, and passes over attributes of `<structure>`.
pub const EMPTY_STACK_ATTRIBUTE: (&str, &str) = ("accept-by", "empty-stack");
pub const BOUNDED_ATTRIBUTE: (&str, &str) = ("tape", "bounded");
/// What the stack holds at first, before version 8.
pub const BOTTOM: char = 'Z';
pub const BLANK: char = '□';

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Schema {
    /// That of versions 4 to 7.
    Classic,
    Version8,
}

/// `None` for a type of file that is not one of these.
pub fn read(
    kind: &str,
    schema: Schema,
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Beyond, Diagnostic>> {
    Some(match (kind, schema) {
        ("grammar", Schema::Classic) => grammar::classic(root, warnings),
        ("grammar", Schema::Version8) => grammar::version8(root, warnings),
        ("pda", _) => pushdown::read(root, schema, labels, warnings).map(Beyond::Pushdown),
        ("turing", _) | ("turingbb", Schema::Classic) | ("block_tm", Schema::Version8) => {
            turing::read(root, schema, warnings).map(Beyond::Turing)
        }
        _ => return None,
    })
}

fn has(root: Node<'_, '_>, (name, value): (&str, &str)) -> bool {
    root.attribute(name) == Some(value)
}

/// The warning for an input symbol of several characters.
fn spelt_out((symbol, place): (&str, Place)) -> Diagnostic {
    let message = format!("`{symbol}` is one symbol in JFLAP, but is read as its characters");
    Diagnostic::warning(message).at(place)
}
