//! An acceptor as a pattern, so that it can be a rule of a lexer.

use super::expr::{Expr, Greed, Repeat};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Dfa;
use crate::theory::symbols::SymbolSet;

/// A pattern nests about as deep as its machine has states, and the code that walks it recurses.
const MAX_STATES: usize = 200;

/// By state elimination. The start is state 0.
pub fn of_acceptor(
    alphabet: &Alphabet,
    dfa: &Dfa<bool>,
    budget: &mut Budget,
) -> Result<Expr, OverBudget> {
    Budget::new(MAX_STATES, 0).allow_states(dfa.state_count())?;
    // By source and target. The last target is the end of the word.
    let end = dfa.state_count();
    let mut ways: Vec<Vec<Option<Expr>>> = vec![vec![None; end + 1]; end];
    for state in dfa.states() {
        let mut by_target: FastMap<_, Vec<_>> = FastMap::default();
        for edge in dfa.edges(state) {
            by_target.get_or_default(edge.target).extend(alphabet.members(edge.class).ranges());
        }
        for (target, ranges) in by_target {
            ways[state.index()][target.index()] = Some(Expr::set(SymbolSet::from_ranges(ranges)));
        }
        ways[state.index()][end] = dfa.label(state).then_some(Expr::EMPTY);
    }
    while let Some(mut onward) = ways.pop() {
        let state = ways.len();
        if let Some(body) = onward[state].take() {
            let loops =
                Expr::Repeat(Box::new(Repeat { body, min: 0, max: None, greed: Greed::Greedy }));
            onward.iter_mut().for_each(|way| {
                *way = way.take().map(|way| Expr::Concat(vec![loops.clone(), way]))
            });
        }
        if state == 0
            && let Some(whole) = onward[end].take()
        {
            return Ok(whole);
        }
        for earlier in &mut ways {
            let Some(inward) = earlier[state].take() else { continue };
            for (known, way) in earlier.iter_mut().zip(&onward) {
                let Some(way) = way else { continue };
                let through = Expr::Concat(vec![inward.clone(), way.clone()]);
                budget.spend(64 * through.state_bound())?;
                *known = Some(match known.take() {
                    Some(other) => Expr::Alternation(vec![other, through]),
                    None => through,
                });
            }
        }
    }
    Ok(Expr::set(SymbolSet::default()))
}
