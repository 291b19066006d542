//! The slips that lie behind a table's faults, so that a message names the cause and not a symptom.

use super::grid::Cell;
use super::layout::{Table, is_corner};
use super::reader::Reader;
use crate::formats::shared::place::place_of;
use crate::formats::table::cell::{self, Marked};
use crate::support::diagnostic::Diagnostic;
use crate::support::spelling::nearest;
use crate::theory::glyphs;

pub const ACCEPTING_HELP: &str = "put one `*` before each accepting state";

/// For a table that has this `fault` because its lines are parted by a look-alike of the bar.
pub fn false_bars(text: &str, fault: &Diagnostic) -> Option<Diagnostic> {
    let is_false = |character| character != '|' && glyphs::is_bar(character);
    if let Some(place) = fault.place {
        let start = text[..place.range().start].rfind('\n').map_or(0, |at| at + 1);
        text[start..].lines().next().filter(|line| line.contains(is_false))?;
    }
    let bar = text.lines().filter_map(|line| line.matches(is_false).next()).nth(1)?;
    let error = Diagnostic::error(format!("`{bar}` looks like `|`, but does not part cells"));
    Some(error.at(place_of(text, bar)).with_help("replace it with `|`"))
}

fn undecorated(name: &str) -> &str {
    name.trim_matches(|c: char| !c.is_alphanumeric() && !"'′’".contains(c))
}

impl<'a> Reader<'a> {
    /// Refuses a first row that is a state's.
    pub(super) fn check_header(&self, table: &Table<'a>) -> Result<(), Diagnostic> {
        let Some(corner) = table.corner.as_ref().filter(|corner| !is_corner(corner)) else {
            return Ok(());
        };
        let Marked { name, starts, accepts } = Marked::parse(&corner.text);
        let names_corner = |cell: &Cell<'_>| self.targets(cell).is_err_and(|other| other == name);
        let holds_states = |cell: &Cell<'_>| self.targets(cell).is_ok() || names_corner(cell);
        let is_row = (starts && !name.is_empty())
            || table.header.iter().all(holds_states)
                && (accepts
                    || table.header.iter().any(names_corner)
                    || table.rows().any(|row| row.cells.iter().any(names_corner)));
        if is_row { Err(self.no_header(corner)) } else { Ok(()) }
    }

    fn no_header(&self, corner: &Cell<'_>) -> Diagnostic {
        let help = "add a first row such as `state, 0, 1`, or `from, input, to` for a list";
        self.error(corner, "the table has no header: its first row is a state's").with_help(help)
    }

    /// For a `name` with no row, in the `cell` of the column at `index`.
    pub(super) fn unknown_state(
        &self,
        table: &Table<'a>,
        index: usize,
        cell: &Cell<'_>,
        name: &str,
    ) -> Diagnostic {
        let names = || self.draft.states.iter().map(|state| state.name.as_str());
        // A list of transitions that begins at once: `q0, a, q1`.
        if let (0, Some(corner), [_, last]) = (index, &table.corner, &table.header[..])
            && self.known(&last.text).is_some()
            && !is_corner(corner)
        {
            return self.no_header(corner);
        }
        let core = undecorated(name);
        if let Some(row) = names().find(|other| !core.is_empty() && undecorated(other) == core) {
            let message = format!("the state `{name}` has no row, since `{row}` is another name");
            let help = "only `->`, `*` and `(F)` are marks; anything else is part of the name";
            return self.error(cell, message).with_help(help);
        }
        let help = match (nearest(name, names()), table.header.get(index)) {
            (Some(near), _) => format!("did you mean `{near}`?"),
            (None, Some(heading)) if self.holds_remarks(table, index, cell) => {
                // In a list of transitions, the inputs come first.
                let is_state = |corner: &&Cell<'_>| index == 0 && self.known(&corner.text).is_some();
                if let Some(corner) = table.corner.as_ref().filter(is_state) {
                    return self.no_header(corner);
                }
                let message = format!("the column `{}` is for a symbol, but holds no states", heading.text);
                let help = "head a column of remarks `notes`, and one of outputs `output`";
                return self.error(heading, message).with_help(help);
            }
            _ => "a cell holds `q1`, `{q0,q1}`, `q1/output`, or `-` for none; head any other column `notes`".to_owned(),
        };
        self.error(cell, format!("the state `{name}` has no row")).with_help(help)
    }

    /// One name throughout a column is more likely a state whose row was left out.
    fn holds_remarks(&self, table: &Table<'a>, index: usize, first: &Cell<'_>) -> bool {
        let cells = table.rows().filter_map(|row| row.cells.into_iter().nth(index));
        let cells: Vec<_> = cells.filter(|cell| !cell::is_none(&cell.text)).collect();
        cells.iter().all(|cell| self.targets(cell).is_err())
            && cells.iter().any(|cell| cell.text != first.text || cell.text.contains(' '))
    }

    pub(super) fn unheaded(&self, cell: &Cell<'_>) -> Diagnostic {
        let error = self.error(cell, "this cell has no symbol above it in the header");
        error.with_help("write several states as `{q0,q1}`, and head a column of remarks `notes`")
    }

    /// Where every name is set off, that is only a style.
    pub(super) fn doubt_false_marks(&mut self) {
        let states = &self.draft.states;
        let rejecting = self.set_off.iter().find(|(state, _)| !states[state.index()].accepts);
        if let Some((_, cell)) = rejecting.filter(|_| self.set_off.len() < states.len()) {
            let message = format!("`{}` is set off, but that does not make it accept", cell.source);
            let warning = Diagnostic::warning(message).at(self.place(cell));
            self.draft.warn(warning.with_help(ACCEPTING_HELP));
        }
    }
}
