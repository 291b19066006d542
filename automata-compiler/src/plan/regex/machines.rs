//! Builds a pattern's deterministic machines, each within a budget, and picks their shapes.

use super::prefilter::Anchor;
use crate::plan::direct::{Direct, Reader, Style};
use crate::support::budget::{Budget, OverBudget};
use crate::support::graph;
use crate::support::ids::StateId;
use crate::theory::dfa::Edge;
use crate::theory::regex::determinise::{
    ActionDfa, ActionId, Preference, RuleDfa, Starts, determinise, reduce, without_superseded,
};
use crate::theory::regex::registers::{RegisterDfa, assign_registers};
use crate::theory::regex::tagged::tagged_dfa;
use crate::theory::regex::thompson::Thompson;
use crate::theory::regex::{Expr, Input};

/// A table's states and actions have 16 bits, and state 0 is the dead one.
const MAX_STATES: usize = 0xFFFE;
/// 4 MiB.
const MAX_TABLE_ENTRIES: usize = 1 << 20;
/// Ten states of six bits fill a row, and one of them stands for a match.
pub const MAX_SHIFT_STATES: usize = 9;

/// A pattern's budget for each table: so many bytes, and so many more for each byte of its text.
const BUDGET_BYTES: usize = 32 << 10;
const BUDGET_BYTES_PER_BYTE: usize = 256;
const ENTRY_BYTES: usize = 4;
const PATIENT_STATES: usize = 6000;
const PATIENT_WORK: usize = 1_000_000;

/// How large a DFA may be, and how much work it may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// Before it is minimised.
    states: usize,
    work: usize,
    table_entries: usize,
}

impl Room {
    pub const FOR_SHIFTS: Self = Self { states: 24, work: 6_000, table_entries: MAX_TABLE_ENTRIES };

    /// A large pattern may have a large DFA; a small one may not blow up far.
    pub fn for_any_table(nfa: &Thompson) -> Self {
        let size = nfa.states.len();
        Self {
            states: MAX_STATES.min(10_000 + 2 * size),
            work: (1_000_000 + 200 * size).min(8_000_000),
            table_entries: MAX_TABLE_ENTRIES,
        }
    }

    /// For a table within the budget of a pattern of `source_length` bytes.
    pub fn within_budget(nfa: &Thompson, source_length: usize) -> Self {
        let bytes = BUDGET_BYTES + BUDGET_BYTES_PER_BYTE * source_length;
        let table_entries = (bytes / ENTRY_BYTES).min(MAX_TABLE_ENTRIES);
        let most = Self::for_any_table(nfa);
        let states = most.states.min(2 * table_entries / (nfa.alphabet.class_count() + 1));
        Self { states, work: most.work.min(16 * table_entries), table_entries }
    }

    /// The same table, from a DFA that may be far larger before it is minimised.
    pub fn with_patience(self) -> Self {
        Self { states: self.states.max(PATIENT_STATES), work: self.work.max(PATIENT_WORK), ..self }
    }

    /// For code of at most `max_nodes` pieces, unless the pattern plainly needs more.
    pub fn for_code(expr: &Expr, max_nodes: usize) -> Option<Self> {
        let (mut symbols, mut choices) = (0, 0);
        expr.walk(&mut |node| match node {
            Expr::Set(set) if set.len() == 1 => symbols += 1,
            Expr::Set(_) => choices += 1,
            Expr::Alternation(branches) => choices += branches.len(),
            _ => {}
        });
        // A literal is one piece, and a state for each symbol.
        let states = MAX_STATES.min(3 * max_nodes + symbols);
        let room = Self { states, work: 400 * states, table_entries: MAX_TABLE_ENTRIES };
        (max_nodes > 0 && choices <= 2 * max_nodes).then_some(room)
    }

    /// A step with duties is more work, and more of its states turn out to be alike.
    pub fn for_look_around(self, anchor: Anchor) -> Self {
        // The tests of a rule for whole inputs multiply, but they do end.
        let work = if anchor.is_at_start() { 4_000_000 } else { 600_000 };
        Self { states: self.states.clamp(200, 3000), work, ..self }
    }

    pub fn budget(self) -> Budget {
        Budget::new(self.states, self.work)
    }

    pub fn admit(self, dfa: ActionDfa, action_count: usize) -> Result<ActionDfa, OverBudget> {
        if table_bytes(&dfa) > self.table_entries * ENTRY_BYTES || action_count > MAX_STATES {
            Err(OverBudget::Work)
        } else {
            Ok(dfa)
        }
    }
}

pub fn table_bytes(dfa: &ActionDfa) -> usize {
    ENTRY_BYTES * (dfa.state_count() + 1) * (dfa.class_count() + 1)
}

/// The minimal DFA of `nfa`, whose rules all have the same preference.
pub fn rule_dfa(
    nfa: &Thompson,
    preference: Preference,
    starts: Starts,
    room: Room,
) -> Result<RuleDfa, OverBudget> {
    let preferences = vec![preference; nfa.rule_bounds.len()];
    let RuleDfa { dfa, accepted } = determinise(nfa, &preferences, starts, &mut room.budget())?;
    Ok(RuleDfa { dfa: room.admit(reduce(&dfa, ActionId::is_some), accepted.len())?, accepted })
}

pub fn register_dfa(
    nfa: &Thompson,
    slot_count: usize,
    room: Room,
) -> Result<RegisterDfa, OverBudget> {
    let budget = &mut room.budget();
    let machine = assign_registers(&tagged_dfa(nfa, budget)?, budget)?;
    // A table's assignments have 15 bits for their target.
    if machine.register_count.max(slot_count) >= 0x7FF0 {
        return Err(OverBudget::Work);
    }
    Ok(RegisterDfa { dfa: room.admit(machine.dfa, machine.actions.len())?, ..machine })
}

pub fn code(dfa: &ActionDfa, nfa: &Thompson, input: Input, max_nodes: usize) -> Option<Direct> {
    Direct::new(
        dfa,
        Reader { alphabet: &nfa.alphabet, input, unit: nfa.unit, style: Style::Fast },
        max_nodes,
    )
}

/// The machine that records only the match ends that may be the last.
pub fn lean(dfa: &ActionDfa) -> ActionDfa {
    without_superseded(dfa, ActionId::is_some, |_| ActionId::NONE)
}

/// The machine that stops at the first match end, if that differs.
pub fn hasty(dfa: &ActionDfa) -> Option<ActionDfa> {
    let goes_on = |state| {
        dfa.edges(state)
            .iter()
            .any(|edge| edge.output.is_some() && !dfa.edges(edge.target).is_empty())
    };
    if !dfa.states().any(goes_on) {
        return None;
    }
    let done = StateId::new(dfa.state_count());
    let mut hasty = ActionDfa::new(dfa.class_count(), dfa.starts().to_vec());
    for state in dfa.states() {
        let edges = dfa.edges(state).iter().copied();
        let edges = edges
            .map(|edge| if edge.output.is_some() { Edge { target: done, ..edge } } else { edge });
        hasty.add_state(*dfa.label(state), edges);
    }
    hasty.add_state(ActionId::NONE, []);
    Some(reduce(&hasty, ActionId::is_some))
}

/// Whether a run can go on for any distance without a match end.
pub fn can_overrun(dfa: &ActionDfa) -> bool {
    let silent = |state| {
        dfa.edges(state)
            .iter()
            .filter(|edge| !edge.output.is_some())
            .map(|edge| edge.target.index())
            .collect()
    };
    let successors: Vec<Vec<usize>> = dfa.states().map(silent).collect();
    graph::components(&successors, 0..successors.len())
        .iter()
        .any(|component| graph::is_cyclic(component, &successors))
}

/// Whether a sweep never dies, for which shift rows have no state.
pub fn is_complete(dfa: &ActionDfa) -> bool {
    let is_full = |state| dfa.edges(state).len() == dfa.class_count();
    let stays =
        |state| dfa.edges(state).iter().all(|edge| edge.output.is_some() || is_full(edge.target));
    dfa.starts().iter().all(|&start| is_full(start)) && dfa.states().all(stays)
}
