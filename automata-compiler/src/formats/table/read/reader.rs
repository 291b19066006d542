//! A table half read: its states so far, and the steps that every layout of table takes.

use std::borrow::Cow;

use super::grid::Cell;
use super::layout::{Row, Table};
use crate::formats::shared::draft::{Draft, LabelId, Move};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::formats::table::cell::{self, Marked};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::syntax::names::Names;
use crate::theory::finite::Kind;

pub struct Reader<'a> {
    pub text: &'a str,
    pub draft: Draft,
    pub states: Names<'a>,
    /// The first cell with a Mealy output, and the first without.
    pub with_output: Option<Place>,
    pub without_output: Option<Place>,
    /// The states whose names are set off as if to mark them.
    pub set_off: Vec<(NfaStateId, Cell<'a>)>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, hints: Hints) -> Self {
        Self {
            text,
            draft: Draft::new(hints.kind.unwrap_or(Kind::Acceptor), hints),
            states: Names::default(),
            with_output: None,
            without_output: None,
            set_off: Vec::new(),
        }
    }

    pub fn place(&self, cell: &Cell<'_>) -> Place {
        place_of(self.text, cell.source)
    }

    pub fn error(&self, cell: &Cell<'_>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.place(cell))
    }

    /// Only a remark may run on past the header, since it may hold the delimiter.
    pub fn check_width(&self, table: &Table<'a>, row: &Row<'a>) -> Result<(), Diagnostic> {
        let extra = row.cells.iter().skip(table.header.len()).find(|cell| !cell.text.is_empty());
        match extra.filter(|_| !table.ends_in_notes) {
            Some(cell) => Err(self.unheaded(cell)),
            None => Ok(()),
        }
    }

    /// The state that a cell names, with the cell's marks and any Moore output after a slash.
    pub fn state(&mut self, cell: &Cell<'a>) -> Result<NfaStateId, Diagnostic> {
        let marked = Marked::parse(&cell.text);
        let split = label::split_output(marked.name, "/");
        let name = split.map_or(marked.name, |(name, _)| name);
        if name.is_empty() {
            return Err(self.error(cell, "this row does not begin with the name of a state"));
        }
        let key = cell::key(name);
        let key = cell
            .source
            .strip_suffix(&*key)
            .map_or_else(|| key.to_string().into(), |marks| cell.source[marks.len()..].into());
        let count = self.draft.states.len();
        let state = self.draft.state(&mut self.states, key, &label::name(name))?;
        self.draft.starts.extend(marked.starts.then_some(state));
        self.draft.states[state.index()].accepts |= marked.accepts;
        if state.index() == count && is_set_off(cell, name) {
            self.set_off.push((state, cell.clone()));
        }
        if let Some((_, output)) = split {
            self.set_moore_output(state, output, cell);
        }
        Ok(state)
    }

    pub fn set_moore_output(&mut self, state: NfaStateId, output: &str, cell: &Cell<'_>) {
        self.draft.kind = Kind::Moore;
        let output = self.draft.output(output_text(output), self.place(cell));
        self.draft.states[state.index()].output = output;
    }

    pub fn add_moves(
        &mut self,
        [from, to]: [NfaStateId; 2],
        labels: &[LabelId],
        output: Option<&str>,
        cell: &Cell<'_>,
    ) -> Result<(), Diagnostic> {
        let place = self.place(cell);
        let seen = if output.is_some() { &mut self.with_output } else { &mut self.without_output };
        seen.get_or_insert(place);
        let output =
            output.map_or(Draft::NO_OUTPUT, |text| self.draft.output(output_text(text), place));
        labels
            .iter()
            .try_for_each(|&label| self.draft.add_move(Move { from, to, label, output, place }))
    }

    pub fn known(&self, name: &str) -> Option<NfaStateId> {
        self.states.get(&cell::key(Marked::parse(name).name))
    }

    pub fn has_accepting(&self) -> bool {
        self.draft.has_accepting()
    }
}

fn output_text(text: &str) -> Cow<'_, str> {
    if cell::is_none(text) { "".into() } else { label::output(text) }
}

/// Whether a name is emphasised, or in parentheses like a double circle.
fn is_set_off(cell: &Cell<'_>, name: &str) -> bool {
    let is_emphasised = cell.source.matches('*').count() > cell.text.matches('*').count();
    is_emphasised || (name.starts_with('(') && name.ends_with(')') && !name.contains([',', ' ']))
}
