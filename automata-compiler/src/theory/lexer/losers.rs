//! The rules that can never win, each with an input that shows why.

use std::collections::VecDeque;

use super::automaton::{Automaton, SIDES};
use crate::support::ids::{ClassId, StateId};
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
    let mut wins = vec![false; automaton.rules.len()];
    for action in ActionId::all(is_taken.len()).filter(|action| is_taken[action.index()]) {
        automaton.winner(action).into_iter().for_each(|rule| wins[rule.index()] = true);
    }
    if !wins.contains(&false) {
        return Vec::new();
    }
    let mut examples = examples(automaton, &wins);
    let losers = RuleId::all(wins.len()).filter(|rule| !wins[rule.index()]);
    losers.map(|rule| Loser { rule, example: examples[rule.index()].take() }).collect()
}

/// For each rule that does not win, the first match that a breadth-first search comes to.
fn examples(automaton: &Automaton, wins: &[bool]) -> Vec<Option<(Vec<Symbol>, RuleId)>> {
    let dfa = &automaton.dfa;
    let mut search = Search { automaton, came_by: vec![None; dfa.state_count()] };
    let mut queue: VecDeque<StateId> = dfa.starts()[..automaton.mode_count * SIDES].to_vec().into();
    let mut is_seen = vec![false; dfa.state_count()];
    queue.iter().for_each(|start| is_seen[start.index()] = true);
    let mut examples = vec![None; wins.len()];
    while let Some(state) = queue.pop_front() {
        let verdicts = dfa.edges(state).iter().map(|edge| (edge.output, Some(edge.class)));
        for (action, next) in [(*dfa.label(state), None)].into_iter().chain(verdicts) {
            for &rule in &automaton.accepted[action.index()] {
                if !wins[rule.index()] && examples[rule.index()].is_none() {
                    examples[rule.index()] = search.example(state, action, next);
                }
            }
        }
        for edge in dfa.edges(state) {
            if !std::mem::replace(&mut is_seen[edge.target.index()], true) {
                search.came_by[edge.target.index()] = Some((state, edge.class));
                queue.push_back(edge.target);
            }
        }
    }
    examples
}

struct Search<'a> {
    automaton: &'a Automaton,
    came_by: Vec<Option<(StateId, ClassId)>>,
}

impl Search<'_> {
    /// The way to `state` and then `next`, before which `action` is the verdict.
    fn example(
        &self,
        mut state: StateId,
        action: ActionId,
        next: Option<ClassId>,
    ) -> Option<(Vec<Symbol>, RuleId)> {
        let Automaton { dfa, .. } = self.automaton;
        let longer =
            next.and_then(|class| dfa.edge(state, class)).map(|edge| dfa.label(edge.target));
        let winner =
            self.automaton.winner(*longer.filter(|end| end.is_some()).unwrap_or(&action))?;
        let mut classes: Vec<ClassId> = next.into_iter().collect();
        while let Some((earlier, class)) = self.came_by[state.index()] {
            classes.push(class);
            state = earlier;
        }
        Some((classes.into_iter().rev().map(|class| self.legible(class)).collect(), winner))
    }

    fn legible(&self, class: ClassId) -> Symbol {
        let alphabet = &self.automaton.alphabet;
        let mut liked = (b'a'..=b'z').chain(b'0'..=b'9').chain(b' '..=b'~').map(Symbol::from);
        let found = liked.find(|&symbol| alphabet.members(class).contains(symbol));
        found.unwrap_or_else(|| alphabet.representative(class))
    }
}
