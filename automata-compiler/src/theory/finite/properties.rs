//! What can be said of a machine and its language, in time linear in its size.

use std::collections::VecDeque;

use super::{FiniteMachine, Language, examples};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId, StateId};
use crate::theory::dfa::{Dfa, Grouped};
use crate::theory::symbols::Symbol;

/// For each state, the fewest edges to a state of `goals`; `None` where there is no way.
pub fn distances(
    state_count: usize,
    edges: impl Iterator<Item = (u32, u32)>,
    goals: impl Iterator<Item = u32>,
) -> Vec<Option<u32>> {
    let (sources, targets): (Vec<u32>, Vec<u32>) = edges.unzip();
    let entering = Grouped::new(state_count, targets.into_iter());
    let mut distances = vec![None; state_count];
    let mut queue: VecDeque<(u32, u32)> = goals.map(|goal| (goal, 0)).collect();
    queue.iter().for_each(|&(goal, _)| distances[goal as usize] = Some(0));
    while let Some((state, distance)) = queue.pop_front() {
        for &edge in entering.get(state as usize) {
            let source = sources[edge as usize];
            if distances[source as usize].is_none() {
                distances[source as usize] = Some(distance + 1);
                queue.push_back((source, distance + 1));
            }
        }
    }
    distances
}

/// For each state, whether it leads to an accepting one.
pub fn live_states(machine: &FiniteMachine) -> Vec<bool> {
    let leaving =
        |s: NfaStateId| machine.state(s).transitions.iter().map(move |t| (s.0, t.target.0));
    let goals = machine.state_ids().filter(|&state| machine.state(state).accepts).map(|s| s.0);
    let distances = distances(machine.states.len(), machine.state_ids().flat_map(leaving), goals);
    distances.into_iter().map(|distance| distance.is_some()).collect()
}

/// Whether each of `states` has a transition for every symbol.
pub fn is_complete(
    machine: &FiniteMachine,
    mut states: impl Iterator<Item = NfaStateId>,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let unread = states.find_map(|state| machine.first_unread(state, budget).transpose());
    Ok(unread.transpose()?.is_none())
}

pub fn is_universal(language: &Language) -> bool {
    let dfa = &language.dfa;
    dfa.state_count() == 1 && *dfa.label(dfa.start()) && dfa.edge_count() == dfa.class_count()
}

/// Words `[x, y, z]` for which every `x yⁿ z` is accepted, where `y` is not empty and `x y` is no
/// longer than the number of states. `None` for a finite language.
pub fn pump(language: &Language) -> Option<[Vec<Symbol>; 3]> {
    let dfa = &language.dfa;
    let (lasso, knot) = lasso(dfa)?;
    let example =
        |&(_, class): &Step| examples(&language.domain, language.alphabet.members(class)).next();
    let ending = shortest_ending(dfa, lasso[knot].0)?;
    Some(
        [&lasso[..knot], &lasso[knot..], &ending]
            .map(|part| part.iter().filter_map(example).collect()),
    )
}

/// A state, and the class by which a path leaves it.
type Step = (StateId, ClassId);

fn shortest_ending(dfa: &Dfa<bool>, from: StateId) -> Option<Vec<Step>> {
    let mut came_by: Vec<Option<Step>> = vec![None; dfa.state_count()];
    let (mut state, mut queue) = (from, VecDeque::new());
    while !dfa.label(state) {
        for edge in dfa.edges(state) {
            if edge.target != from && came_by[edge.target.index()].is_none() {
                came_by[edge.target.index()] = Some((state, edge.class));
                queue.push_back(edge.target);
            }
        }
        state = queue.pop_front()?;
    }
    let steps = std::iter::successors(came_by[state.index()], |step| came_by[step.0.index()]);
    let mut steps: Vec<Step> = steps.collect();
    steps.reverse();
    Some(steps)
}

pub fn distances_to_accept(dfa: &Dfa<bool>) -> Vec<Option<u32>> {
    let edges =
        dfa.states().flat_map(|s| dfa.edges(s).iter().map(move |edge| (s.0, edge.target.0)));
    distances(dfa.state_count(), edges, dfa.states().filter(|&s| *dfa.label(s)).map(|s| s.0))
}

/// A path from the start that repeats no state until its last edge, and where that edge returns to.
fn lasso(dfa: &Dfa<bool>) -> Option<(Vec<Step>, usize)> {
    let mut is_seen = vec![false; dfa.state_count()];
    let mut depth_on_path: Vec<Option<u32>> = vec![None; dfa.state_count()];
    // Each state of the path with the number of its edges that have been taken.
    let mut path = vec![(dfa.start(), 0)];
    while let Some(&(state, taken)) = path.last() {
        let (edges, depth) = (dfa.edges(state), path.len() - 1);
        (is_seen[state.index()], depth_on_path[state.index()]) = (true, Some(depth as u32));
        let mut closing = edges.iter().enumerate().take(if taken == 0 { edges.len() } else { 0 });
        if let Some((index, knot)) =
            closing.find_map(|(index, edge)| Some((index, depth_on_path[edge.target.index()]?)))
        {
            path[depth].1 = index + 1;
            let steps =
                path.iter().map(|&(state, taken)| (state, dfa.edges(state)[taken - 1].class));
            return Some((steps.collect(), knot as usize));
        }
        match edges[taken..].iter().position(|edge| !is_seen[edge.target.index()]) {
            Some(skipped) => {
                path[depth].1 += skipped + 1;
                path.push((edges[taken + skipped].target, 0));
            }
            None => {
                depth_on_path[state.index()] = None;
                path.pop();
            }
        }
    }
    None
}
