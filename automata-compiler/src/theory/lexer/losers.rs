//! The rules that can never win, each with an input that shows why.

use super::automaton::Automaton;
use super::examples::{Examples, Verdict};
use crate::theory::regex::determinise::{ActionId, without_superseded};
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::Symbol;

pub struct Loser {
    pub rule: RuleId,
    /// A shortest input that it matches the start of, and the rule that wins there. `None` if it
    /// matches nothing.
    pub example: Option<(Vec<Symbol>, RuleId)>,
}

pub fn losers(automaton: &Automaton) -> Vec<Loser> {
    let last = without_superseded(&automaton.dfa, ActionId::is_some, |_| ActionId::NONE);
    let mut is_taken = vec![false; automaton.accepted.len()];
    for state in last.states() {
        is_taken[last.label(state).index()] = true;
        last.edges(state).iter().for_each(|edge| is_taken[edge.output.index()] = true);
    }
    let rules = RuleId::all(automaton.rules.len());
    let mut wins: Vec<bool> = rules.map(|rule| automaton.keywords.contains(rule)).collect();
    for action in ActionId::all(is_taken.len()).filter(|action| is_taken[action.index()]) {
        automaton.winner(action).into_iter().for_each(|rule| wins[rule.index()] = true);
    }
    if !wins.contains(&false) {
        return Vec::new();
    }
    let examples = Examples::new(automaton);
    let mut first_verdicts = vec![None; wins.len()];
    for &verdict in &examples.verdicts {
        for rule in &automaton.accepted[verdict.action.index()] {
            first_verdicts[rule.index()].get_or_insert(verdict);
        }
    }
    let example = |verdict| Some((examples.input(verdict), winner(automaton, verdict)?));
    let losers = RuleId::all(wins.len()).filter(|rule| !wins[rule.index()]);
    losers
        .map(|rule| Loser { rule, example: first_verdicts[rule.index()].and_then(example) })
        .collect()
}

/// The rule that wins on a verdict's example, whose last symbol may make a longer match.
fn winner(automaton: &Automaton, Verdict { action, state, next }: Verdict) -> Option<RuleId> {
    let dfa = &automaton.dfa;
    let longer = next.and_then(|class| dfa.edge(state, class)).map(|edge| *dfa.label(edge.target));
    automaton.winner(longer.filter(|end| end.is_some()).unwrap_or(action))
}
