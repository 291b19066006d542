//! Longest matches, by plainly running the automaton.

use super::automaton::{Automaton, ModeId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;
use crate::theory::regex::around::Past;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::look::Side;
use crate::theory::regex::thompson::RuleId;

impl Automaton {
    /// The rule that wins at `start`, and where its token ends.
    pub fn token(
        &self,
        mode: ModeId,
        input: &[ClassId],
        start: usize,
        budget: &mut Budget,
    ) -> Result<Option<(RuleId, usize)>, OverBudget> {
        let longest = self.matches(mode.index(), input, start, budget)?.pop();
        let Some((rule, end)) = longest.and_then(|(action, end)| Some((self.winner(action)?, end)))
        else {
            return Ok(None);
        };
        let Some(split) = self.splits.iter().find(|split| split.rule == rule) else {
            return Ok(Some((rule, end)));
        };
        for (_, at) in self.matches(split.token, input, start, budget)?.into_iter().rev() {
            let follows = match split.context {
                Some(entry) => self.matches(entry, input, at, budget)?.iter().any(|m| m.1 <= end),
                None => at <= end,
            };
            if follows {
                return Ok(Some((rule, at)));
            }
        }
        Ok(None)
    }

    /// Which of an entry's starts applies after `before`.
    fn start_after(&self, before: &[ClassId]) -> usize {
        let length = self.past.as_ref().map_or(0, |past| past.length);
        let (earlier, recent) = before.split_at(before.len().saturating_sub(length));
        let side = earlier.last().and_then(|class| self.sides.get(class.index()));
        let side = *side.unwrap_or(&Side::Edge) as usize;
        let Some(Past { dfa, .. }) = &self.past else { return side };
        let step = |state, &class: &ClassId| dfa.edge(state, class).map_or(state, |it| it.target);
        dfa.label(recent.iter().fold(dfa.starts()[side], step)).index()
    }

    /// Each match of an entry from `start`, and where it ends.
    fn matches(
        &self,
        entry: usize,
        input: &[ClassId],
        start: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(ActionId, usize)>, OverBudget> {
        let mut state = self.starts(entry)[self.start_after(&input[..start])];
        let mut found = Vec::new();
        for (at, &class) in input.iter().enumerate().skip(start) {
            budget.spend(1)?;
            let Some(edge) = self.dfa.edge(state, class) else { return Ok(found) };
            found.extend(edge.output.is_some().then_some((edge.output, at)));
            state = edge.target;
        }
        let last = *self.dfa.label(state);
        found.extend(last.is_some().then_some((last, input.len())));
        Ok(found)
    }
}
