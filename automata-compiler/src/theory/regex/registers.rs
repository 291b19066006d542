//! Turns the actions of a tagged DFA into the fewest plain assignments that it is easy to find.

use super::determinise::{ActionDfa, ActionId, without_superseded};
use super::tagged::{TagAction, TaggedDfa, Value};
use super::thompson::SlotId;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{StateId, id_type};
use crate::support::sort::{sort, sort_by_key};
use crate::theory::minimise::minimise;

id_type! {
    /// A variable that holds a position or nothing. All start with nothing.
    RegisterId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Here,
    Nothing,
    Register(RegisterId),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Assignments {
    /// A match ends here, and these slots of the result change.
    pub accept: Option<Vec<(SlotId, Source)>>,
    /// Then these registers change, in order.
    pub moves: Vec<(RegisterId, Source)>,
}

#[derive(Clone)]
pub struct RegisterDfa {
    pub dfa: ActionDfa,
    pub actions: Vec<Assignments>,
    pub register_count: usize,
}

/// A place that can hold a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Cell {
    Version(SlotId, u32),
    Result(SlotId),
    /// Breaks a cycle of moves.
    Spare,
}

/// The cells that may hold a position, in order. Copying nothing over nothing is left out, so an
/// alternation of many groups pays only for the branch that it takes.
type Filled = Vec<Cell>;
type Copies = Vec<(Cell, Origin)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Here,
    Nothing,
    Cell(Cell),
}

pub fn assign_registers(
    tagged: &TaggedDfa,
    budget: &mut Budget,
) -> Result<RegisterDfa, OverBudget> {
    let mut actions = Numbering::default();
    tagged.actions.iter().for_each(|action| _ = actions.number(action));
    let only_moves = |action: &TagAction| TagAction { accept: None, moves: action.moves.clone() };
    let only_moves: Vec<_> =
        tagged.actions.iter().map(|action| ActionId(actions.number(&only_moves(action)))).collect();
    let accepts = |action: ActionId| tagged.actions[action.index()].accept.is_some();
    let dfa = without_superseded(&tagged.dfa, accepts, |action| only_moves[action.index()]);
    let actions = actions.into_values();
    let filled = filled_cells(&dfa, &actions, budget)?;

    let (mut registers, mut assignments) = (Numbering::default(), Numbering::default());
    assignments.number(&Assignments::default());
    let mut lowered = FastMap::default();
    for state in dfa.states() {
        for action in dfa.edges(state).iter().map(|edge| edge.output).chain([*dfa.label(state)]) {
            lowered.get_or_insert_with((state, action), |_| {
                let plain = lower(&actions[action.index()], &filled[state.index()], &mut registers);
                ActionId(assignments.number(&plain))
            });
        }
    }
    let dfa = dfa.map(
        |state, &label| lowered[&(state, label)],
        |state, edge| Some(lowered[&(state, edge.output)]),
    );
    let register_count = registers.values().len();
    Ok(RegisterDfa { dfa: minimise(&dfa).dfa, actions: assignments.into_values(), register_count })
}

/// What may be filled on entering each state.
fn filled_cells(
    dfa: &ActionDfa,
    actions: &[TagAction],
    budget: &mut Budget,
) -> Result<Vec<Filled>, OverBudget> {
    let mut filled = vec![Filled::new(); dfa.state_count()];
    let mut is_queued = vec![true; dfa.state_count()];
    let mut queue: std::collections::VecDeque<StateId> = dfa.states().collect();
    while let Some(state) = queue.pop_front() {
        is_queued[state.index()] = false;
        let mut steps: Vec<_> =
            dfa.edges(state).iter().map(|edge| (edge.target, edge.output)).collect();
        steps.dedup();
        sort(&mut steps);
        steps.dedup();
        for (target, action) in steps {
            if dfa.edges(target).is_empty() && !dfa.label(target).is_some() {
                continue;
            }
            let (action, before) = (&actions[action.index()], &filled[state.index()]);
            let copies = [results(action, before), moves(action, before)].concat();
            let mut after = filled[target.index()].clone();
            budget.spend(8 * (1 + before.len() + after.len() + copies.len()))?;
            after.extend(before.iter().filter(|cell| !copies.contains(&(**cell, Origin::Nothing))));
            after.extend(copies.iter().filter(|copy| copy.1 != Origin::Nothing).map(|copy| copy.0));
            sort(&mut after);
            after.dedup();
            if after.len() > filled[target.index()].len() {
                filled[target.index()] = after;
                if !std::mem::replace(&mut is_queued[target.index()], true) {
                    queue.push_back(target);
                }
            }
        }
    }
    Ok(filled)
}

/// `None` if the copy would change nothing.
fn copy(target: Cell, slot: SlotId, value: Value, filled: &Filled) -> Option<(Cell, Origin)> {
    let is_filled = |cell| filled.binary_search(&cell).is_ok();
    match value {
        Value::Here => Some((target, Origin::Here)),
        Value::Version(version) if is_filled(Cell::Version(slot, version)) => {
            Some((target, Origin::Cell(Cell::Version(slot, version))))
        }
        Value::Version(_) => is_filled(target).then_some((target, Origin::Nothing)),
    }
}

fn results(action: &TagAction, filled: &Filled) -> Copies {
    let Some(listed) = &action.accept else { return Vec::new() };
    let mut values = listed.clone();
    values.extend(filled.iter().filter_map(|cell| match *cell {
        Cell::Version(slot, 0) | Cell::Result(slot) => Some((slot, Value::Version(0))),
        _ => None,
    }));
    sort_by_key(&mut values, |&(slot, _)| slot);
    values.dedup_by_key(|&mut (slot, _)| slot);
    values
        .into_iter()
        .filter_map(|(slot, value)| copy(Cell::Result(slot), slot, value, filled))
        .collect()
}

fn moves(action: &TagAction, filled: &Filled) -> Copies {
    let moves = action.moves.iter();
    moves
        .filter_map(|&(slot, version, value)| {
            copy(Cell::Version(slot, version), slot, value, filled)
        })
        .collect()
}

/// Orders simultaneous copies so that no cell is overwritten before it is read.
fn in_sequence(mut pending: Copies) -> Copies {
    let mut ordered = Vec::new();
    while !pending.is_empty() {
        let is_read = |cell| pending.iter().any(|copy| copy.1 == Origin::Cell(cell));
        if let Some(index) = pending.iter().position(|copy| !is_read(copy.0)) {
            ordered.push(pending.remove(index));
            continue;
        }
        let saved = Origin::Cell(pending[0].0);
        ordered.push((Cell::Spare, saved));
        for copy in pending.iter_mut().filter(|copy| copy.1 == saved) {
            copy.1 = Origin::Cell(Cell::Spare);
        }
    }
    ordered
}

fn lower(action: &TagAction, filled: &Filled, registers: &mut Numbering<Cell>) -> Assignments {
    let mut lowered =
        Assignments { accept: action.accept.as_ref().map(|_| Vec::new()), moves: Vec::new() };
    for (target, origin) in [results(action, filled), in_sequence(moves(action, filled))].concat() {
        let source = match origin {
            Origin::Here => Source::Here,
            Origin::Nothing => Source::Nothing,
            Origin::Cell(cell) => Source::Register(RegisterId(registers.number(&cell))),
        };
        match (target, &mut lowered.accept) {
            (Cell::Result(slot), Some(results)) => results.push((slot, source)),
            _ => lowered.moves.push((RegisterId(registers.number(&target)), source)),
        }
    }
    lowered
}
