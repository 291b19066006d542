//! Regexes and languages as parts of a grammar.
//!
//! Each state of the minimal machine becomes a variable. That adds no ambiguity, and leaves the
//! choice of where a token ends to the grammar.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::StateId;
use crate::theory::finite::Language;
use crate::theory::grammar::{Grammar, Part, Role};
use crate::theory::symbols::SymbolSet;

const LONGEST_NAME: usize = 24;

/// Parts that derive the language: terminals alone where it is a fixed sequence of sets.
pub fn add(
    grammar: &mut Grammar,
    name: &str,
    language: &Language,
    budget: &mut Budget,
) -> Result<Vec<Part>, OverBudget> {
    let dfa = &language.dfa;
    let mut edges = Vec::new();
    for state in dfa.states() {
        edges.push(edges_by_target(grammar, language, state, budget)?);
    }
    let is_link = |state: StateId| edges[state.index()].len() == usize::from(!dfa.label(state));
    if dfa.states().all(is_link) {
        let first = edges[dfa.start().index()].first();
        let chain = std::iter::successors(first, |(_, next)| edges[next.index()].first());
        return Ok(chain.map(|&(terminal, _)| terminal).collect());
    }
    let name = match name.char_indices().nth(LONGEST_NAME) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name.to_owned(),
    };
    let is_end = |state: StateId| edges[state.index()].is_empty() && state != dfa.start();
    let variables: Vec<_> = dfa
        .states()
        .map(|state| (!is_end(state)).then(|| grammar.fresh(&name, Role::Token)))
        .collect();
    for (state, variable) in dfa.states().zip(&variables) {
        let Some(variable) = *variable else { continue };
        for &(terminal, target) in &edges[state.index()] {
            let next = variables[target.index()].map(Part::Variable);
            grammar.add_rule(variable, [terminal].into_iter().chain(next).collect());
        }
        if *dfa.label(state) {
            grammar.add_rule(variable, Vec::new());
        }
    }
    Ok(variables[dfa.start().index()].map(Part::Variable).into_iter().collect())
}

fn edges_by_target(
    grammar: &mut Grammar,
    language: &Language,
    state: StateId,
    budget: &mut Budget,
) -> Result<Vec<(Part, StateId)>, OverBudget> {
    let mut by_target: FastMap<StateId, Vec<_>> = FastMap::default();
    for edge in language.dfa.edges(state) {
        let ranges = language.alphabet.members(edge.class).ranges();
        budget.spend(32 + 2 * ranges.len())?;
        by_target.get_or_default(edge.target).extend_from_slice(ranges);
    }
    let edge = |(target, ranges)| (grammar.terminal(&SymbolSet::from_ranges(ranges)), target);
    Ok(by_target.into_sorted().into_iter().map(edge).collect())
}
