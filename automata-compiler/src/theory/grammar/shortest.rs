//! The shortest word of each variable.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, Part, RuleId, Word, notation};
use crate::support::budget::{Budget, OverBudget};

/// A shortest derivation from each variable of a grammar.
pub struct Shortest<'a> {
    grammar: &'a Grammar,
    rule_of: Vec<Option<RuleId>>,
}

impl<'a> Shortest<'a> {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(grammar: &'a Grammar) -> Self {
        let uses = grammar.uses();
        let mut missing: Vec<usize> = grammar.rules.iter().map(|r| r.variables().count()).collect();
        let mut lengths: Vec<usize> =
            grammar.rules.iter().zip(&missing).map(|(rule, m)| rule.right.len() - m).collect();
        let ready = grammar.rule_ids().filter(|rule| missing[rule.index()] == 0);
        let mut ready: BinaryHeap<_> = ready.map(|r| Reverse((lengths[r.index()], r))).collect();
        let mut rule_of = vec![None; grammar.variable_count()];
        while let Some(Reverse((length, rule))) = ready.pop() {
            let left = grammar.rule(rule).left.index();
            if rule_of[left].is_some() {
                continue;
            }
            rule_of[left] = Some(rule);
            for &user in &uses[left] {
                lengths[user.index()] = lengths[user.index()].saturating_add(length);
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    ready.push(Reverse((lengths[user.index()], user)));
                }
            }
        }
        Self { grammar, rule_of }
    }

    /// A shortest word that `parts` derive. Each variable among them derives some word.
    pub fn word(&self, parts: &[Part], budget: &mut Budget) -> Result<Word, OverBudget> {
        let (mut word, mut pending) = (Word::new(), parts.iter().rev().collect::<Vec<_>>());
        while let Some(&part) = pending.pop() {
            budget.spend(64)?;
            match part {
                Part::Terminal(terminal) => {
                    word.push(notation::sample(self.grammar.symbols(terminal)))
                }
                Part::Variable(variable) => {
                    let rule = self.rule_of[variable.index()].map(|rule| self.grammar.rule(rule));
                    pending.extend(rule.iter().flat_map(|rule| rule.right.iter().rev()));
                }
            }
        }
        Ok(word)
    }
}
