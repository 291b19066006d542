//! Tables with a row to each state and a column to each symbol.

use super::columns::Column;
use super::grid::Cell;
use super::layout::{Row, Table};
use super::reader::Reader;
use crate::formats::shared::label;
use crate::formats::table::cell::{self, Heading, Marked};
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::NfaStateId;

impl<'a> Reader<'a> {
    pub(super) fn read_matrix(&mut self, table: &Table<'a>) -> Result<(), Diagnostic> {
        let states = table.rows().map(|row| self.declare(&row));
        let states: Vec<Option<NfaStateId>> = states.collect::<Result<_, _>>()?;
        self.check_header(table)?;
        let columns = self.columns(table)?;
        for (row, state) in table.rows().zip(states) {
            let Some(state) = state else { continue };
            if table.is_aligned() && row.cells.len() < columns.len() {
                let error = self.error(&row.name, "this row has fewer cells than the header");
                return Err(error.with_help("where spaces part the cells, write `-` for none"));
            }
            self.check_width(table, &row)?;
            for (index, column) in columns.iter().enumerate().take(row.cells.len()) {
                self.read_cell(table, state, &row, index, column)?;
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
            let help = "a table with a row to each transition has the header `from, input, to`";
            return Err(self.error(&row.name, message).with_help(help));
        }
        Ok(Some(state))
    }

    fn read_cell(
        &mut self,
        table: &Table<'a>,
        from: NfaStateId,
        row: &Row<'a>,
        index: usize,
        column: &Column,
    ) -> Result<(), Diagnostic> {
        let cell = &row.cells[index];
        match column {
            Column::Symbols { labels, outputs } => {
                let beside = outputs.map(|at| row.cells.get(at).map_or("", Cell::symbol));
                let unknown = |name| self.unknown_state(table, index, cell, name);
                for (to, output) in self.targets(cell).map_err(unknown)? {
                    if output.is_some() && beside.is_some() {
                        return Err(self.error(cell, "this output has a column of its own too"));
                    }
                    self.add_moves([from, to], labels, output.or(beside), cell)?;
                }
            }
            Column::Other(Heading::Output) => self.set_moore_output(from, cell.symbol(), cell),
            Column::Other(heading @ (Heading::Start | Heading::Accepting)) => {
                let error = || self.error(cell, "expected `yes` or `no` in this column");
                match (cell::flag(&cell.text).ok_or_else(error)?, heading) {
                    (true, Heading::Start) => self.draft.starts.push(from),
                    (true, _) => self.draft.states[from.index()].accepts = true,
                    (false, _) => {}
                }
            }
            Column::Unheaded if !cell.text.is_empty() => return Err(self.unheaded(cell)),
            _ => {}
        }
        Ok(())
    }

    /// The states in a cell, each with its output if it has one, or else a name that has no row.
    pub(super) fn targets<'c>(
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
}
