//! Finiteness, and an instance of the pumping lemma.

use std::collections::VecDeque;

use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, Part, VariableId, Word};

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
