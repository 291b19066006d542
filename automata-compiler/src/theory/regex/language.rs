//! A regex as the set of inputs that it matches from end to end.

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
    let nfa = Thompson::new(&[&pattern.expr], pattern.input, pattern.unit, budget)?;
    let searcher = determinise(&nfa, &[Preference::Any], Starts::Here, budget)?.dfa;
    let mut acceptor = Dfa::new(searcher.class_count(), vec![searcher.start()]);
    for state in searcher.states() {
        let edges = searcher.edges(state).iter();
        let edges = edges.map(|edge| Edge { class: edge.class, target: edge.target, output: () });
        acceptor.add_state(searcher.label(state).is_some(), edges);
    }
    Ok(minimise(&acceptor.trimmed()).dfa.with_merged_classes(&nfa.alphabet))
}
