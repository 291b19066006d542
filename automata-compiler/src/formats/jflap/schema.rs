//! JFLAP's conventions, and ours for what its files cannot say.

use super::read::xml::Node;
use crate::support::diagnostic::{Diagnostic, Place};

/// The attribute of `<structure>` that holds our own hints. JFLAP passes over it.
pub const HINT_ATTRIBUTE: &str = "automata";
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

pub fn has(root: Node<'_, '_>, (name, value): (&str, &str)) -> bool {
    root.attribute(name) == Some(value)
}

/// The warning for an input symbol of several characters.
pub fn spelt_out((symbol, place): (&str, Place)) -> Diagnostic {
    let message = format!("`{symbol}` is one symbol in JFLAP, but is read as its characters");
    Diagnostic::warning(message).at(place)
}
