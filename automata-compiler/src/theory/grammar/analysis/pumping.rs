//! Finiteness, a shortest word, and an instance of the pumping lemma.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::{Grammar, Part, RuleId, VariableId, Word, notation};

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

/// Whether the language is finite: no useful variable derives itself with anything beside it.
pub fn is_finite(grammar: &Grammar) -> bool {
    growing_variable(&grammar.trimmed()).is_none()
}

/// A variable with a rule that leads back to it, and has another part that can derive a symbol.
fn growing_variable(trimmed: &Grammar) -> Option<VariableId> {
    let reading = trimmed.rules.iter().filter(|r| r.right.iter().any(|p| p.variable().is_none()));
    let reads = trimmed.mentions().reversed().reached_from(reading.map(|rule| rule.left));
    let leaders = trimmed.mentions().leaders();
    trimmed.rules.iter().find_map(|rule| {
        let can_read = |part: &&Part| part.variable().is_none_or(|v| reads[v.index()]);
        let leads_back = |v: VariableId| leaders[v.index()] == leaders[rule.left.index()];
        let grows = rule.right.iter().filter(can_read).count() > 1;
        (grows && rule.variables().any(leads_back)).then_some(rule.left)
    })
}

/// Words u, v, w, x, y such that every u vⁿ w xⁿ y is in the language and v x is not empty.
pub fn pumped(grammar: &Grammar, budget: &mut Budget) -> Result<Option<[Word; 5]>, OverBudget> {
    if is_finite(grammar) {
        return Ok(None);
    }
    // In normal form no variable beside the path vanishes.
    let grammar = &grammar.to_chomsky(budget)?;
    let Some(variable) = growing_variable(grammar) else { return Ok(None) };
    let shortest = Shortest::new(grammar);
    let [u, y] = match variable == grammar.start {
        true => Default::default(),
        false => surroundings(grammar, grammar.start, variable),
    };
    let [v, x] = surroundings(grammar, variable, variable);
    let [u, v, w, x, y] =
        [u, v, vec![Part::Variable(variable)], x, y].map(|parts| shortest.word(&parts, budget));
    Ok(Some([u?, v?, w?, x?, y?]))
}

/// What stands before and after `to` when `from` derives it in the fewest steps, at least one.
fn surroundings(grammar: &Grammar, from: VariableId, to: VariableId) -> [Vec<Part>; 2] {
    let alternatives = grammar.alternatives();
    let mut entered_by = vec![None; grammar.variable_count()];
    let mut pending = VecDeque::from([from]);
    while let Some(variable) = pending.pop_front() {
        for rule in alternatives[variable.index()].iter().map(|&rule| grammar.rule(rule)) {
            for (at, part) in rule.right.iter().enumerate() {
                if let Some(next) = part.variable().filter(|v| entered_by[v.index()].is_none()) {
                    entered_by[next.index()] = Some((rule, at));
                    pending.push_back(next);
                }
            }
        }
    }
    let (mut before, mut after, mut variable) = (Vec::new(), Vec::new(), to);
    while let Some((rule, at)) = entered_by[variable.index()] {
        before.extend(rule.right[..at].iter().rev());
        after.extend_from_slice(&rule.right[at + 1..]);
        variable = rule.left;
        if variable == from {
            break;
        }
    }
    before.reverse();
    [before, after]
}
