//! Deterministic pushdown automata.

use super::{Acceptance, ControlId, Move, MoveId, Pushdown, StackId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};

/// A deterministic automaton that reads at most one symbol a move, and whose ε moves come to an end.
#[derive(Clone, Debug)]
pub struct Stepper {
    pub machine: Pushdown,
    /// Whether the input may end in each state. By empty stack, the stack must be empty too.
    pub may_end: Vec<bool>,
}

impl Pushdown {
    /// Two different moves that can apply at once; `None` for a deterministic automaton.
    pub fn clash(&self, budget: &mut Budget) -> Result<Option<[MoveId; 2]>, OverBudget> {
        for leaving in self.moves_by_state() {
            for (index, &second) in leaving.iter().enumerate() {
                budget.spend(index)?;
                let b = &self.moves[second.index()];
                let clashes = |first: &&MoveId| {
                    let a = &self.moves[first.index()];
                    a.pop.iter().zip(&b.pop).all(|(x, y)| x == y)
                        && a.read.iter().zip(&b.read).all(|(x, y)| !x.intersection(y).is_empty())
                        && a != b
                };
                if let Some(&first) = leaving[..index].iter().find(clashes) {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }

    pub fn show_clash(&self, [a, b]: [MoveId; 2]) -> String {
        format!("the moves {} and {} can apply at once", self.show_move(a), self.show_move(b))
    }

    /// The same automaton with a state between any two symbols that one move reads.
    pub fn reading_singly(&self) -> Self {
        let mut machine = self.clone();
        let (mut moves, mut middles) = (Numbering::default(), FastMap::default());
        for step in &self.moves {
            let (mut from, early) = (step.from, step.read.len().saturating_sub(1));
            for symbols in &step.read[..early] {
                let to = *middles.get_or_insert_with((from, symbols, &step.pop), |_| {
                    machine.add_state(format!("{}.{}", self.name(step.from), machine.states.len()))
                });
                let (pop, push) = (step.pop.clone(), step.pop.clone());
                moves.number(&Move { from, read: vec![symbols.clone()], pop, push, to });
                from = to;
            }
            moves.number(&Move { from, read: step.read[early..].to_vec(), ..step.clone() });
        }
        machine.moves = moves.into_values();
        machine
    }
}

impl Stepper {
    /// `None` where one symbol of input is not enough to choose a move.
    pub fn new(given: &Pushdown, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        let machine = given.reading_singly();
        if machine.clash(budget)?.is_some() {
            return Ok(None);
        }
        let may_end =
            |state: ControlId| state.index() < given.states.len() && given.may_end_in(state);
        let mut stepper = Self { may_end: machine.state_ids().map(may_end).collect(), machine };
        stepper.cut_endless_runs(budget)?;
        Ok(Some(stepper))
    }

    /// A move after which no symbol is ever read again leads to a state without moves.
    fn cut_endless_runs(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let mut silent = self.machine.moves_by_state();
        for leaving in &mut silent {
            leaving.retain(|id| self.machine.moves[id.index()].read.is_empty());
        }
        let mut endless = Vec::new();
        for &id in silent.iter().flatten() {
            endless.extend(self.endless_run(id, &silent, budget)?.map(|accepts| (id, accepts)));
        }
        for (id, accepts) in endless {
            let sink = self.machine.add_state("endless");
            self.may_end.push(accepts);
            let step = &mut self.machine.moves[id.index()];
            (step.push, step.to) = (Vec::new(), sink);
        }
        Ok(())
    }

    /// Where ε moves go on for ever from `first`, whatever lies below what it pops, says whether
    /// they pass a point of acceptance.
    fn endless_run(
        &self,
        first: MoveId,
        silent: &[Vec<MoveId>],
        budget: &mut Budget,
    ) -> Result<Option<bool>, OverBudget> {
        let moves = &self.machine.moves;
        let mut stack: Vec<StackId> = moves[first.index()].pop.iter().rev().copied().collect();
        // The moves below whose pop the stack has been left alone since, each with that height.
        let mut undisturbed: Vec<(MoveId, usize)> = Vec::new();
        let (mut id, mut accepts) = (first, false);
        loop {
            let step = &moves[id.index()];
            budget
                .spend(8 + undisturbed.len() + step.push.len() + silent[step.to.index()].len())?;
            let height = stack.len() - step.pop.len();
            undisturbed.retain(|&(_, floor)| floor <= height);
            if undisturbed.iter().any(|&(earlier, _)| earlier == id) {
                return Ok(Some(accepts));
            }
            undisturbed.push((id, height));
            step.apply(&mut stack);
            accepts |= self.may_end[step.to.index()]
                && (stack.is_empty() || self.machine.acceptance == Acceptance::FinalState);
            match silent[step.to.index()].iter().find(|next| moves[next.index()].fits(&stack)) {
                Some(&next) => id = next,
                None => return Ok(None),
            }
        }
    }
}
