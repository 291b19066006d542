//! Runs of a pushdown automaton, as sequences of moves.

use super::{Acceptance, ControlId, Move, MoveId, Pushdown, StackId, Triples};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::theory::grammar::earley::Parser;
use crate::theory::symbols::Symbol;

/// Pushing a symbol counts as a move too.
const MOVES_PER_SYMBOL: usize = 32;
const SEARCH_WORK: usize = 500_000;

/// An instantaneous description.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: ControlId,
    /// How many symbols have been read.
    pub position: usize,
    /// The top is last.
    pub stack: Vec<StackId>,
}

impl Configuration {
    pub fn initial(machine: &Pushdown) -> Self {
        let stack = machine.initial_stack.iter().rev().copied().collect();
        Self { state: machine.start, position: 0, stack }
    }

    pub fn allows(&self, step: &Move, word: &[Symbol]) -> bool {
        let unread = &word[self.position..];
        step.from == self.state
            && step.fits(&self.stack)
            && step.read.len() <= unread.len()
            && step.read.iter().zip(unread).all(|(set, &symbol)| set.contains(symbol))
    }

    pub fn take(&mut self, step: &Move) {
        step.apply(&mut self.stack);
        (self.state, self.position) = (step.to, self.position + step.read.len());
    }
}

impl Triples {
    /// The moves of a run that accepts `word`. The answer is exact, whatever ε moves do.
    pub fn accepting_run(
        &self,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Vec<MoveId>>, OverBudget> {
        let parser = Parser::new(&self.grammar);
        let mut chart = parser.parse(word, budget)?;
        if chart.stuck.is_some() {
            return Ok(None);
        }
        let rules = chart.derivation(budget)?.into_iter();
        Ok(Some(rules.filter_map(|rule| self.origins[rule.index()]).collect()))
    }
}

impl Pushdown {
    /// The run and whether it accepts, unless it meets a choice or takes many moves a symbol.
    pub fn only_run(&self, word: &[Symbol]) -> Option<(Vec<MoveId>, bool)> {
        let mut budget = Budget::new(0, MOVES_PER_SYMBOL * (word.len() + self.moves.len()));
        let (leaving, mut now, mut run) =
            (self.moves_by_state(), Configuration::initial(self), Vec::new());
        loop {
            let may_end = self.may_end_in(now.state)
                && (self.acceptance == Acceptance::FinalState || now.stack.is_empty());
            if may_end && now.position == word.len() {
                return Some((run, true));
            }
            let moves = &leaving[now.state.index()];
            let mut allowed = moves.iter().filter(|id| now.allows(&self.moves[id.index()], word));
            let (id, step) = match (allowed.next(), allowed.next()) {
                (None, _) => return Some((run, false)),
                (Some(&id), None) => (id, &self.moves[id.index()]),
                _ => return None,
            };
            budget.spend(1 + step.push.len()).ok()?;
            now.take(step);
            run.push(id);
        }
    }

    /// The shortest of the runs that read the most of `word`, among those that a short search finds.
    pub fn furthest_run(&self, word: &[Symbol]) -> Vec<MoveId> {
        let mut budget = Budget::new(0, SEARCH_WORK);
        let leaving = self.moves_by_state();
        let mut reached = Numbering::default();
        reached.number(&Configuration::initial(self));
        let (mut sources, mut next, mut best) = (Vec::new(), 0, 0);
        while let Some(current) = reached.values().get(next).cloned() {
            if current.position > reached.values()[best].position {
                best = next;
            }
            let moves = &leaving[current.state.index()];
            if budget.spend((1 + moves.len()) * (16 + current.stack.len())).is_err() {
                break;
            }
            for &id in moves.iter().filter(|id| current.allows(&self.moves[id.index()], word)) {
                let mut after = current.clone();
                after.take(&self.moves[id.index()]);
                if reached.number(&after) as usize > sources.len() {
                    sources.push((next, id));
                }
            }
            next += 1;
        }
        let mut run = Vec::new();
        while let Some(&(source, id)) = best.checked_sub(1).map(|index| &sources[index]) {
            run.push(id);
            best = source;
        }
        run.reverse();
        run
    }
}
