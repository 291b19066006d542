//! One step of all the threads of a Thompson automaton, on every class at once.

use super::look::Side;
use super::thompson::{RuleId, SlotId, State, Thompson};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId};

/// Which match of a rule counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The one that the regex crate finds: accepting ends the rule's threads of lower priority.
    First,
    /// All of them.
    Any,
}

/// How a state was reached: from which thread, and through which marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trail {
    pub origin: u32,
    /// One more than the index of its last mark, or 0.
    last_mark: u32,
}

/// A thread after the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
    pub state: NfaStateId,
    pub trail: Trail,
}

pub type Accepted = Vec<(RuleId, Trail)>;

/// Assertions look one symbol ahead, so ε moves are followed when that symbol is known: at the
/// start of a step, not at its end.
pub struct Stepper<'a> {
    pub nfa: &'a Thompson,
    preferences: &'a [Preference],
    /// The sides that can come after a position, `Edge` first.
    sides: Vec<Side>,
    /// For each side, the first one that no assertion tells from it when it comes before.
    context_of: [Side; 7],
    seen: Box<[u32]>,
    stamp: u32,
    marks: Vec<(SlotId, u32)>,
    pending: Vec<Thread>,
    /// The threads after each class, in order of priority. A state may be listed twice.
    threads: Box<[Vec<Thread>]>,
    /// The classes that have threads.
    active: Vec<u32>,
    /// The rules that accept, by the side that follows.
    accepted: [Accepted; 7],
}

impl<'a> Stepper<'a> {
    pub fn new(nfa: &'a Thompson, preferences: &'a [Preference]) -> Self {
        let occurs = |side: &Side| *side == Side::Edge || nfa.sides.contains(side);
        let sides: Vec<Side> = Side::ALL.into_iter().filter(occurs).collect();
        let context_of = Side::ALL.map(|side| {
            let alike =
                |&other: &Side| nfa.looks.iter().all(|look| look.confuses_before(side, other));
            sides.iter().copied().find(alike).unwrap_or(Side::Edge)
        });
        Self {
            nfa,
            preferences,
            sides,
            context_of,
            seen: vec![0; nfa.states.len()].into(),
            stamp: 0,
            marks: Vec::new(),
            pending: Vec::new(),
            threads: vec![Vec::new(); nfa.alphabet.class_count()].into(),
            active: Vec::new(),
            accepted: Default::default(),
        }
    }

    /// What a DFA state must remember of having just read a symbol on `side`.
    pub fn context(&self, side: Side) -> u32 {
        self.context_of[side as usize] as u32
    }

    /// Steps the threads in `states`, which come after a symbol of `context`.
    pub fn step(
        &mut self,
        context: u32,
        states: &[u32],
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        for class in self.active.drain(..) {
            self.threads[class as usize].clear();
        }
        self.marks.clear();
        let before = Side::ALL[context as usize];
        // Only a closure that meets an assertion depends on what follows.
        if self.follow(before, None, states, budget)? {
            for class in self.active.drain(..) {
                self.threads[class as usize].clear();
            }
            for index in 0..self.sides.len() {
                self.follow(before, Some(self.sides[index]), states, budget)?;
            }
        } else {
            let [at_edge, others @ ..] = &mut self.accepted;
            if !at_edge.is_empty() || others.iter().any(|other| !other.is_empty()) {
                others.iter_mut().for_each(|other| other.clone_from(at_edge));
            }
        }
        self.active.sort_unstable();
        Ok(())
    }

    /// Follows ε moves depth first. Without `after`, gives up at an assertion and returns true.
    fn follow(
        &mut self,
        before: Side,
        after: Option<Side>,
        states: &[u32],
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        let nfa = self.nfa;
        let side = after.unwrap_or(Side::Edge) as usize;
        self.accepted[side].clear();
        self.stamp += 1;
        let (mut work, mut ended) = (0, 0..0);
        for (origin, &state) in (0..).zip(states) {
            let mut thread =
                Thread { state: NfaStateId(state), trail: Trail { origin, last_mark: 0 } };
            loop {
                let Thread { state, trail } = thread;
                work += 1;
                let is_new = self.seen[state.index()] != self.stamp
                    && (state.0 < ended.start || state.0 >= ended.end);
                self.seen[state.index()] = self.stamp;
                match nfa.states[state.index()] {
                    _ if !is_new => {}
                    State::Fork { preferred, other } => {
                        self.pending.push(Thread { state: other, trail });
                        thread.state = preferred;
                        continue;
                    }
                    State::Mark { slot, next } => {
                        self.marks.push((slot, trail.last_mark));
                        thread.state = next;
                        thread.trail.last_mark = self.marks.len() as u32;
                        continue;
                    }
                    State::Assert { look, next } => {
                        let Some(after) = after else {
                            self.pending.clear();
                            return Ok(true);
                        };
                        if look.holds(before, after) {
                            thread.state = next;
                            continue;
                        }
                    }
                    State::Around { .. } => return Err(OverBudget::Work),
                    State::Step { set, next } => {
                        work += self.spread(
                            &nfa.sets[set.index()],
                            after,
                            Thread { state: next, trail },
                        );
                        budget.spend(std::mem::take(&mut work))?;
                    }
                    State::Accept(rule) => {
                        self.accepted[side].push((rule, trail));
                        if self.preferences[rule.index()] == Preference::First {
                            let next_rule = nfa.rule_bounds.get(rule.index() + 1);
                            ended = state.0..next_rule.map_or(u32::MAX, |bound| bound.0);
                        }
                    }
                }
                let Some(next) = self.pending.pop() else { break };
                thread = next;
            }
        }
        budget.spend(work).map(|()| false)
    }

    fn spread(&mut self, classes: &[ClassId], after: Option<Side>, thread: Thread) -> usize {
        let mut index = 0;
        while index < classes.len() {
            let class = classes[index].0;
            index += 1;
            if matches!(after, Some(side) if side as u8 != self.nfa.sides[class as usize] as u8) {
                continue;
            }
            let threads = &mut self.threads[class as usize];
            if threads.is_empty() {
                self.active.push(class);
            }
            threads.push(thread);
        }
        classes.len()
    }

    /// The classes on which a thread survives or a rule accepts, in order.
    pub fn live_classes(&self) -> Vec<ClassId> {
        if self.sides[1..].iter().all(|&side| self.accepted(side).is_empty()) {
            return self.active.iter().map(|&class| ClassId(class)).collect();
        }
        let is_live = |&class: &ClassId| {
            !self.threads(class).is_empty()
                || !self.accepted(self.nfa.sides[class.index()]).is_empty()
        };
        self.nfa.alphabet.classes().filter(is_live).collect()
    }

    pub fn threads(&self, class: ClassId) -> &[Thread] {
        &self.threads[class.index()]
    }

    pub fn accepted(&self, after: Side) -> &Accepted {
        &self.accepted[after as usize]
    }

    /// The threads after `class`, each state with the first of its threads only.
    pub fn distinct_threads(&mut self, class: ClassId, mut visit: impl FnMut(Thread)) {
        self.stamp += 1;
        for &thread in &self.threads[class.index()] {
            if self.seen[thread.state.index()] != self.stamp {
                self.seen[thread.state.index()] = self.stamp;
                visit(thread);
            }
        }
    }

    /// Whether two classes lead to the same threads and the same verdict.
    pub fn same_step(&self, a: ClassId, b: ClassId) -> bool {
        self.nfa.sides[a.index()] as u8 == self.nfa.sides[b.index()] as u8
            && self.threads(a) == self.threads(b)
    }

    /// The slots marked along a trail.
    pub fn marks(&self, trail: Trail) -> impl Iterator<Item = SlotId> + '_ {
        let mut link = trail.last_mark as usize;
        std::iter::from_fn(move || {
            let (slot, earlier) = self.marks[link.checked_sub(1)?];
            link = earlier as usize;
            Some(slot)
        })
    }
}
