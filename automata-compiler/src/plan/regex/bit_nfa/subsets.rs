//! The subsets of a bit NFA as a table. The runtime's `SmallDfa` says how it is laid out.

use super::moves::{BitNfa, Jump};
use super::positions::{FINISH, START};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::theory::regex::look::Side;
use crate::theory::subset::{Moves, Row, determinise};

const MATCHED: StateId = StateId(0);
const DEAD: StateId = StateId(1);

#[derive(Clone, Debug)]
pub struct SmallDfa {
    pub entries: Vec<u8>,
    pub state_count: usize,
    pub first_busy: usize,
    pub starts: Vec<StateId>,
}

impl SmallDfa {
    /// `sides` has the side of each class. `None` if the table would pass `max_bytes`.
    pub fn of(nfa: &BitNfa, sides: &[Side], max_bytes: usize) -> Option<Self> {
        let contexts = Side::ALL.map(|side| {
            let is_alike = |&other: &Side| {
                nfa.guarded.iter().all(|jump| jump.look.confuses_before(side, other))
            };
            Side::ALL.into_iter().find(is_alike).unwrap_or(side)
        });
        let mut starts = vec![vec![], vec![0]];
        starts.extend(contexts.map(|context| subset(context, START).to_vec()));
        let max_states = (max_bytes / (sides.len() + 1)).min(u8::MAX.into());
        let budget = &mut Budget::new(max_states, usize::MAX);
        let mut distinct = Numbering::default();
        let idle = contexts.map(|context| StateId(2 + distinct.number(&(context as u8))));
        let stepper = &mut Stepper { nfa, sides, contexts, idle };
        let dfa = determinise(stepper, sides.len(), &starts, budget).ok()?.dfa;

        let (state_count, starts) = (dfa.state_count(), idle.to_vec());
        let mut entries = vec![DEAD.0 as u8; state_count * (sides.len() + 1)];
        for state in dfa.states() {
            for edge in dfa.edges(state) {
                entries[edge.class.index() * state_count + state.index()] = edge.target.0 as u8;
            }
            entries[sides.len() * state_count + state.index()] = dfa.label(state).0 as u8;
        }
        // Only a start can be idle, and none is entered again unless matches start anywhere.
        let first_busy = 1 + starts.iter().map(|start| start.index()).max()?;
        Some(Self { entries, state_count, first_busy, starts })
    }
}

/// A subset is the side of the last symbol and the two halves of a word of positions.
fn subset(context: Side, positions: u64) -> [u32; 3] {
    [context as u32, positions as u32, (positions >> 32) as u32]
}

struct Stepper<'a> {
    nfa: &'a BitNfa,
    sides: &'a [Side],
    /// For each side, the first that no assertion tells from it when it comes before.
    contexts: [Side; 7],
    /// The state after each side in which no match is under way. Most moves lead to one.
    idle: [StateId; 7],
}

impl Stepper<'_> {
    /// The positions that follow `positions` between two sides.
    fn follow(&self, positions: u64, before: Side, after: Side) -> u64 {
        let BitNfa { shifts, loops, plain, guarded, .. } = self.nfa;
        let is_taken = |jump: &&Jump| positions & jump.from != 0 && jump.look.holds(before, after);
        let jumps = plain.iter().chain(guarded).filter(is_taken);
        jumps.fold((positions & shifts) << 1 | positions & loops, |next, jump| next | jump.to)
    }
}

impl Moves for Stepper<'_> {
    /// Where the end of the input leads.
    type Label = StateId;
    type Output = ();

    fn expand(&mut self, set: &[u32], row: &mut Row<'_, ()>) -> Result<StateId, OverBudget> {
        let &[before, low, high] = set else { return Ok(DEAD) };
        let (before, positions) =
            (Side::ALL[before as usize], u64::from(high) << 32 | u64::from(low));
        let mut follows = [None; Side::ALL.len()];
        for (class, &side) in self.sides.iter().enumerate() {
            let next =
                *follows[side as usize].get_or_insert_with(|| self.follow(positions, before, side));
            let (context, read) = (self.contexts[side as usize], next & self.nfa.readers[class]);
            let target = if next & FINISH != 0 {
                MATCHED
            } else if read == 0 {
                DEAD
            } else if read == START {
                self.idle[context as usize]
            } else {
                row.state_for(&subset(context, read))?
            };
            row.add_edge(ClassId::new(class), target, ());
        }
        let is_match = self.follow(positions, before, Side::Edge) & FINISH != 0;
        Ok(if is_match { MATCHED } else { DEAD })
    }
}
