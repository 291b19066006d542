//! A regex as the set of inputs that it matches from end to end.

use super::around::Determiniser;
use super::determinise::{Preference, Starts, determinise};
use super::expr::Pattern;
use super::thompson::Thompson;
use crate::support::budget::{Budget, OverBudget};
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::{Dfa, Edge};
use crate::theory::minimise::minimise;

/// The minimal acceptor, without a dead state, over all symbols of the pattern's unit.
///
/// The pattern is of text, or of bytes and read by byte with no Unicode word boundary.
pub fn language(
    pattern: &Pattern,
    budget: &mut Budget,
) -> Result<(Alphabet, Dfa<bool>), OverBudget> {
    let to_end = pattern.expr.has_look_around().then(|| pattern.clone().anchored().expr);
    let expr = to_end.as_ref().unwrap_or(&pattern.expr);
    let nfa = Thompson::new(&[expr], pattern.input, pattern.unit, budget)?;
    let searcher = if nfa.bodies.is_empty() {
        determinise(&nfa, &[Preference::Any], Starts::Here, budget)?.dfa
    } else {
        Determiniser::new(&nfa, 0, budget)?.of(&nfa, &[nfa.start], &[Preference::Any], budget)?.dfa
    };
    let mut acceptor = Dfa::new(searcher.class_count(), vec![searcher.start()]);
    for state in searcher.states() {
        let edges = searcher.edges(state).iter();
        let edges = edges.map(|edge| Edge { class: edge.class, target: edge.target, output: () });
        acceptor.add_state(searcher.label(state).is_some(), edges);
    }
    Ok(minimise(&acceptor.trimmed()).dfa.with_merged_classes(&nfa.alphabet))
}
