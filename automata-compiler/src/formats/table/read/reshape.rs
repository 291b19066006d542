//! Tables of other shapes, put into the usual one.

use super::grid::Cell;
use super::layout::{Row, Table};
use super::phrases;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::formats::table::cell::{self, Heading, Marked};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;

/// Rows may be short, so turning a table can make more cells than it had.
const MAX_CELLS: usize = 4_000_000;

/// What a state or a symbol is matched by.
fn key(text: &str) -> String {
    let name = Marked::parse(text).name;
    let name = phrases::split(name).map_or(name, |(_, symbol)| symbol);
    cell::key(label::split_output(name, "/").map_or(name, |(name, _)| name)).into_owned()
}

fn keys<'c>(cells: impl Iterator<Item = &'c Cell<'c>>) -> FastMap<String, ()> {
    cells.filter(|cell| !cell.text.is_empty()).map(|cell| (key(&cell.text), ())).collect()
}

fn blank<'a>(beside: &Cell<'a>) -> Cell<'a> {
    Cell { text: "".into(), source: &beside.source[..0] }
}

/// `None` unless the cells name the headings of columns more often than those of rows.
pub fn turned<'a>(table: &Table<'a>) -> Option<Table<'a>> {
    let rows: Vec<Row<'a>> = table.rows().filter(|row| !row.cells.is_empty()).collect();
    // The marks of the states can make their row seem the first of the body.
    if let [first, others @ ..] = &rows[..]
        && first.name.text.is_empty()
        && table.corner.is_some()
    {
        let mut lower = Table::of_cells(first.cells.clone(), others.to_vec(), table.hints);
        lower.upper.push(table.header.clone());
        return turned(&lower);
    }
    let is_start = |cell: &Cell<'_>| Marked::parse(&cell.text).starts && cell.text.len() > 1;
    if rows.iter().map(|row| &row.name).chain(&table.corner).any(is_start) {
        return None;
    }
    let (across, down) = (keys(table.header.iter()), keys(rows.iter().map(|row| &row.name)));
    let has_states = |row: &&Row<'a>| {
        cell::heading(&row.name.text).is_none() && !cell::may_be_outputs(&row.name.text)
    };
    let is_symbol = |row: &&Row<'a>| {
        row.cells.iter().all(|cell| {
            cell::is_none(&cell.text)
                || across.contains_key(&key(&cell.text))
                || cell.text.contains(['{', ','])
        })
    };
    let cells =
        rows.iter().filter(|row| has_states(row) || is_symbol(row)).flat_map(|row| &row.cells);
    let names = cells
        .flat_map(|cell| label::items(cell::bracketed(&cell.text).unwrap_or(&cell.text), b",;"));
    let (mut all, mut for_across, mut for_down) = (0, 0, 0);
    for name in names.filter(|name| !cell::is_none(name)).map(key) {
        all += 1;
        for_across += usize::from(across.contains_key(&name));
        for_down += usize::from(down.contains_key(&name));
    }
    (for_across > for_down && 2 * for_across > all).then(|| transposed(table))?
}

/// Rows become columns. A full row above the states has a Moore machine's outputs.
pub fn transposed<'a>(table: &Table<'a>) -> Option<Table<'a>> {
    let mut rows: Vec<Row<'a>> = table.rows().filter(|row| !row.cells.is_empty()).collect();
    let is_full = |row: &&Vec<Cell<'a>>| {
        row.len() == table.header.len()
            && row.len() > 1
            && row.iter().all(|cell| !cell.text.is_empty())
    };
    if let Some(outputs) = table.upper.last().filter(is_full) {
        rows.push(Row {
            name: Cell { text: "output".into(), ..outputs[0].clone() },
            cells: outputs.clone(),
        });
    }
    let fits = rows.iter().all(|row| row.cells.len() <= table.header.len());
    if !fits || rows.len() * table.header.len() > MAX_CELLS {
        return None;
    }
    let turn = |(index, name): (usize, &Cell<'a>)| {
        let cells =
            rows.iter().map(|row| row.cells.get(index).cloned().unwrap_or_else(|| blank(name)));
        Row { name: name.clone(), cells: cells.collect() }
    };
    let turned = table.header.iter().enumerate().map(turn).collect();
    Some(Table::of_cells(rows.into_iter().map(|row| row.name).collect(), turned, table.hints))
}

/// A table of next states and one of outputs.
struct Halves<'a> {
    header: Vec<Cell<'a>>,
    states: Vec<Row<'a>>,
    outputs: Vec<Row<'a>>,
    /// The heading of the outputs, if there is one to each state.
    moore_heading: Option<Cell<'a>>,
}

/// One table for a table of next states with one of outputs beside it or below it.
pub fn with_outputs<'a>(text: &str, table: &Table<'a>) -> Option<Result<Table<'a>, Diagnostic>> {
    let Halves { mut header, mut states, outputs, moore_heading } =
        side_by_side(table).or_else(|| stacked(table))?;
    let by_name: FastMap<String, &Row<'a>> =
        outputs.iter().map(|row| (key(&row.name.text), row)).collect();
    for row in &mut states {
        let own = by_name.get(&key(&row.name.text)).map(|own| &own.cells[..]);
        let Some(own) =
            own.or(row.cells.iter().all(|cell| cell::is_none(&cell.text)).then_some(&[]))
        else {
            let error = Diagnostic::error("this row is not in the table of outputs");
            return Some(Err(error.at(place_of(text, row.name.source))));
        };
        if moore_heading.is_some() {
            row.cells.resize(header.len(), blank(&row.name));
            row.cells.extend(own.first().cloned());
            continue;
        }
        for (index, next) in
            row.cells.iter_mut().enumerate().filter(|(_, next)| !cell::is_none(&next.text))
        {
            let output = own.get(index).map(Cell::symbol).filter(|output| !cell::is_none(output));
            next.text = format!("{}/{}", next.text, output.unwrap_or("ε")).into();
        }
    }
    header.extend(moore_heading.map(|heading| Cell { text: "output".into(), ..heading }));
    Some(Ok(Table::of_cells(header, states, table.hints)))
}

fn are_alike(these: &[Cell<'_>], those: &[Cell<'_>]) -> bool {
    these.len() == those.len()
        && these.iter().zip(those).all(|(a, b)| !a.text.is_empty() && key(&a.text) == key(&b.text))
}

/// The header is the same twice, with at most a gap and a second corner between.
fn side_by_side<'a>(table: &Table<'a>) -> Option<Halves<'a>> {
    const MOST_BETWEEN: usize = 4;
    let all = &table.header;
    let widths = (all.len().saturating_sub(MOST_BETWEEN).div_ceil(2).max(1)..=all.len() / 2).rev();
    let width =
        widths.into_iter().find(|&width| are_alike(&all[..width], &all[all.len() - width..]))?;
    let second = all.len() - width;
    // In `0, 0, 1`, a symbol is there twice by a slip.
    if all[width..second].iter().rev().skip(1).any(|cell| !cell.text.is_empty()) {
        return None;
    }
    let (mut states, mut outputs) = (Vec::new(), Vec::new());
    for Row { name, mut cells } in
        table.rows().filter(|row| !row.cells.is_empty() || !row.name.text.contains(' '))
    {
        let own = cells.split_off(second.min(cells.len()));
        let repeated = cells.get(second - 1).filter(|cell| second > width && !cell.text.is_empty());
        outputs.push(Row { name: repeated.unwrap_or(&name).clone(), cells: own });
        cells.truncate(width);
        states.push(Row { name, cells });
    }
    // Outputs that are all states are more likely those of a column that was copied.
    let names = keys(states.iter().map(|row| &row.name));
    let is_output = |cell: &Cell<'_>| {
        !cell::is_none(&cell.text)
            && (!names.contains_key(&key(&cell.text)) || cell.text.parse::<u32>().is_ok())
    };
    let has_outputs = second > width || outputs.iter().flat_map(|row| &row.cells).any(is_output);
    let accepts =
        states.iter().any(|row| Marked::parse(&row.name.text).accepts) && !table.hints.ends;
    (has_outputs && !accepts).then(|| Halves {
        header: all[..width].to_vec(),
        states,
        outputs,
        moore_heading: None,
    })
}

/// A later row repeats the header, or heads one column of outputs. Titles may stand between.
fn stacked<'a>(table: &Table<'a>) -> Option<Halves<'a>> {
    let mut states: Vec<Row<'a>> = table.rows().filter(|row| !row.cells.is_empty()).collect();
    let is_moore = |row: &Row<'a>| matches!(&row.cells[..], [only] if cell::heading(&only.text) == Some(Heading::Output) || cell::may_be_outputs(&only.text));
    let second = states.iter().rposition(|row| {
        is_heading_row(row, table) && (are_alike(&row.cells, &table.header) || is_moore(row))
    })?;
    let outputs = states.split_off(second + 1);
    let heading = states.pop().filter(|_| !outputs.is_empty())?;
    let moore_heading =
        (!are_alike(&heading.cells, &table.header)).then(|| heading.cells[0].clone());
    (!states.is_empty()).then(|| Halves {
        header: table.header.clone(),
        states,
        outputs,
        moore_heading,
    })
}

/// Outputs such as `0, 1` may look like the header, but their row has no corner.
fn is_heading_row(row: &Row<'_>, table: &Table<'_>) -> bool {
    let text = &row.name.text;
    let is_corner = table.corner.as_ref().is_some_and(|corner| corner.text == *text);
    is_corner
        || super::layout::is_corner(&row.name)
        || cell::may_be_outputs(text)
        || cell::heading(text).is_some()
        || text.contains(['\\', '('])
}
