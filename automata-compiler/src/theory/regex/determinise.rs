//! The DFA of a Thompson automaton.
//!
//! Whether a match ends at a position can depend on the next symbol, so the verdict is the output
//! of the edge that reads that symbol. A state's label is the verdict at the end of the input.
//! There is a start state for each [`Side`] that can come before the start.

use std::hash::Hash;

pub use super::closure::Preference;
use super::closure::Stepper;
use super::look::Side;
use super::thompson::{RuleId, Thompson};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId, id_type};
use crate::support::sort::sort;
use crate::theory::dfa::Dfa;
use crate::theory::minimise::minimise;
use crate::theory::subset::{self, Moves, Row};

id_type! {
    /// What a machine does at a position, as an index into a list that comes with it.
    ActionId
}

impl ActionId {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub const fn is_some(self) -> bool {
        self.0 != 0
    }
}

pub type ActionDfa = Dfa<ActionId, ActionId>;

/// Where matches may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// Where the run starts.
    Here,
    /// At every position of the run.
    Anywhere,
    /// At every position, but the run ends with the first match.
    UntilMatch,
}

/// A DFA whose actions are the lists of rules that accept.
#[derive(Clone, Debug)]
pub struct RuleDfa {
    pub dfa: ActionDfa,
    pub accepted: Vec<Vec<RuleId>>,
}

/// Not yet minimal: see [`reduce`]. [`Preference::First`] goes with [`Starts::Here`] only.
pub fn determinise(
    nfa: &Thompson,
    preferences: &[Preference],
    starts: Starts,
    budget: &mut Budget,
) -> Result<RuleDfa, OverBudget> {
    let stepper = Stepper::new(nfa, preferences);
    let start_sets = Side::ALL.map(|side| vec![stepper.context(side), nfa.start.0]);
    let is_ordered = preferences.contains(&Preference::First);
    let mut moves =
        RuleMoves { stepper, starts, is_ordered, accepted: Numbering::default(), key: Vec::new() };
    moves.accepted.number(&Vec::new());
    let dfa = subset::determinise(&mut moves, nfa.alphabet.class_count(), &start_sets, budget)?.dfa;
    Ok(RuleDfa { dfa, accepted: moves.accepted.into_values() })
}

/// The minimal machine, without the edges after which nothing that `counts` can happen.
///
/// An edge whose own action counts stays; if nothing can follow, it leads to a state with no edges.
pub fn reduce<A: Copy + Eq + Hash>(dfa: &Dfa<A, A>, counts: impl Fn(A) -> bool) -> Dfa<A, A> {
    let live = dfa.reaches(|state| {
        counts(*dfa.label(state)) || dfa.edges(state).iter().any(|edge| counts(edge.output))
    });
    let trimmed = dfa.map(
        |_, &label| label,
        |_, edge| (live[edge.target.index()] || counts(edge.output)).then_some(edge.output),
    );
    minimise(&trimmed).dfa
}

/// Drops each verdict that `accepts` and that a later one is sure to replace, by way of `without`.
pub fn without_superseded<A: Copy>(
    dfa: &Dfa<A, A>,
    accepts: impl Fn(A) -> bool,
    mut without: impl FnMut(A) -> A,
) -> Dfa<A, A> {
    let silent = dfa.map(|_, _| (), |_, edge| (!accepts(edge.output)).then_some(()));
    let may_fail = silent
        .reaches(|state| !accepts(*dfa.label(state)) || dfa.edges(state).len() < dfa.class_count());
    dfa.map(
        |_, &label| label,
        |_, edge| {
            Some(if may_fail[edge.target.index()] { edge.output } else { without(edge.output) })
        },
    )
}

/// A subset is a context and then states. The empty one is where a run ends.
struct RuleMoves<'a> {
    stepper: Stepper<'a>,
    starts: Starts,
    is_ordered: bool,
    accepted: Numbering<Vec<RuleId>>,
    key: Vec<u32>,
}

impl RuleMoves<'_> {
    fn verdict(&mut self, after: Side) -> ActionId {
        let accepted = self.stepper.accepted(after);
        if accepted.is_empty() {
            return ActionId::NONE;
        }
        let mut rules: Vec<RuleId> = accepted.iter().map(|&(rule, _)| rule).collect();
        sort(&mut rules);
        ActionId(self.accepted.number(&rules))
    }

    fn target(
        &mut self,
        class: ClassId,
        verdict: ActionId,
        row: &mut Row<'_, ActionId>,
    ) -> Result<StateId, OverBudget> {
        let (nfa, key) = (self.stepper.nfa, &mut self.key);
        key.clear();
        key.push(self.stepper.context(nfa.sides[class.index()]));
        self.stepper.distinct_threads(class, |thread| key.push(thread.state.0));
        if self.starts != Starts::Here && !key[1..].contains(&nfa.start.0) {
            key.push(nfa.start.0);
        }
        if key.len() == 1 || (self.starts == Starts::UntilMatch && verdict.is_some()) {
            key.clear();
        } else if !self.is_ordered && key.len() > 2 {
            row.budget.spend(key.len())?;
            key[1..].sort_unstable();
        }
        row.state_for(key)
    }
}

impl Moves for RuleMoves<'_> {
    type Label = ActionId;
    type Output = ActionId;

    fn expand(
        &mut self,
        subset: &[u32],
        row: &mut Row<'_, ActionId>,
    ) -> Result<ActionId, OverBudget> {
        let Some((&context, states)) = subset.split_first() else { return Ok(ActionId::NONE) };
        self.stepper.step(context, states, row.budget)?;
        let nfa = self.stepper.nfa;
        let classes = match self.starts {
            Starts::Here => self.stepper.live_classes(),
            _ => nfa.alphabet.classes().collect(),
        };
        let mut verdicts = [None; Side::ALL.len()];
        let mut previous: Option<(ClassId, StateId)> = None;
        for class in classes {
            let side = nfa.sides[class.index()];
            let verdict = *verdicts[side as usize].get_or_insert_with(|| self.verdict(side));
            let target = match previous {
                Some((other, target)) if self.stepper.same_step(other, class) => target,
                _ => self.target(class, verdict, row)?,
            };
            row.add_edge(class, target, verdict);
            previous = Some((class, target));
        }
        Ok(self.verdict(Side::Edge))
    }
}
