//! Transition tables. No cell begins with what a spreadsheet takes for a formula.

use super::cell;
use super::read::{MAX_RESHAPED_BYTES, is_phrase};
use crate::formats::shared::escape;
use crate::formats::shared::exact::{self, quoted_unless};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label::{self, is_epsilon};
use crate::formats::shared::sketch::effect::SAME;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::worked::acceptors::{columns, is_under};
use crate::theory::finite::{
    Domain, FiniteMachine, Kind, Piece, State, Trigger, budget_for, notation,
};
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Extent, Turing};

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
        let cells = columns.iter().map(|column| targets(machine, state, column, &names));
        let output = (machine.kind == Kind::Moore).then(|| output(&state.output, machine));
        [marked(&names[index], is_start[index], accepts)]
            .into_iter()
            .chain(cells)
            .chain(output)
            .collect()
    });
    laid_out(header, rows, layout)
}

/// A deterministic Mealy machine, with its outputs in a table of their own to the right.
pub fn two_tables(machine: &FiniteMachine) -> Result<String, Diagnostic> {
    let machine = &*exact::flattened(machine, "a table")?;
    if machine.kind != Kind::Mealy
        || machine.conflict().is_some()
        || machine.transitions().next().is_none()
    {
        let error = Diagnostic::error("two tables hold only a deterministic Mealy machine");
        return Err(
            error.with_help("`--to mealy` makes one of a Moore machine, and `csv` holds the rest")
        );
    }
    let too_large = || {
        Diagnostic::error(format!("two tables may take at most {} MiB", MAX_RESHAPED_BYTES >> 20))
    };
    let columns = columns(machine, &mut budget_for(machine.size())).map_err(|_| too_large())?;
    if columns.len().saturating_mul(machine.states.len()) > MAX_RESHAPED_BYTES {
        return Err(too_large());
    }
    let (names, hints) = (names(machine), exact::hints(machine));
    let left = header(machine, &columns, hints);
    let header = [&left[..], &[String::new(), "λ".to_owned()], &left[1..]].concat();
    let rows = machine.states.iter().enumerate().map(|(index, state)| {
        let taken = columns
            .iter()
            .map(|column| state.transitions.iter().find(|t| is_under(&t.trigger, column)));
        let cell = |text: Option<String>| text.unwrap_or_else(|| "∅".to_owned());
        let next = taken.clone().map(|taken| cell(taken.map(|t| names[t.target.index()].clone())));
        let outputs = taken.map(|taken| cell(taken.map(|t| output(&t.output, machine))));
        let name =
            marked(&names[index], machine.starts[0].index() == index, state.accepts && hints.ends);
        [name]
            .into_iter()
            .chain(next)
            .chain([String::new(), names[index].clone()])
            .chain(outputs)
            .collect()
    });
    Some(laid_out(header, rows, Layout::Commas)?)
        .filter(|text| text.len() <= MAX_RESHAPED_BYTES)
        .ok_or_else(too_large)
}

/// A machine of one tape, below a line for each thing that its cells cannot say.
pub fn turing(machine: &Turing, layout: Layout) -> Result<String, Diagnostic> {
    let unfit = |what: &str| {
        Diagnostic::error(format!("a table cannot hold {what}"))
            .with_help("write the machine as a tuple or a spec")
    };
    if machine.tapes > 1 || machine.transitions.is_empty() {
        return Err(unfit("a Turing machine with several tapes, or with no move"));
    }
    let too_large = || unfit("so large a Turing machine");
    let reads = || machine.transitions.iter().map(|transition| &transition.actions[0].read);
    let read = SymbolSet::from_ranges(reads().flat_map(SymbolSet::ranges).copied());
    let classes = Alphabet::new(&read, reads(), &mut budget_for(machine.transitions.len()))
        .map_err(|_| too_large())?;
    let mut columns = Vec::new();
    for set in classes.classes().map(|class| classes.members(class)) {
        match notation::is_class(set, &Domain::Char) {
            true => columns.push(set.clone()),
            false => columns.extend(set.iter().map(SymbolSet::single)),
        }
    }
    if columns.len().saturating_mul(machine.states.len() + machine.transitions.len()) > MAX_CELLS {
        return Err(too_large());
    }
    let is_symbol =
        |text: &str| is_word(text) && cell::heading(text).is_none() || ["□", "⊔"].contains(&text);
    let spell =
        |set: &SymbolSet| exact::labels(&Trigger::Symbols(set.clone()), &Domain::Char, is_symbol);
    let symbol = |symbol| spell(&SymbolSet::single(symbol)).concat();
    let names = exact::distinct_names(machine.states.iter().map(|state| state.name.clone()));
    let names: Vec<String> = names
        .iter()
        .map(|name| quoted_unless(name, |name| is_word(name) && cell::heading(name).is_none()))
        .collect();
    let mut cells = vec![vec![Vec::new(); columns.len()]; names.len()];
    for transition in &machine.transitions {
        let (action, to) = (&transition.actions[0], &names[transition.to.index()]);
        for (column, cell) in columns.iter().zip(&mut cells[transition.from.index()]) {
            let Some(first) = column.first().filter(|&first| action.read.contains(first)) else {
                continue;
            };
            let write = action
                .write
                .or((column.len() == 1).then_some(first))
                .map_or(SAME.to_owned(), symbol);
            cell.push(format!("({to},{write},{})", action.shift.letter()));
        }
    }
    let header = ["state".to_owned()]
        .into_iter()
        .chain(columns.iter().map(|set| spell(set).concat()))
        .collect();
    let rows = cells.into_iter().enumerate().map(|(index, row)| {
        let name =
            marked(&names[index], machine.start.index() == index, machine.states[index].accepts);
        [name].into_iter().chain(row.into_iter().map(one_or_set)).collect()
    });
    let notes = [
        Some(format!("blank: {}\n", symbol(machine.blank))),
        machine.inputs.as_ref().map(|inputs| format!("Σ = {{{}}}\n", spell(inputs).join(" "))),
        (!machine.states.iter().any(|state| state.accepts)).then(|| "F = {}\n".to_owned()),
        (machine.extent == Extent::LinearBounded).then(|| "bounded: yes\n".to_owned()),
    ];
    let text =
        notes.into_iter().flatten().collect::<String>() + "\n" + &laid_out(header, rows, layout)?;
    Some(text).filter(|text| text.len() <= MAX_RESHAPED_BYTES).ok_or_else(too_large)
}

fn marked(name: &str, starts: bool, accepts: bool) -> String {
    [if starts { ">" } else { "" }, if accepts { "*" } else { "" }, name].concat()
}

fn one_or_set(mut members: Vec<String>) -> String {
    members.sort_unstable();
    members.dedup();
    if members.len() > 1 { format!("{{{}}}", members.join(",")) } else { members.concat() }
}

fn laid_out(
    header: Vec<String>,
    rows: impl Iterator<Item = Vec<String>>,
    layout: Layout,
) -> Result<String, Diagnostic> {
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
    let is_symbol = |text: &str| {
        is_word(text) && cell::heading(text).is_none() && !text.contains("..") && !is_phrase(text)
    };
    let headings = columns.iter().map(|c| exact::labels(c, &machine.input, is_symbol).join(","));
    let moore = (machine.kind == Kind::Moore).then(|| "output".to_owned());
    [corner].into_iter().chain(headings).chain(moore).collect()
}

fn targets(machine: &FiniteMachine, state: &State, column: &Trigger, names: &[String]) -> String {
    let taken = state.transitions.iter().filter(|transition| is_under(&transition.trigger, column));
    let targets: Vec<String> = taken
        .map(|transition| match (machine.kind, &names[transition.target.index()]) {
            (Kind::Mealy, name) => format!("{name}/{}", output(&transition.output, machine)),
            (_, name) => name.clone(),
        })
        .collect();
    one_or_set(targets)
}
