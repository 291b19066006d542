//! Transition tables. No cell begins with what a spreadsheet takes for a formula.

use super::cell;
use crate::formats::shared::escape;
use crate::formats::shared::exact::{self, quoted_unless};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label::{self, is_epsilon};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::finite::worked::acceptors::{columns, is_under};
use crate::theory::finite::{FiniteMachine, Kind, Piece, State, Trigger, budget_for};

const MAX_CELLS: usize = 20_000_000;

/// What stands between the cells.
#[derive(Clone, Copy)]
pub enum Layout {
    Commas,
    Tabs,
    Markdown,
}

pub fn write(machine: &FiniteMachine, layout: Layout) -> Result<String, Diagnostic> {
    let machine = &*exact::flattened(machine, "a table")?;
    let too_large = || Diagnostic::error(format!("the table has more than {MAX_CELLS} cells"));
    let mut columns = columns(machine, &mut budget_for(machine.size())).map_err(|_| too_large())?;
    if columns.is_empty() {
        columns.push(Trigger::Empty);
    } else if columns.len().saturating_mul(machine.states.len()) > MAX_CELLS {
        return Err(too_large());
    }
    let (names, hints) = (names(machine), exact::hints(machine));
    let mut is_start = vec![false; names.len()];
    machine.starts.iter().for_each(|start| is_start[start.index()] = true);

    let header = header(machine, &columns, hints);
    let rows = machine.states.iter().enumerate().map(|(index, state)| {
        let accepts = state.accepts && (machine.kind == Kind::Acceptor || hints.ends);
        let marks = [if is_start[index] { ">" } else { "" }, if accepts { "*" } else { "" }];
        let cells = columns.iter().map(|column| targets(machine, state, column, &names));
        let output = (machine.kind == Kind::Moore).then(|| output(&state.output, machine));
        [marks.concat() + &names[index]].into_iter().chain(cells).chain(output).collect()
    });
    let rule = matches!(layout, Layout::Markdown).then(|| vec!["---".to_owned(); header.len()]);
    let rows = [header].into_iter().chain(rule).chain(rows);
    match layout {
        Layout::Commas => delimited(rows, b',', ""),
        // A tab before an empty cell could be taken for mere alignment.
        Layout::Tabs => delimited(rows, b'\t', "∅"),
        Layout::Markdown => Ok(rows.map(|row| markdown_row(&row)).collect()),
    }
}

fn markdown_row(row: &[String]) -> String {
    let cells: Vec<String> = row.iter().map(|cell| escape::markdown_cell(cell)).collect();
    format!("| {} |\n", cells.join(" | "))
}

/// An empty cell is written as `empty`.
fn delimited(
    rows: impl Iterator<Item = Vec<String>>,
    delimiter: u8,
    empty: &str,
) -> Result<String, Diagnostic> {
    let mut table = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    let failed = |error: csv::Error| Diagnostic::error(error.to_string());
    for row in rows {
        let cells = row.iter().map(|cell| if cell.is_empty() { empty } else { cell });
        table.write_record(cells).map_err(failed)?;
    }
    let bytes = table.into_inner().map_err(|error| failed(error.into_error().into()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn is_word(text: &str) -> bool {
    let is_inner = |c: char| c.is_alphanumeric() || "_.·".contains(c);
    text.chars().all(is_inner) && !cell::is_none(text) && !is_epsilon(text)
}

fn output(output: &[Piece], machine: &FiniteMachine) -> String {
    exact::output_label(output, machine, is_word)
}

/// In a DFA, a name such as `{q0,q1}` cannot be taken for a choice of states, and so stays bare.
fn names(machine: &FiniteMachine) -> Vec<String> {
    let may_be_bare = machine.kind == Kind::Acceptor && machine.conflict().is_none();
    let mut keys = FastMap::default();
    let mut is_subset = |name: &str| {
        let inside = name.strip_prefix('{').and_then(|name| name.strip_suffix('}'));
        let members = inside.map(|inside| label::items(inside, b","));
        members.is_some_and(|members| members.iter().all(|m| !m.is_empty() && is_word(m)))
            && !name.contains(char::is_whitespace)
            && keys.insert(cell::key(name).into_owned(), ()).is_none()
    };
    let spelled = |name: String| {
        let is_plain = |name: &str| is_word(name) && cell::heading(name).is_none();
        quoted_unless(&name, |name| is_plain(name) || (may_be_bare && is_subset(name)))
    };
    exact::state_names(machine).into_iter().map(spelled).collect()
}

fn header(machine: &FiniteMachine, columns: &[Trigger], hints: Hints) -> Vec<String> {
    let is_bare_mealy = machine.kind == Kind::Mealy && machine.transitions().next().is_none();
    let hints = Hints { kind: is_bare_mealy.then_some(Kind::Mealy), ..hints };
    let corner =
        if hints == Hints::default() { "state".into() } else { format!("state ({hints})") };
    let is_symbol =
        |text: &str| is_word(text) && cell::heading(text).is_none() && !text.contains("..");
    let headings = columns.iter().map(|c| exact::labels(c, &machine.input, is_symbol).join(","));
    let moore = (machine.kind == Kind::Moore).then(|| "output".to_owned());
    [corner].into_iter().chain(headings).chain(moore).collect()
}

fn targets(machine: &FiniteMachine, state: &State, column: &Trigger, names: &[String]) -> String {
    let taken = state.transitions.iter().filter(|transition| is_under(&transition.trigger, column));
    let mut targets: Vec<String> = taken
        .map(|transition| match (machine.kind, &names[transition.target.index()]) {
            (Kind::Mealy, name) => format!("{name}/{}", output(&transition.output, machine)),
            (_, name) => name.clone(),
        })
        .collect();
    targets.sort_unstable();
    targets.dedup();
    if targets.len() > 1 { format!("{{{}}}", targets.join(",")) } else { targets.concat() }
}
