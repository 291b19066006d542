//! Where a table's header is, and where each row's cells begin.

use super::grid::{Cell, Rows};
use crate::formats::shared::hints::Hints;
use crate::formats::table::cell::{self, Heading, Marked};

/// How many rows are looked at to find the header.
const SAMPLE_ROWS: usize = 40;
const MAX_HEADER_ROWS: usize = 3;

#[derive(Clone)]
pub struct Table<'a> {
    /// The heading of each column after the one that names the states.
    pub header: Vec<Cell<'a>>,
    /// The rows above the header that belong to it, over the same columns.
    pub upper: Vec<Vec<Cell<'a>>>,
    /// The heading of the names.
    pub corner: Option<Cell<'a>>,
    pub ends_in_notes: bool,
    pub hints: Hints,
    body: Body<'a>,
}

#[derive(Clone)]
enum Body<'a> {
    /// As the file has it, read afresh for each pass.
    Lines {
        rows: Rows<'a>,
        /// The column of the names. Those before it are blank, or hold marks.
        name_column: usize,
        /// Where the file has the names, if the header puts them after other columns.
        moved_from: Option<usize>,
    },
    /// Put together from a table of another shape.
    Cells(Vec<Row<'a>>),
}

/// A state's own cell with its marks, and the cells under the header.
#[derive(Clone)]
pub struct Row<'a> {
    pub name: Cell<'a>,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Table<'a> {
    /// `None` where there is no header with a row below it.
    pub fn find(mut rows: Rows<'a>) -> Option<Self> {
        let is_aligned = rows.is_aligned();
        let sample = rows.clone().take(SAMPLE_ROWS).map(|row| with_marks_joined(row, is_aligned));
        let sample: Vec<Vec<Cell<'a>>> = sample.collect();
        let position = header_position(&sample)?;
        let body = sample.get(position + 1..).filter(|body| !body.is_empty())?;
        let name_column = body.iter().filter_map(|row| first_name(row)).min().unwrap_or(0);
        rows.nth(position);

        let mut header = sample[position].clone();
        if let Some(above) = position.checked_sub(1).map(|above| &sample[above]) {
            inherit_headings(&mut header, above, name_column);
        }
        let is_states = |cell: &Cell<'_>| cell::heading(&cell.text) == Some(Heading::State);
        let moved_from = header.iter().position(is_states).filter(|&column| column > name_column);
        let moved_from = moved_from.filter(|_| !is_corner(&header[name_column]));
        move_names(&mut header, moved_from, name_column);
        let lacks_corner = (is_aligned || !header.get(name_column).is_some_and(is_corner))
            && body.iter().all(|row| row.len() == header.len() + 1)
            && header.iter().all(|cell| heads_cells(cell) && !is_corner(cell));
        let corner = (!lacks_corner).then(|| joined(header.iter().take(name_column + 1).cloned()));
        let hints = header.get(name_column).and_then(|corner| {
            Hints::parse(corner.text.strip_prefix("state (")?.strip_suffix(')')?)
        });
        let upper = sample[position.saturating_sub(MAX_HEADER_ROWS - 1)..position].iter();
        let upper = upper.filter_map(|row| Some(row.get(name_column + 1..)?.to_vec())).collect();
        header.drain(..if lacks_corner { 0 } else { header.len().min(name_column + 1) });
        let last = header.last().and_then(|last| cell::heading(&last.text));
        Some(Self {
            header,
            ends_in_notes: last == Some(Heading::Note),
            upper,
            corner,
            hints: hints.unwrap_or_default(),
            body: Body::Lines { rows, name_column, moved_from },
        })
    }

    /// A table of these cells, whose header has one row.
    pub fn of_cells(header: Vec<Cell<'a>>, rows: Vec<Row<'a>>, hints: Hints) -> Self {
        let last = header.last().and_then(|last| cell::heading(&last.text));
        let ends_in_notes = last == Some(Heading::Note);
        Self {
            header,
            upper: Vec::new(),
            corner: None,
            ends_in_notes,
            hints,
            body: Body::Cells(rows),
        }
    }

    pub fn is_aligned(&self) -> bool {
        matches!(&self.body, Body::Lines { rows, .. } if rows.is_aligned())
    }

    pub fn rows(&self) -> Box<dyn Iterator<Item = Row<'a>> + '_> {
        let (rows, name_column, moved_from) = match &self.body {
            Body::Lines { rows, name_column, moved_from } => {
                (rows.clone(), *name_column, *moved_from)
            }
            Body::Cells(rows) => return Box::new(rows.iter().cloned()),
        };
        let is_aligned = rows.is_aligned();
        Box::new(rows.filter(|row| !is_comment(row)).map(move |row| {
            let mut cells = with_marks_joined(row, is_aligned);
            move_names(&mut cells, moved_from, name_column);
            let name = joined(cells.drain(..cells.len().min(name_column + 1)));
            Row { name, cells }
        }))
    }
}

fn move_names(row: &mut [Cell<'_>], from: Option<usize>, to: usize) {
    if let Some(cells) = from.and_then(|from| row.get_mut(to..=from)) {
        cells.rotate_right(1);
    }
}

pub fn is_comment(row: &[Cell<'_>]) -> bool {
    let text = &row[0].text;
    text.starts_with("# ") || text.starts_with("//") || (row.len() == 1 && text.starts_with('#'))
}

fn is_blank_or_mark(cell: &Cell<'_>) -> bool {
    Marked::parse(&cell.text).name.is_empty()
}

fn first_name(row: &[Cell<'_>]) -> Option<usize> {
    row.iter().position(|cell| !is_blank_or_mark(cell)).filter(|_| row.len() > 1)
}

/// One cell with the text of several, at the place of the last.
pub fn joined<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Cell<'a> {
    let join = |before: Cell<'a>, cell: Cell<'a>| Cell {
        text: format!("{}{}", before.text, cell.text).into(),
        source: if cell.text.is_empty() { before.source } else { cell.source },
    };
    cells.reduce(join).expect("a row has a cell")
}

/// Spaces part `-> q0` into two cells.
pub fn with_marks_joined(mut row: Vec<Cell<'_>>, is_aligned: bool) -> Vec<Cell<'_>> {
    if let Some(name) = first_name(&row).filter(|_| is_aligned) {
        let last = name + usize::from(row.get(name + 1).is_some_and(|cell| cell.text == "(F)"));
        let cell = joined(row.drain(..=last));
        row.insert(0, cell);
    }
    row
}

pub fn is_corner(cell: &Cell<'_>) -> bool {
    let text = cell.text.to_lowercase();
    let first_word = text.split([' ', '\\', '/', '(']).next().unwrap_or_default();
    let is_titled =
        text.contains(['\\', '/', '(']) && matches!(first_word, "state" | "states" | "δ");
    text.is_empty() || is_titled || cell::heading(&text) == Some(Heading::State)
}

fn is_output(cell: &Cell<'_>) -> bool {
    cell::heading(&cell.text) == Some(Heading::Output)
}

/// Whether it may be in a header that has nothing above the names.
fn heads_cells(cell: &Cell<'_>) -> bool {
    cell.text.chars().count() == 1 || is_output(cell)
}

fn is_start_row(row: &[Cell<'_>]) -> bool {
    let marked = Marked::parse(&row[0].text);
    row.len() > 1 && marked.starts && !marked.name.contains(' ')
}

/// The last row above the states that has a corner cell, or else the first row of full width.
fn header_position(sample: &[Vec<Cell<'_>>]) -> Option<usize> {
    let is_marked = |row: &[Cell<'_>]| {
        let first = row.iter().find(|cell| !cell.text.is_empty());
        row.len() > 1
            && first.map(|cell| Marked::parse(&cell.text)).is_some_and(|m| m.starts || m.accepts)
    };
    let body = sample.iter().skip(1).position(|row| is_marked(row)).map_or(sample.len(), |n| n + 1);
    let above = &sample[..body];
    let name_column = sample.iter().rev().take(sample.len().div_ceil(2));
    let name_column = name_column.filter_map(|row| first_name(row)).min().unwrap_or(0);
    let has_corner = |row: &Vec<Cell<'_>>| {
        row.len() > name_column + 1 && is_corner(&row[name_column]) && !is_comment(row)
    };
    if let Some(first) = above.iter().position(has_corner) {
        let is_continued = |row: &&Vec<Cell<'_>>| {
            has_corner(row) && (row[name_column].text.is_empty() || row.iter().any(is_output))
        };
        let most = (MAX_HEADER_ROWS - 1).min(sample.len().saturating_sub(first + 2));
        return Some(first + above[first + 1..].iter().take(most).take_while(is_continued).count());
    } else if sample.first().is_some_and(|row| is_start_row(row)) {
        // It is no title, though it may turn out to be no header either.
        return Some(0);
    }
    let width = sample[body.min(sample.len().checked_sub(1)?)..]
        .iter()
        .map(Vec::len)
        .max()
        .unwrap_or(0)
        .max(2);
    let candidates =
        || above.iter().enumerate().filter(|(_, row)| row.len() > 1 && !is_comment(row));
    let is_exact = |row: &[Cell<'_>]| row.len() == width;
    let lacks_corner = |row: &[Cell<'_>]| row.len() + 1 == width && row.iter().all(heads_cells);
    let fitting = candidates().find(|(_, row)| is_exact(row) || lacks_corner(row));
    fitting.or_else(|| candidates().next()).map(|(position, _)| position)
}

/// In a header of two rows, `Output` stands in the upper one only.
fn inherit_headings<'a>(header: &mut Vec<Cell<'a>>, above: &[Cell<'a>], name_column: usize) {
    for (column, cell) in above.iter().enumerate().skip(name_column + 1) {
        if cell::heading(&cell.text).is_some_and(|heading| heading != Heading::Next) {
            if column == header.len() {
                header.push(cell.clone());
            } else if let Some(own) = header.get_mut(column).filter(|own| own.text.is_empty()) {
                *own = cell.clone();
            }
        }
    }
}
