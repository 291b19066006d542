//! Transition tables as people type them.

pub mod cell;
mod grid;
mod layout;
mod list;

use std::borrow::Cow;

use cell::{Heading, Marked};
use grid::Cell;
use layout::{Row, Table};

use super::draft::{Draft, LabelId, Move};
use super::label::{self, Label};
use super::place_of;
use crate::diagnostic::{Diagnostic, Place};
use crate::read::names::Names;
use crate::read::spec::nearest;
use crate::theory::hash::FastMap;
use crate::theory::ids::NfaStateId;
use crate::theory::machine::Kind;

/// The cells of a row take forty times the memory of their delimiters.
const MAX_LINE_BYTES: usize = 4 << 20;
const START_HELP: &str = "put `->` before the name of the start state";

enum Column {
    Symbols(Vec<LabelId>),
    Other(Heading),
    Unheaded,
}

pub fn read(text: &str) -> Result<Draft, Diagnostic> {
    if let Some(line) = text.lines().find(|line| line.len() > MAX_LINE_BYTES) {
        let message = format!("this line passes the limit of {} MiB", MAX_LINE_BYTES >> 20);
        return Err(Diagnostic::error(message).at(place_of(text, &line[..0])));
    }
    let table = Table::find(text).ok_or_else(|| {
        Diagnostic::error("the file is in no format that can be read").with_help(
            "expected a spec, a JFLAP, DOT or KISS2 file, a grammar, or a table with a header and rows",
        )
    })?;
    let draft = Draft::new(table.hints.kind.unwrap_or(Kind::Acceptor), table.hints);
    let mut reader =
        Reader { text, draft, states: Names::default(), with_output: None, without_output: None };
    match list::Columns::find(&table) {
        Some(columns) => reader.read_list(&table, &columns)?,
        None => reader.read_matrix(&table)?,
    }
    reader.finish(&table)
}

struct Reader<'a> {
    text: &'a str,
    draft: Draft,
    states: Names<'a>,
    /// The first cell with a Mealy output, and the first without.
    with_output: Option<Place>,
    without_output: Option<Place>,
}

impl<'a> Reader<'a> {
    fn place(&self, cell: &Cell<'_>) -> Place {
        place_of(self.text, cell.source)
    }

    fn error(&self, cell: &Cell<'_>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.place(cell))
    }

    fn read_matrix(&mut self, table: &Table<'a>) -> Result<(), Diagnostic> {
        let states = table.rows().map(|row| self.declare(&row));
        let states: Vec<Option<NfaStateId>> = states.collect::<Result<_, _>>()?;
        let columns = self.columns(table)?;
        for (row, state) in table.rows().zip(states) {
            let Some(state) = state else { continue };
            if table.is_aligned() && row.cells.len() < columns.len() {
                let error = self.error(&row.name, "this row has fewer cells than the header");
                return Err(error.with_help("where spaces part the cells, write `-` for none"));
            }
            for (index, cell) in row.cells.iter().enumerate() {
                self.read_cell(state, cell, columns.get(index).unwrap_or(&Column::Unheaded))?;
            }
        }
        Ok(())
    }

    /// `None` for a line of prose.
    fn declare(&mut self, row: &Row<'a>) -> Result<Option<NfaStateId>, Diagnostic> {
        let marked = Marked::parse(&row.name.text);
        let is_bare = !marked.name.starts_with(['\'', '{', '[']);
        let is_prose = is_bare && marked.name.contains(' ') && !marked.name.contains('/');
        if row.cells.is_empty() && is_prose && (!marked.accepts || marked.name.contains(['=', ':']))
        {
            let warning = Diagnostic::warning("this line is taken for a note, not a state");
            let help = "a state with no transitions needs a `-` in one of its cells";
            self.draft.warn(warning.at(self.place(&row.name)).with_help(help));
            return Ok(None);
        }
        let count = self.draft.states.len();
        let state = self.state(&row.name)?;
        if self.draft.states.len() == count {
            let message = format!("the state `{}` has a second row", marked.name);
            return Err(self.error(&row.name, message));
        }
        Ok(Some(state))
    }

    /// The state that a cell names, with the cell's marks and any Moore output after a slash.
    fn state(&mut self, cell: &Cell<'a>) -> Result<NfaStateId, Diagnostic> {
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
        let state = self.draft.state(&mut self.states, key, &label::name(name))?;
        self.draft.starts.extend(marked.starts.then_some(state));
        self.draft.states[state.index()].accepts |= marked.accepts;
        if let Some((_, output)) = split {
            self.set_moore_output(state, output, cell);
        }
        Ok(state)
    }

    fn set_moore_output(&mut self, state: NfaStateId, output: &str, cell: &Cell<'_>) {
        self.draft.kind = Kind::Moore;
        let output = self.draft.output(output_text(output), self.place(cell));
        self.draft.states[state.index()].output = output;
    }

    fn columns(&mut self, table: &Table<'a>) -> Result<Vec<Column>, Diagnostic> {
        let headings: Vec<_> = table.header.iter().map(|cell| cell::heading(&cell.text)).collect();
        // `start` or `out` is a symbol after all if its column holds states.
        let mut holds_states = vec![true; headings.len()];
        let mut is_filled = vec![false; headings.len()];
        for row in table.rows().take_while(|_| headings.iter().any(Option::is_some)) {
            let cells = row.cells.iter().take(headings.len()).enumerate();
            for (index, cell) in cells.filter(|(_, cell)| !cell::is_none(&cell.text)) {
                is_filled[index] = true;
                holds_states[index] &= headings[index].is_some()
                    && self.targets(cell).is_ok()
                    && cell::flag(&cell.text).is_none();
            }
        }
        let mut headed: FastMap<LabelId, usize> = FastMap::default();
        let mut columns = Vec::new();
        for (index, cell) in table.header.iter().enumerate() {
            let is_symbol = holds_states[index] && is_filled[index];
            columns.push(match headings[index] {
                _ if cell.text.is_empty() => Column::Unheaded,
                Some(Heading::State | Heading::Input | Heading::Next) | None => {
                    self.symbol_column(cell, index, &mut headed)?
                }
                Some(_) if is_symbol && !cell.text.eq_ignore_ascii_case("output") => {
                    self.symbol_column(cell, index, &mut headed)?
                }
                Some(heading) => Column::Other(heading),
            });
        }
        Ok(columns)
    }

    fn symbol_column(
        &mut self,
        cell: &Cell<'_>,
        index: usize,
        headed: &mut FastMap<LabelId, usize>,
    ) -> Result<Column, Diagnostic> {
        let labels = self.labels(cell);
        if labels.iter().any(|&label| *headed.get_or_insert(label, index) != index) {
            let error = self.error(cell, "a symbol of this column heads an earlier one too");
            return Err(error.with_help("write a Mealy output beside its state, as `q1/out`"));
        }
        Ok(Column::Symbols(labels))
    }

    fn labels(&mut self, cell: &Cell<'_>) -> Vec<LabelId> {
        let (labels, place) = (cell::symbols(&cell.text), self.place(cell));
        let is_spaced_list = |name: &str| {
            let mut items = name.split([' ', '|', ';']).filter(|item| !item.is_empty());
            items.clone().count() > 1 && items.all(|item| item.chars().count() == 1)
        };
        if let [Label::Symbol(name)] = &labels[..]
            && *name == cell.text
            && (is_spaced_list(name) || label::list(name).is_some())
        {
            let message = format!("`{name}` looks like a list, but is read as one symbol");
            self.draft.warn(Diagnostic::warning(message).at(place).with_help("list with commas"));
        }
        labels.iter().map(|label| self.draft.label(label, place)).collect()
    }

    fn read_cell(
        &mut self,
        from: NfaStateId,
        cell: &Cell<'_>,
        column: &Column,
    ) -> Result<(), Diagnostic> {
        match column {
            Column::Symbols(labels) => {
                for (to, output) in
                    self.targets(cell).map_err(|name| self.unknown_state(cell, name))?
                {
                    self.add_moves([from, to], labels, output, cell)?;
                }
            }
            Column::Other(Heading::Output) => self.set_moore_output(from, &cell.text, cell),
            Column::Other(heading @ (Heading::Start | Heading::Accepting)) => {
                let error = || self.error(cell, "expected `yes` or `no` in this column");
                match (cell::flag(&cell.text).ok_or_else(error)?, heading) {
                    (true, Heading::Start) => self.draft.starts.push(from),
                    (true, _) => self.draft.states[from.index()].accepts = true,
                    (false, _) => {}
                }
            }
            Column::Unheaded if !cell.text.is_empty() => {
                let error = self.error(cell, "this cell has no symbol above it in the header");
                return Err(error.with_help("write several states as `{q0,q1}`"));
            }
            _ => {}
        }
        Ok(())
    }

    fn add_moves(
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

    fn known(&self, name: &str) -> Option<NfaStateId> {
        self.states.get(&cell::key(Marked::parse(name).name))
    }

    /// The states in a cell, each with its output if it has one, or else a name that has no row.
    fn targets<'c>(
        &self,
        cell: &'c Cell<'_>,
    ) -> Result<Vec<(NfaStateId, Option<&'c str>)>, &'c str> {
        let text: &str = &cell.text;
        if let Some(state) = self.known(text).filter(|_| !text.is_empty()) {
            return Ok(vec![(state, None)]);
        }
        let inside = cell::bracketed(text).unwrap_or(text);
        let mut items = label::items(inside, b",;");
        let with_output =
            items.iter().filter(|item| label::split_output(item, "/").is_some()).count();
        // A comma may be part of an output.
        if (1..items.len()).contains(&with_output) {
            items = vec![inside];
        } else if items.len() == 1 && with_output == 0 && self.known(inside).is_none() {
            items = label::items(inside, b" ");
        }
        let target = |item: &'c str| {
            let split = label::split_output(item, "/");
            let name = split.map_or(item, |(name, _)| name);
            match self.known(name).filter(|_| !name.is_empty()) {
                None if cell::is_none(name) => None,
                None => Some(Err(name)),
                Some(state) => Some(Ok((state, split.map(|(_, output)| output)))),
            }
        };
        items.into_iter().filter_map(target).collect()
    }

    fn unknown_state(&self, cell: &Cell<'_>, name: &str) -> Diagnostic {
        let names = self.draft.states.iter().map(|state| state.name.as_str());
        let help = match nearest(name, names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "a cell holds `q1`, `{q0,q1}`, `q1/output`, or `-` for none; head any other column `notes`".to_owned(),
        };
        self.error(cell, format!("the state `{name}` has no row")).with_help(help)
    }

    fn finish(mut self, table: &Table<'a>) -> Result<Draft, Diagnostic> {
        let first = table.rows().next().filter(|_| !self.draft.states.is_empty());
        let first = first.ok_or_else(|| Diagnostic::error("the table has no states"))?;
        let place = self.place(&first.name);
        match (self.with_output, self.without_output, self.draft.kind) {
            (Some(place), _, Kind::Moore) => {
                let message = "this transition has an output, but so have the states";
                return Err(Diagnostic::error(message).at(place));
            }
            (Some(_), Some(place), _) => {
                let error = Diagnostic::error("this transition has no output, but others have");
                return Err(error.at(place).with_help("write `q1/ε` for no output"));
            }
            (Some(_), None, _) => self.draft.kind = Kind::Mealy,
            _ => {}
        }
        self.draft.guess_start(NfaStateId(0), place, START_HELP);
        let has_accepting = self.draft.states.iter().any(|state| state.accepts);
        if self.draft.kind == Kind::Acceptor && !has_accepting {
            let warning = Diagnostic::warning("no state is marked as accepting");
            self.draft.warn(warning.at(place).with_help("put `*` before each accepting state"));
        } else if self.draft.kind != Kind::Acceptor && has_accepting && !self.draft.hints.ends {
            let message = "the table has outputs, so its accepting marks mean nothing";
            self.draft.warn(Diagnostic::warning(message).at(place));
        }
        Ok(self.draft)
    }
}

fn output_text(text: &str) -> Cow<'_, str> {
    if cell::is_none(text) { "".into() } else { label::output(text) }
}
