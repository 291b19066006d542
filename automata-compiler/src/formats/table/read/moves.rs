//! Turing machines and pushdown automata as tables.

use super::grid::Cell;
use super::headings::Field;
use super::layout::{Row, Table};
use super::list::{Entry, List};
use super::{phrases, reshape};
use crate::formats::shared::declarations::fields::{self, state_name, within};
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::effect::{self, Effect, OnTape, is_tape_symbol};
use crate::formats::shared::sketch::turing::is_halting_name;
use crate::formats::shared::sketch::{Sketch, Step};
use crate::formats::table::cell::{self, Heading, Marked};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;

type Sketched = Result<Sketch, Diagnostic>;

fn state(
    sketch: &mut Sketch,
    text: &str,
    cell: &Cell<'_>,
    typed: &str,
) -> Result<NfaStateId, Diagnostic> {
    let place = place_of(text, cell.source);
    if Marked::parse(typed).name.is_empty() {
        return Err(Diagnostic::error("expected the name of a state").at(place));
    }
    sketch.marked_state(typed, place)
}

/// `None` for the list of a finite machine.
pub fn of_list(text: &str, list: &List<'_>) -> Option<Sketched> {
    let has_stack = list.has(Field::Pop) && list.has(Field::Push);
    let has_tape = list.has(Field::Write) && list.has(Field::Move);
    let read = || {
        list.check_header(
            text,
            if has_stack { &[Field::Pop, Field::Push] } else { &[Field::Write, Field::Move] },
        )?;
        let mut sketch = Sketch::new(Default::default());
        for entry in list.entries() {
            let from = state(&mut sketch, text, &entry.from, &entry.from.text)?;
            let Some(next) = entry.target() else { continue };
            let (to, place) =
                (state(&mut sketch, text, next, &next.text)?, place_of(text, next.source));
            let fault = |cell: &Cell<'_>, message| {
                Diagnostic::error(message).at(place_of(text, cell.source))
            };
            if let Some(cell) = entry.stray() {
                return Err(fault(cell, "this cell has no heading above it"));
            }
            let effect = if has_stack { Some(on_stack(&entry)) } else { on_tape(&entry) };
            let effect = effect.ok_or_else(|| {
                fault(entry.get(Field::Move).unwrap_or(next), "expected the move L, R or S")
            })?;
            sketch.add(Step { from, to, effect, place })?;
        }
        Ok(sketch)
    };
    (has_stack || has_tape).then(read)
}

/// A blank cell is ε.
fn on_stack(entry: &Entry<'_, '_>) -> Effect {
    let typed = |field| entry.get(field).map_or("ε", Cell::symbol).to_owned();
    Effect::Stack { input: typed(Field::Input), pop: typed(Field::Pop), push: typed(Field::Push) }
}

/// A blank cell is the blank.
fn on_tape(entry: &Entry<'_, '_>) -> Option<Effect> {
    let typed = |field| entry.get(field).map_or("blank", Cell::symbol);
    let shift = effect::shift(&entry.get(Field::Move)?.text)?;
    Some(Effect::Tapes(vec![OnTape::new(
        &cell::symbols(typed(Field::Input)),
        typed(Field::Write),
        shift,
    )]))
}

/// The moves in a cell such as `(q1, X, R)`, `X R q1`, `1RB` or `{(p,a,L), (q,b,R)}`.
fn triples(text: &str) -> Option<Vec<[&str; 3]>> {
    let inside = within(text, '{', '}').unwrap_or(text);
    let listed = fields::fields(inside);
    let are_tuples = listed.iter().all(|member| within(member, '(', ')').is_some());
    if are_tuples {
        listed.into_iter().map(triple).collect()
    } else {
        triple(inside).map(|only| vec![only])
    }
}

fn triple(text: &str) -> Option<[&str; 3]> {
    let inside = within(text, '(', ')')
        .or_else(|| within(text, '<', '>'))
        .or_else(|| within(text, '⟨', '⟩'))
        .unwrap_or(text);
    let parted = |separator: char| inside.split(separator).map(str::trim).collect::<Vec<_>>();
    let splits = [fields::fields(inside), fields::words(inside), parted(';'), parted('/')];
    let has_move = |parts: &[&str; 3]| {
        parts.iter().any(|part| effect::shift(part).is_some() && part.parse::<u32>().is_err())
    };
    let found = splits.into_iter().find_map(|parts| <[&str; 3]>::try_from(parts).ok());
    found.or_else(|| run_together(inside)).filter(has_move)
}

/// `1RB`, `XRq1` or `q1XR`.
fn run_together(text: &str) -> Option<[&str; 3]> {
    let cuts: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    let (&[_, second, third, ..], &[.., before_last, last]) = (&cuts[..], &cuts[..]) else {
        return None;
    };
    let is_move = |part: &str| ["L", "R", "S", "N"].contains(&part);
    let leading = [&text[..second], &text[second..third], &text[third..]];
    let trailing = [&text[..before_last], &text[before_last..last], &text[last..]];
    let ends_well = is_move(trailing[2]) && (!is_move(leading[1]) || cuts.len() == 3);
    (!text.contains([' ', ',']))
        .then(|| if ends_well { Some(trailing) } else { is_move(leading[1]).then_some(leading) })?
}

fn filled<'r, 'a>(rows: &'r [Row<'a>]) -> impl Iterator<Item = &'r Cell<'a>> + Clone {
    rows.iter().flat_map(|row| &row.cells).filter(|cell| !cell::is_none(&cell.text))
}

/// How well the moves suit one way round of a table: how many name its states and its symbols.
#[derive(PartialEq, PartialOrd)]
struct Fit {
    has_tape_symbols: bool,
    states: usize,
    symbols: usize,
}

/// `None` unless most cells are the moves of a Turing machine. The states may run down or across.
pub fn of_matrix(text: &str, table: &Table<'_>) -> Option<Sketched> {
    let rows: Vec<Row<'_>> = table.rows().collect();
    let down: FastMap<&str, ()> =
        rows.iter().map(|row| (Marked::parse(&row.name.text).name, ())).collect();
    let across: FastMap<&str, ()> =
        table.header.iter().map(|cell| (Marked::parse(&cell.text).name, ())).collect();
    // A state's name may look like a move, as `CLOSE` does.
    let cells = filled(&rows)
        .filter(|cell| !down.contains_key(&*cell.text) && !across.contains_key(&*cell.text));
    let moves: Vec<[&str; 3]> = cells.filter_map(|cell| triples(&cell.text)).flatten().collect();
    let fit = |states: &FastMap<&str, ()>, symbols: &FastMap<&str, ()>| {
        let [state, symbol, _] = effect::order_of(&moves, |name| states.contains_key(name));
        let count = |holds: &dyn Fn(&[&str; 3]) -> bool| {
            moves.iter().filter(|triple| holds(triple)).count()
        };
        Fit {
            has_tape_symbols: symbols.iter().all(|(symbol, _)| is_tape_symbol(symbol)),
            states: count(&|triple| {
                states.contains_key(triple[state]) || is_halting_name(triple[state])
            }),
            symbols: count(&|triple| symbols.contains_key(triple[symbol])),
        }
    };
    let (fit_down, fit_across) = (fit(&down, &across), fit(&across, &down));
    if 2 * moves.len() <= filled(&rows).count()
        || 2 * fit_down.states.max(fit_across.states) < moves.len()
    {
        return None;
    }
    let is_marked =
        |cell: &Cell<'_>| Marked::parse(&cell.text).starts && cell.text.chars().count() > 1;
    let is_usual = rows.iter().any(|row| is_marked(&row.name))
        || (!table.header.iter().any(is_marked) && fit_down >= fit_across);
    Some(if is_usual {
        read_matrix(text, table)
    } else {
        read_matrix(text, &reshape::transposed(table)?)
    })
}

fn read_matrix(text: &str, table: &Table<'_>) -> Sketched {
    let is_prose = |row: &Row<'_>| {
        row.cells.is_empty() && row.name.text.contains(' ') && !row.name.text.contains('\'')
    };
    let rows: Vec<Row<'_>> = table.rows().filter(|row| !is_prose(row)).collect();
    let mut header = table.header.clone();
    phrases::strip(&mut header);
    let mut sketch = Sketch::new(Default::default());
    let states: Vec<NfaStateId> = rows
        .iter()
        .map(|row| state(&mut sketch, text, &row.name, &row.name.text))
        .collect::<Result<_, _>>()?;
    let all: Vec<[&str; 3]> =
        filled(&rows).filter_map(|cell| triples(&cell.text)).flatten().collect();
    let order = effect::order_of(&all, |name| sketch.known(&state_name(name)).is_some());
    for (row, from) in rows.iter().zip(states) {
        if table.is_aligned() && (1..header.len()).contains(&row.cells.len()) {
            let error = Diagnostic::error("this row has fewer cells than the header")
                .at(place_of(text, row.name.source));
            return Err(error.with_help("where spaces part the cells, write `-` for none"));
        }
        for (index, cell) in
            row.cells.iter().enumerate().filter(|(_, cell)| !cell::is_none(&cell.text))
        {
            let place = place_of(text, cell.source);
            let fault = |message: String| {
                Diagnostic::error(message)
                    .at(place)
                    .with_help("a cell holds `(q1, X, R)`, or `-` for none")
            };
            let heading = header
                .get(index)
                .or(header.last().filter(|_| table.ends_in_notes))
                .map(Cell::symbol);
            let heading = heading
                .filter(|heading| !heading.is_empty())
                .ok_or_else(|| fault("this cell has no symbol above it".into()))?;
            if cell::heading(heading) == Some(Heading::Note) {
                continue;
            }
            let reads = cell::symbols(heading);
            // `accept` or `halt` alone stops the machine where it is.
            let stops = is_halting_name(&cell.text).then(|| vec![[&*cell.text, effect::SAME, "S"]]);
            let moves = triples(&cell.text)
                .map(|moves| moves.iter().map(|triple| order.map(|at| triple[at])).collect());
            for [next, write, shift] in stops
                .or(moves)
                .ok_or_else(|| fault("this is no move of a Turing machine".into()))?
            {
                let shift = effect::shift(shift).ok_or_else(|| {
                    fault(format!("expected the move L, R or S, found `{shift}`"))
                })?;
                let name = state_name(next);
                if sketch.known(&name).is_none() && !is_halting_name(&name) {
                    let error =
                        Diagnostic::error(format!("the state `{name}` has no row")).at(place);
                    return Err(error.with_help("give a state that halts a row of `-`"));
                }
                let to = state(&mut sketch, text, cell, next)?;
                sketch.add(Step {
                    from,
                    to,
                    effect: Effect::Tapes(vec![OnTape::new(&reads, write, shift)]),
                    place,
                })?;
            }
        }
    }
    Ok(sketch)
}
