//! Builds a pattern's deterministic machines, each within a budget, and picks their shapes.

use crate::plan::direct::{Direct, Reader, Style};
use crate::support::budget::{Budget, OverBudget};
use crate::support::graph;
use crate::support::ids::StateId;
use crate::theory::dfa::Edge;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::{
    ActionDfa, ActionId, Preference, RuleDfa, Starts, determinise, reduce, without_superseded,
};
use crate::theory::regex::registers::{RegisterDfa, assign_registers};
use crate::theory::regex::tagged::tagged_dfa;
use crate::theory::regex::thompson::Thompson;

/// A table's states and actions have 16 bits, and state 0 is the dead one.
const MAX_STATES: usize = 0xFFFE;
/// 4 MiB.
const MAX_TABLE_ENTRIES: usize = 1 << 20;
/// Ten states of six bits fill a row, and one of them stands for a match.
pub const MAX_SHIFT_STATES: usize = 9;

/// How much a machine is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Without it, threads run in lock step.
    High,
    /// It would only help on unusual input.
    Low,
}

/// A large pattern may have a large DFA; a small one may not blow up far.
fn budget(nfa: &Thompson, need: Need) -> Budget {
    let size = nfa.states.len();
    match need {
        Need::High => {
            Budget::new(MAX_STATES.min(10_000 + 2 * size), (1_000_000 + 200 * size).min(8_000_000))
        }
        Need::Low => Budget::new(400, 60_000),
    }
}

fn fit_for_table(dfa: ActionDfa, action_count: usize) -> Result<ActionDfa, OverBudget> {
    let entries = (dfa.state_count() + 1) * (dfa.class_count() + 1);
    if entries > MAX_TABLE_ENTRIES || action_count > MAX_STATES {
        Err(OverBudget::Work)
    } else {
        Ok(dfa)
    }
}

/// The minimal DFA of `nfa`, whose rules all have the same preference.
pub fn rule_dfa(
    nfa: &Thompson,
    preference: Preference,
    starts: Starts,
    need: Need,
) -> Result<RuleDfa, OverBudget> {
    let preferences = vec![preference; nfa.rule_bounds.len()];
    let RuleDfa { dfa, accepted } = determinise(nfa, &preferences, starts, &mut budget(nfa, need))?;
    Ok(RuleDfa { dfa: fit_for_table(reduce(&dfa, ActionId::is_some), accepted.len())?, accepted })
}

pub fn register_dfa(nfa: &Thompson, slot_count: usize) -> Result<RegisterDfa, OverBudget> {
    let budget = &mut budget(nfa, Need::High);
    let machine = assign_registers(&tagged_dfa(nfa, budget)?, budget)?;
    // A table's assignments have 15 bits for their target.
    if machine.register_count.max(slot_count) >= 0x7FF0 {
        return Err(OverBudget::Work);
    }
    Ok(RegisterDfa { dfa: fit_for_table(machine.dfa, machine.actions.len())?, ..machine })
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
