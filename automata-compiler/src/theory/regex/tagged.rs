//! The tagged DFA, which finds capture groups in the same pass as the match.
//!
//! The threads of a state may disagree on a slot. Its distinct values are kept in numbered
//! *versions*, the first thread's in version 0, and a subset records which thread holds which.
//! Where the pattern is one-pass there is one thread, and so one register for each slot.

use super::closure::{Preference, Stepper, Thread, Trail};
use super::determinise::{ActionDfa, ActionId, reduce};
use super::look::Side;
use super::thompson::{SlotId, Thompson};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::support::sort::{sort, sort_by_key};
use crate::theory::subset::{self, Moves, Row};

/// What a thread holds in a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The current position.
    Here,
    Version(u32),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TagAction {
    /// A match ends here. Slots that are not listed have their value in version 0.
    pub accept: Option<Vec<(SlotId, Value)>>,
    /// Then these versions all take their new values at once.
    pub moves: Vec<(SlotId, u32, Value)>,
}

pub struct TaggedDfa {
    pub dfa: ActionDfa,
    pub actions: Vec<TagAction>,
}

/// The minimal tagged DFA of the match that the regex crate would find from a given start.
pub fn tagged_dfa(nfa: &Thompson, budget: &mut Budget) -> Result<TaggedDfa, OverBudget> {
    let stepper = Stepper::new(nfa, &[Preference::First]);
    let starts = Side::ALL.map(|side| vec![stepper.context(side), 1, nfa.start.0]);
    let mut moves = TaggedMoves { stepper, actions: Numbering::default(), versions: Vec::new() };
    moves.actions.number(&TagAction::default());
    let dfa = subset::determinise(&mut moves, nfa.alphabet.class_count(), &starts, budget)?.dfa;
    let actions = moves.actions.into_values();
    let dfa = reduce(&dfa, |action| actions[action.index()].accept.is_some());
    Ok(TaggedDfa { dfa, actions })
}

/// A subset is a context, a count, that many states, and then (slot, thread, version) for each
/// version other than 0. The empty subset is where a run ends.
struct TaggedMoves<'a> {
    stepper: Stepper<'a>,
    actions: Numbering<TagAction>,
    /// For each thread of the subset under expansion, its slots that are not in version 0.
    versions: Vec<Vec<(SlotId, u32)>>,
}

impl TaggedMoves<'_> {
    /// The slots that are not in version 0 at the end of a trail, in order.
    fn values(&self, trail: Trail) -> Vec<(SlotId, Value)> {
        let mut values: Vec<_> =
            self.stepper.marks(trail).map(|slot| (slot, Value::Here)).collect();
        let inherited = &self.versions[trail.origin as usize];
        values.extend(inherited.iter().map(|&(slot, version)| (slot, Value::Version(version))));
        sort_by_key(&mut values, |&(slot, _)| slot);
        values.dedup_by_key(|&mut (slot, _)| slot);
        values
    }

    fn accept(&self, after: Side) -> Option<Vec<(SlotId, Value)>> {
        self.stepper.accepted(after).first().map(|&(_, trail)| self.values(trail))
    }

    fn edge(
        &mut self,
        class: ClassId,
        row: &mut Row<'_, ActionId>,
    ) -> Result<(StateId, ActionId), OverBudget> {
        let side = self.stepper.nfa.sides[class.index()];
        let mut threads: Vec<Thread> = Vec::new();
        self.stepper.distinct_threads(class, |thread| threads.push(thread));
        let mut key = vec![self.stepper.context(side), threads.len() as u32];
        key.extend(threads.iter().map(|thread| thread.state.0));

        let held: Vec<_> = threads.iter().map(|thread| self.values(thread.trail)).collect();
        let mut slots: Vec<SlotId> = held.iter().flatten().map(|&(slot, _)| slot).collect();
        row.budget.spend(16 + 4 * slots.len())?;
        sort(&mut slots);
        slots.dedup();
        row.budget.spend(2 * slots.len() * threads.len())?;
        let mut action = TagAction { accept: self.accept(side), moves: Vec::new() };
        let mut unread: Vec<&[(SlotId, Value)]> = held.iter().map(Vec::as_slice).collect();
        for slot in slots {
            let mut distinct: Vec<Value> = Vec::new();
            for (thread, unread) in (0..).zip(&mut unread) {
                let value = match **unread {
                    [(next, value), ..] if next.0 == slot.0 => {
                        *unread = &unread[1..];
                        value
                    }
                    _ => Value::Version(0),
                };
                let version =
                    distinct.iter().position(|&known| known == value).unwrap_or(distinct.len())
                        as u32;
                if version as usize == distinct.len() {
                    distinct.push(value);
                    if value != Value::Version(version) {
                        action.moves.push((slot, version, value));
                    }
                }
                if version != 0 {
                    key.extend_from_slice(&[slot.0, thread, version]);
                }
            }
        }
        let target = row.state_for(if threads.is_empty() { &[] } else { &key })?;
        Ok((target, ActionId(self.actions.number(&action))))
    }
}

impl Moves for TaggedMoves<'_> {
    type Label = ActionId;
    type Output = ActionId;

    fn expand(
        &mut self,
        subset: &[u32],
        row: &mut Row<'_, ActionId>,
    ) -> Result<ActionId, OverBudget> {
        let &[context, count, ref rest @ ..] = subset else { return Ok(ActionId::NONE) };
        let (states, versions) = rest.split_at(count as usize);
        self.versions = vec![Vec::new(); states.len()];
        for &[slot, thread, version] in versions.as_chunks().0 {
            self.versions[thread as usize].push((SlotId(slot), version));
        }
        self.stepper.step(context, states, row.budget)?;
        // Most classes of a state do one of a few things.
        let mut recent: Vec<(ClassId, (StateId, ActionId))> = Vec::new();
        for class in self.stepper.live_classes() {
            let alike = recent
                .iter()
                .rev()
                .take(8)
                .find(|(other, _)| self.stepper.same_step(*other, class));
            let (target, action) = match alike {
                Some(&(_, edge)) => edge,
                None => {
                    let edge = self.edge(class, row)?;
                    recent.push((class, edge));
                    edge
                }
            };
            row.add_edge(class, target, action);
        }
        let at_end = TagAction { accept: self.accept(Side::Edge), moves: Vec::new() };
        Ok(ActionId(self.actions.number(&at_end)))
    }
}
