//! The states that a table declares, and which of them its arms lead to.

use std::borrow::Cow;

use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::syntax::names::Names;
use crate::syntax::spec::cursor::{Cursor, Parsed, unknown};

/// The states of a table, by name.
#[derive(Default)]
pub struct StateNames<'a> {
    ids: Names<'a>,
    pub names: Vec<Cow<'a, str>>,
    /// For each state, where it is declared.
    pub places: Vec<Place>,
    /// Whether a start or an arm names it. Apart from the places, this fits in the cache.
    pub is_used: Vec<bool>,
}

impl<'a> StateNames<'a> {
    /// Passes over those that are declared already.
    pub fn declare_all(&mut self, names: impl Iterator<Item = Cursor<'a>>) {
        for mut written in names {
            let (place, id) = (written.place(), NfaStateId::new(self.names.len()));
            let Ok(name) = written.label("a state") else { continue };
            if self.ids.get_or_insert(name.clone(), id) == id {
                self.names.push(name);
                self.places.push(place);
                self.is_used.push(false);
            }
        }
    }

    pub fn find(&self, cursor: &mut Cursor<'a>) -> Parsed<NfaStateId> {
        let (place, name) = (cursor.place(), cursor.label("a state")?);
        self.ids.get(&name).ok_or_else(|| self.unknown(&name, place, self.names.len()))
    }

    pub fn target(&mut self, cursor: &mut Cursor<'a>) -> Parsed<NfaStateId> {
        let id = self.find(cursor)?;
        self.is_used[id.index()] = true;
        Ok(id)
    }

    pub fn unknown(&self, name: &str, place: Place, candidates: usize) -> Diagnostic {
        let mut error =
            unknown("state", name, place, self.names[..candidates].iter().map(|name| &**name));
        error.help.get_or_insert_with(|| {
            format!("a state with no arms is written `{} {{}}`", name.escape_debug())
        });
        error
    }

    pub fn error(&self, state: NfaStateId, what: impl std::fmt::Display) -> Diagnostic {
        let message = format!("state `{}` {what}", self.names[state.index()].escape_debug());
        Diagnostic::error(message).at(self.places[state.index()])
    }
}
