//! The DFA of an automaton with look-arounds.
//!
//! It differs from a plain one at both ends. Its verdicts can be *late*: a match is known only once its
//! duties are met, some symbols after its end. And its start depends on the *past*, which a second DFA
//! reads from a few symbols before it.

use std::hash::Hash;

use super::duties::{Register, Step, Thread, ThreadId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, NfaStateId};
use crate::support::sort::distinct;
use crate::theory::minimise::minimise;
use crate::theory::regex::determinise::{ActionDfa, ActionId, Preference};
use crate::theory::regex::look::Side;
use crate::theory::regex::thompson::{RuleId, State, Thompson};
use crate::theory::subset::{self, Moves, Row};

/// A match that waits longer for its duties may well wait for ever.
const LATEST: u32 = 64;

/// Which rules have matched, and how many symbols ago.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Verdict {
    pub rules: Vec<RuleId>,
    pub delay: u32,
}

/// Each verdict is better than those before it in the same run.
pub struct LateDfa {
    /// Not minimal. It has a start for each of [`Determiniser::past_count`] pasts.
    pub dfa: ActionDfa,
    /// By action.
    pub verdicts: Vec<Verdict>,
}

/// Run over the `length` symbols before a position, or all that there are, its last label is the number
/// of the start to take there.
#[derive(Clone, Debug)]
pub struct Past {
    pub dfa: ActionDfa,
    pub length: usize,
}

pub struct Determiniser {
    register: Register,
    /// Subsets with no threads. Unless there is a `past`, one for each side.
    pasts: Vec<Vec<u32>>,
    past: Option<Past>,
}

impl Determiniser {
    /// For runs whose look-behinds read up to `length` symbols before their start.
    pub fn new(nfa: &Thompson, length: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut register = Register::default();
        let none = vec![Vec::new(); nfa.bodies.len()];
        let sides = Side::ALL.map(|side| key(nfa, side, &none)).to_vec();
        if length == 0 {
            return Ok(Self { register, pasts: sides, past: None });
        }
        let mut moves = LateMoves::new(nfa, &mut register, None);
        let made = subset::determinise(&mut moves, nfa.alphabet.class_count(), &sides, budget)?;
        let pasts =
            made.dfa.states().map(|state| made.subsets.get(state.index()).to_vec()).collect();
        Ok(Self { register, pasts, past: Some(Past { dfa: made.dfa, length }) })
    }

    pub fn past_count(&self) -> usize {
        self.pasts.len()
    }

    /// The DFA of the rules that begin at `starts`. One rule that prefers its first match gets the
    /// match of Perl. Otherwise the longest match wins, and then the earliest rule.
    pub fn of(
        &mut self,
        nfa: &Thompson,
        starts: &[NfaStateId],
        preferences: &[Preference],
        budget: &mut Budget,
    ) -> Result<LateDfa, OverBudget> {
        let threads: Vec<u32> =
            starts.iter().map(|&start| self.register.number(&Thread::at(start)).0).collect();
        let sets: Vec<_> = self.pasts.iter().map(|past| [&past[..], &threads].concat()).collect();
        let mut moves = LateMoves::new(nfa, &mut self.register, Some(preferences));
        let dfa = subset::determinise(&mut moves, nfa.alphabet.class_count(), &sets, budget)?.dfa;
        Ok(LateDfa { dfa, verdicts: moves.verdicts.into_values() })
    }

    /// Numbers the pasts by what `outcome` makes of each. Returns the DFA that tells those numbers, and
    /// for each number one such past. `None` if only the side before a start counts.
    pub fn into_past<K: Clone + Eq + Hash>(
        self,
        outcome: impl Fn(usize) -> K,
    ) -> Option<(Past, Vec<usize>)> {
        let Past { dfa, length } = self.past?;
        let (mut outcomes, mut examples, mut labels) = (Numbering::default(), vec![], vec![]);
        for past in 0..dfa.state_count() {
            let number = outcomes.number(&outcome(past));
            examples.extend((number as usize == examples.len()).then_some(past));
            labels.push(ActionId(number));
        }
        let labelled = dfa.map(|state, _| labels[state.index()], |_, edge| Some(edge.output));
        Some((Past { dfa: minimise(&labelled).dfa, length }, examples))
    }
}

/// The head of a subset: the side before it, and each tracker's length and threads. The subset's own
/// threads follow. The empty subset is where a run ends.
fn key(nfa: &Thompson, side: Side, trackers: &[Vec<ThreadId>]) -> Vec<u32> {
    let is_alike = |&other: &Side| nfa.looks.iter().all(|look| look.confuses_before(side, other));
    let mut key = vec![Side::ALL.into_iter().find(is_alike).unwrap_or(side) as u32];
    for threads in trackers {
        key.push(threads.len() as u32);
        key.extend(threads.iter().map(|thread| thread.0));
    }
    key
}

struct LateMoves<'a> {
    nfa: &'a Thompson,
    register: &'a mut Register,
    /// `None` for the past, which has only trackers.
    preferences: Option<&'a [Preference]>,
    verdicts: Numbering<Verdict>,
}

impl<'a> LateMoves<'a> {
    fn new(
        nfa: &'a Thompson,
        register: &'a mut Register,
        preferences: Option<&'a [Preference]>,
    ) -> Self {
        let mut verdicts = Numbering::default();
        verdicts.number(&Verdict::default());
        Self { nfa, register, preferences, verdicts }
    }

    /// The verdict before a symbol or the end, and the subset after it.
    fn step(
        &mut self,
        subset: &[u32],
        class: Option<ClassId>,
        budget: &mut Budget,
    ) -> Result<(ActionId, Vec<u32>), OverBudget> {
        let (nfa, before, mut rest) = (self.nfa, Side::ALL[subset[0] as usize], &subset[1..]);
        let ids = |numbers: &[u32]| numbers.iter().copied().map(ThreadId).collect::<Vec<_>>();
        let mut trackers = Vec::new();
        for _ in &nfa.bodies {
            let (threads, later) = rest[1..].split_at(rest[0] as usize);
            trackers.push(ids(threads));
            rest = later;
        }
        budget.spend(16 + subset.len())?;
        let threads = self.register.threads(&ids(rest));
        let mut step = Step::new(nfa, self.register, budget, before, class, &trackers);
        let mut threads = step.advance(threads)?;
        let goes_on = !threads.is_empty() || self.preferences.is_none();
        let trackers = if goes_on { step.next_trackers()? } else { Vec::new() };
        let verdict = self.settle(&mut threads);
        let verdict = ActionId(self.verdicts.number(&verdict));
        if threads.iter().any(|thread| thread.waited > Some(LATEST)) {
            return Err(OverBudget::Work);
        }
        let mut numbers: Vec<u32> = threads.iter().map(|it| self.register.number(it).0).collect();
        match self.preferences {
            Some(_) if numbers.is_empty() => return Ok((verdict, Vec::new())),
            Some(all) if !all.contains(&Preference::First) => numbers = distinct(numbers),
            _ => {}
        }
        let side = class.map_or(Side::Edge, |class| nfa.sides[class.index()]);
        Ok((verdict, [key(nfa, side, &trackers), numbers].concat()))
    }

    /// Takes out the threads that have matched, and those that could no longer beat them.
    fn settle(&self, threads: &mut Vec<Thread>) -> Verdict {
        let Some(preferences) = self.preferences else { return Verdict::default() };
        let rule_of = |thread: &Thread| match self.nfa.states[thread.state.index()] {
            State::Accept(rule) => rule,
            _ => RuleId::new(self.nfa.rule_bounds.partition_point(|&it| it <= thread.state) - 1),
        };
        let mut ended = Vec::new();
        threads.retain(|thread| {
            let rule = rule_of(thread);
            let is_kept = !ended.contains(&rule);
            if thread.has_matched() && preferences[rule.index()] == Preference::First {
                ended.push(rule);
            }
            is_kept
        });
        let matched = || threads.iter().filter(|thread| thread.has_matched());
        let Some(delay) = matched().filter_map(|thread| thread.waited).min() else {
            return Verdict::default();
        };
        let longest = matched().filter(|thread| thread.waited == Some(delay));
        let rules = distinct(longest.map(rule_of).collect());
        let is_by_length = preferences != [Preference::First];
        threads.retain(|thread| match thread.waited {
            _ if thread.has_matched() => false,
            Some(waited) if is_by_length => (waited, rule_of(thread)) < (delay, rules[0]),
            _ => true,
        });
        Verdict { rules, delay }
    }
}

impl Moves for LateMoves<'_> {
    type Label = ActionId;
    type Output = ActionId;

    fn expand(&mut self, set: &[u32], row: &mut Row<'_, ActionId>) -> Result<ActionId, OverBudget> {
        if set.is_empty() {
            return Ok(ActionId::NONE);
        }
        for class in self.nfa.alphabet.classes() {
            let (verdict, next) = self.step(set, Some(class), row.budget)?;
            if verdict.is_some() || !next.is_empty() {
                let target = row.state_for(&next)?;
                row.add_edge(class, target, verdict);
            }
        }
        Ok(self.step(set, None, row.budget)?.0)
    }
}
