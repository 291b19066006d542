//! Tables with a row to each transition: state, input, next state and perhaps output.

use super::grid::Cell;
use super::layout::Table;
use super::reader::Reader;
use crate::formats::table::cell::{self, Heading};
use crate::support::diagnostic::Diagnostic;

/// Positions among the cells after the state's own.
pub struct Columns {
    input: usize,
    next: usize,
    output: Option<usize>,
}

impl Columns {
    /// `None` for a table with a column to each symbol. The error is a heading that no list has.
    pub fn find<'t, 'a>(table: &'t Table<'a>) -> Option<Result<Self, &'t Cell<'a>>> {
        let headings: Vec<_> = table.header.iter().map(|cell| cell::heading(&cell.text)).collect();
        let position = |heading| headings.iter().position(|&found| found == Some(heading));
        let is_extra = |heading: &Option<Heading>| {
            !matches!(
                heading,
                Some(Heading::Input | Heading::Next | Heading::Output | Heading::Note)
            )
        };
        let (input, next) = (position(Heading::Input)?, position(Heading::Next)?);
        Some(match headings.iter().position(is_extra) {
            Some(extra) => Err(&table.header[extra]),
            None => Ok(Self { input, next, output: position(Heading::Output) }),
        })
    }
}

impl<'a> Reader<'a> {
    pub(super) fn read_list(
        &mut self,
        table: &Table<'a>,
        columns: &Columns,
    ) -> Result<(), Diagnostic> {
        for row in table.rows() {
            let from = self.state(&row.name)?;
            self.check_width(table, &row)?;
            let filled = |column: usize| row.cells.get(column).filter(|cell| !cell.text.is_empty());
            let Some(next) = filled(columns.next).filter(|next| !cell::is_none(&next.text)) else {
                continue;
            };
            let input = filled(columns.input).ok_or_else(|| {
                self.error(next, "this transition has no input")
                    .with_help("write `ε` for an ε move")
            })?;
            let (to, labels) = (self.state(next)?, self.labels(input));
            let output = columns.output.map(|column| filled(column).map_or("", |cell| &cell.text));
            self.add_moves([from, to], &labels, output, next)?;
        }
        self.draft.doubt_case();
        Ok(())
    }
}
