//! Runs a statechart over a whole input, straight from its arms.

use std::ops::Range;

use super::model::{Action, ArmId, CodeId, Reads, Statechart};
use crate::support::ids::NfaStateId;
use crate::theory::finite::interpret::Outcome;
use crate::theory::symbols::Symbol;

/// What an arm reads, by its positions in the input.
#[derive(Clone, Debug)]
pub struct Reading {
    pub arm: ArmId,
    pub span: Range<usize>,
}

/// Answers for the user's code, and is told what happens. It must fail on a run that never ends,
/// which only counts of 0 can cause.
pub trait Context {
    type Error;

    /// Whether the value that is read has the fields that its arm asks for.
    fn has_fields(&mut self, reading: &Reading) -> Result<bool, Self::Error>;
    fn guard(&mut self, guard: CodeId, reading: &Reading) -> Result<bool, Self::Error>;
    fn count(&mut self, count: CodeId) -> Result<usize, Self::Error>;
    /// Only an arm's own actions have a `reading`.
    fn act(&mut self, action: Action, reading: Option<&Reading>);
    /// The machine has come to `leaf`, at first by no arm.
    fn arrive(&mut self, leaf: NfaStateId, by: Option<&Reading>);
}

/// The arm that applies at a position, or else the furthest position that any looks at.
type Selected = Result<Reading, usize>;

impl Statechart {
    /// The outcome, and the leaf in which the run ends.
    pub fn run<C: Context>(
        &self,
        input: &[Symbol],
        context: &mut C,
    ) -> Result<(Outcome, NfaStateId), C::Error> {
        let opening = self.opening();
        opening.entries.iter().for_each(|&action| context.act(action, None));
        let mut leaf = opening.leaf;
        context.arrive(leaf, None);
        let mut at = 0;
        while at < input.len() || self.take_of(leaf).is_some() {
            let mut reading = match self.select(leaf, input, at, context)? {
                Ok(reading) => reading,
                Err(furthest) if furthest < input.len() => {
                    return Ok((Outcome::Stuck(furthest), leaf));
                }
                Err(_) => return Ok((Outcome::Rejected, leaf)),
            };
            let is_cut_short = reading.span.end > input.len();
            reading.span.end = reading.span.end.min(input.len());
            let arm = self.arm(reading.arm);
            let route = self.route(leaf, arm.target);
            route.exits.iter().for_each(|&action| context.act(action, None));
            for &action in &arm.actions {
                let is_due =
                    if action == Action::Pause { !is_cut_short } else { reading.span.end > at };
                if is_due {
                    context.act(action, Some(&reading));
                }
            }
            if is_cut_short {
                break;
            }
            route.entries.iter().for_each(|&action| context.act(action, None));
            leaf = route.leaf;
            at = reading.span.end;
            context.arrive(leaf, Some(&reading));
        }
        if !self.state(leaf).accepts {
            return Ok((Outcome::Rejected, leaf));
        }
        self.at_end(leaf).iter().for_each(|&action| context.act(action, None));
        Ok((Outcome::Accepted, leaf))
    }

    fn select<C: Context>(
        &self,
        leaf: NfaStateId,
        input: &[Symbol],
        at: usize,
        context: &mut C,
    ) -> Result<Selected, C::Error> {
        let arms = self.arms_in(leaf);
        let rest = &input[at..];
        let mut furthest = at;
        for (rank, &id) in arms.iter().enumerate() {
            let arm = self.arm(id);
            let length = match &arm.reads {
                Reads::Take(count) => context.count(*count)?,
                Reads::Text(text) => {
                    let common = text.iter().zip(rest).take_while(|(a, b)| a == b).count();
                    furthest = furthest.max(at + common.min(text.len() - 1));
                    if common < text.len() {
                        continue;
                    }
                    common
                }
                Reads::One(set) | Reads::Run(set) if !set.contains(rest[0]) => continue,
                Reads::One(_) | Reads::Run(_) => 1,
            };
            let mut reading = Reading { arm: id, span: at..at.saturating_add(length) };
            if arm.tests_fields && !context.has_fields(&reading)? {
                continue;
            }
            if let Some(guard) = arm.guard
                && !context.guard(guard, &reading)?
            {
                continue;
            }
            if let Reads::Run(class) = &arm.reads {
                let class = self.continuing(class, &arms[..rank]);
                reading.span.end += rest[1..].iter().take_while(|&&s| class.contains(s)).count();
            }
            return Ok(Ok(reading));
        }
        Ok(Err(furthest))
    }
}
