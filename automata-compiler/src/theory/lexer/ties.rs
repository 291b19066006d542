//! The pairs of rules that match the same text, each with an input that shows it.

use super::automaton::Automaton;
use super::examples::Examples;
use crate::support::hash::Numbering;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::Symbol;

/// More than anyone reads.
const MAX_TIES: usize = 1000;

pub struct Tie {
    pub winner: RuleId,
    pub loser: RuleId,
    pub example: Vec<Symbol>,
}

/// The ties between a winner and a loser that `matter`, those with short examples first.
pub fn ties(automaton: &Automaton, matter: impl Fn(RuleId, RuleId) -> bool) -> Vec<Tie> {
    if automaton.accepted.iter().all(|rules| rules.len() < 2) {
        return Vec::new();
    }
    let examples = Examples::new(automaton);
    let mut seen = Numbering::default();
    let mut ties = Vec::new();
    for &verdict in &examples.verdicts {
        let [winner, ref losers @ ..] = automaton.accepted[verdict.action.index()][..] else {
            continue;
        };
        for &loser in losers {
            if ties.len() < MAX_TIES && matter(winner, loser) && seen.insert([winner, loser]) {
                ties.push(Tie { winner, loser, example: examples.input(verdict) });
            }
        }
    }
    ties
}
