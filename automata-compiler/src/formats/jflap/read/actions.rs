//! What a Turing transition of JFLAP 8 does. It has no variables, and wildcards only between blocks.

use super::graph::place_of;
use super::xml::{self, Node};
use crate::support::diagnostic::Diagnostic;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Action, Shift};

/// One for each tape.
pub fn on_tapes(transition: Node<'_, '_>, tapes: usize) -> Result<Vec<Action>, Diagnostic> {
    let action = |tape| {
        let [read, write, shift] = ["read", "write", "move"].map(|name| format!("{name}{tape}"));
        let symbol = |name: &str| field(transition, name, "one character", character);
        Ok(Action {
            read: SymbolSet::single(symbol(&read)?),
            write: Some(symbol(&write)?),
            shift: field(transition, &shift, "the move L, R or S", Shift::from_letter)?,
        })
    };
    (0..tapes).map(action).collect()
}

pub fn between_blocks(transition: Node<'_, '_>) -> Result<Action, Diagnostic> {
    let one = |text: &str| character(text).map(SymbolSet::single);
    let symbols = |text: &str| match text.strip_prefix('!') {
        Some(excluded) => Some(SymbolSet::chars().difference(&one(excluded)?)),
        None if text == "~" => Some(SymbolSet::chars()),
        None => one(text),
    };
    field(transition, "read", "one character, `~` or `!x`", symbols).map(look)
}

/// Reads one of these symbols and changes nothing.
pub fn look(read: SymbolSet) -> Action {
    Action { read, write: None, shift: Shift::Stay }
}

fn character(text: &str) -> Option<u32> {
    text.parse::<char>().ok().map(u32::from)
}

fn field<T>(
    transition: Node<'_, '_>,
    name: &str,
    expected: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<T, Diagnostic> {
    let text = xml::text(transition, name);
    parse(text).ok_or_else(|| {
        let message = format!("expected {expected} in `<{name}>`, found `{text}`");
        Diagnostic::error(message).at(place_of(transition, name))
    })
}
