//! `turing` items, whose arms are `read => state / write move`, in tuples for several tapes.

use super::finite::classes::Classes;
use super::limits::reading_budget;
use super::spec::blocks::States;
use super::spec::findings::Findings;
use super::spec::heading::Heading;
use super::spec::{Bracket, Cursor, Literal, Parsed, TokenKind};
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Action, Extent, MAX_TAPES, Shift, Transition, Turing, TuringStateId};

const DEFAULT_BLANK: char = '_';

/// A transition, and on how many tapes its arm has `_`.
type Arm = (Transition, usize);

/// `cursor` has what follows the item's name. After an error, the machine is a stand-in.
pub fn item(cursor: Cursor<'_>, classes: &Classes<'_>, found: &mut Findings) -> Turing {
    let machine = Heading::of_text(cursor).and_then(|heading| read(heading.body, classes, found));
    found.keep(machine).filter(|_| found.errors.is_empty()).unwrap_or_else(stand_in)
}

/// A machine that accepts nothing.
pub fn stand_in() -> Turing {
    let mut machine = Turing::new(1, DEFAULT_BLANK.into());
    machine.add_state("start", false);
    machine
}

fn read(body: Cursor<'_>, classes: &Classes<'_>, found: &mut Findings) -> Parsed<Turing> {
    let mut machine = Turing::new(1, DEFAULT_BLANK.into());
    let states = States::read(body, found, |statement| setting(statement, classes, &mut machine))?;
    machine.start = TuringStateId::new(states.start);
    let mut budget = reading_budget();
    for state in &states.list {
        let from = machine.add_state(&state.name, state.accepts);
        let arms = states
            .arms(from.index(), found, |cursor| arm(cursor, from, machine.tapes, &states, classes));
        let too_large =
            |over| Diagnostic::error(format!("the machine is too large: {over}")).past_limit();
        let transitions =
            resolve(&arms, &mut budget).map_err(|over| too_large(over).at(body.whole_place()));
        machine.transitions.append(&mut transitions?);
    }
    let edges = machine.transitions.iter().map(|t| (t.from.index(), t.to.index()));
    states.warn_of_unreachable(edges, found);
    Ok(machine)
}

fn setting(
    statement: &mut Cursor<'_>,
    classes: &Classes<'_>,
    machine: &mut Turing,
) -> Parsed<bool> {
    if statement.eat("blank") {
        machine.blank = statement.symbol(&Domain::Char)?;
    } else if statement.eat("alphabet") {
        machine.inputs = Some(classes.symbol_set(statement, &Domain::Char)?);
    } else if statement.eat("bounded") {
        machine.extent = Extent::LinearBounded;
    } else if statement.eat("tapes") {
        let (start, what) = (*statement, format!("a number from 1 to {MAX_TAPES}"));
        machine.tapes = match statement.literal(&what)? {
            Literal::Integer(count) if (1..=MAX_TAPES as u64).contains(&count) => count as usize,
            _ => return Err(start.expected(&what)),
        };
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn arm(
    cursor: &mut Cursor<'_>,
    from: TuringStateId,
    tapes: usize,
    states: &States<'_>,
    classes: &Classes<'_>,
) -> Parsed<Arm> {
    let reads = match cursor.eat("_") {
        true => vec![None; tapes],
        false => per_tape(cursor, tapes, |c| {
            (!c.eat("_")).then(|| classes.symbol_set(c, &Domain::Char)).transpose()
        })?,
    };
    cursor.expect("=>")?;
    let to = TuringStateId::new(states.find(cursor)?);
    let effects = if cursor.eat("/") {
        per_tape(cursor, tapes, effect)?
    } else {
        vec![(None, Shift::Stay); tapes]
    };
    let wildcards = reads.iter().filter(|read| read.is_none()).count();
    let action = |(read, (write, shift)): (Option<SymbolSet>, _)| Action {
        read: read.unwrap_or_else(SymbolSet::chars),
        write,
        shift,
    };
    Ok((
        Transition { from, actions: reads.into_iter().zip(effects).map(action).collect(), to },
        wildcards,
    ))
}

fn per_tape<'a, T>(
    cursor: &mut Cursor<'a>,
    tapes: usize,
    mut item: impl FnMut(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let start = *cursor;
    let items = match cursor.eat_group(Bracket::Round) {
        Some(tuple) => tuple.list(item)?,
        None => vec![item(cursor)?],
    };
    if items.len() != tapes {
        let message =
            format!("this is for {} of the machine's tapes, but it has {tapes}", items.len());
        let error = Diagnostic::error(message).at(cursor.since(start).whole_place());
        return Err(
            error.with_help("with `tapes 2;` an arm is like `('a', '_') => q / (R, 'a' R)`")
        );
    }
    Ok(items)
}

fn effect(cursor: &mut Cursor<'_>) -> Parsed<(Option<Symbol>, Shift)> {
    let writes = cursor.kind() == Some(TokenKind::Literal);
    let write = writes.then(|| cursor.symbol(&Domain::Char)).transpose()?;
    let shift =
        Shift::from_letter(cursor.text()).ok_or_else(|| cursor.expected("`L`, `R` or `S`"))?;
    cursor.skip();
    Ok((write, shift))
}

/// An arm with `_` applies only where no arm with fewer of them does.
fn resolve(arms: &[Arm], budget: &mut Budget) -> Result<Vec<Transition>, OverBudget> {
    let mut transitions = Vec::new();
    for (transition, wildcards) in arms {
        let rivals = if *wildcards > 0 { arms } else { &[] };
        budget.spend(rivals.len())?;
        let closer = rivals.iter().filter(|arm| arm.1 < *wildcards).map(|arm| &arm.0);
        transitions.append(&mut transition.clone().without(closer, budget)?);
    }
    Ok(transitions)
}
