//! One step of threads that may have met look-arounds.
//!
//! A thread that meets a look-ahead goes on at once, with a *duty*: the threads of the body, of which
//! one must match some time, or none may. Duties step along with it until they are met or broken. For
//! a look-behind, a *tracker* has been running the body from every position, so the answer is at hand,
//! unless that has duties of its own. Threads and duties are numbered, so there are finitely many.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, NfaStateId, id_type};
use crate::support::sort::distinct;
use crate::theory::regex::expr::{Facing, Polarity};
use crate::theory::regex::look::Side;
use crate::theory::regex::thompson::{AroundId, State, Thompson};

id_type! {
    /// A distinct thread.
    ThreadId
}
id_type! {
    /// A distinct duty.
    DutyId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Thread {
    pub state: NfaStateId,
    /// In order.
    pub duties: Vec<DutyId>,
    /// Once it has accepted: how many steps it has waited since, for its duties.
    pub waited: Option<u32>,
}

impl Thread {
    pub fn at(state: NfaStateId) -> Self {
        Self { state, duties: Vec::new(), waited: None }
    }

    pub fn has_matched(&self) -> bool {
        self.waited.is_some() && self.duties.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Duty {
    polarity: Polarity,
    /// In order, and none has matched.
    threads: Vec<ThreadId>,
}

#[derive(Clone, Copy)]
enum Truth {
    Holds,
    Fails,
    Open(DutyId),
}

/// The threads and duties that have been met.
#[derive(Default)]
pub struct Register {
    threads: Numbering<Thread>,
    duties: Numbering<Duty>,
}

impl Register {
    pub fn number(&mut self, thread: &Thread) -> ThreadId {
        ThreadId(self.threads.number(thread))
    }

    pub fn threads(&self, ids: &[ThreadId]) -> Vec<Thread> {
        ids.iter().map(|id| self.threads.values()[id.index()].clone()).collect()
    }
}

/// The step over one symbol. Every result is about the position after it.
pub struct Step<'a> {
    nfa: &'a Thompson,
    register: &'a mut Register,
    budget: &'a mut Budget,
    before: Side,
    /// `None` is the end of the input, which settles every duty.
    class: Option<ClassId>,
    /// By look-around; a look-ahead has no threads.
    trackers: &'a [Vec<ThreadId>],
    stepped_trackers: Vec<Option<Vec<Thread>>>,
    arounds: Vec<Option<Truth>>,
    duties: FastMap<DutyId, Truth>,
}

/// For each state, the lists of duties with which it has been reached.
#[derive(Default)]
struct Seen(FastMap<NfaStateId, Vec<Vec<DutyId>>>);

impl Seen {
    /// Returns false if an earlier thread there has no duty that this one has not. That one does all
    /// that this could, and sooner. This also ends loops that read nothing.
    fn insert(&mut self, state: NfaStateId, duties: &[DutyId]) -> bool {
        let known = self.0.get_or_default(state);
        let is_new = !known.iter().any(|earlier| earlier.iter().all(|duty| duties.contains(duty)));
        known.extend(is_new.then(|| duties.to_vec()));
        is_new
    }
}

impl<'a> Step<'a> {
    pub fn new(
        nfa: &'a Thompson,
        register: &'a mut Register,
        budget: &'a mut Budget,
        before: Side,
        class: Option<ClassId>,
        trackers: &'a [Vec<ThreadId>],
    ) -> Self {
        let (stepped_trackers, arounds) = (vec![None; trackers.len()], vec![None; trackers.len()]);
        let duties = FastMap::default();
        Self { nfa, register, budget, before, class, trackers, stepped_trackers, arounds, duties }
    }

    /// What comes of `threads`, in their order of priority.
    pub fn advance(&mut self, threads: Vec<Thread>) -> Result<Vec<Thread>, OverBudget> {
        let nfa = self.nfa;
        let after = self.class.map_or(Side::Edge, |class| nfa.sides[class.index()]);
        let (mut next, mut visited, mut listed) = (Vec::new(), Seen::default(), Seen::default());
        for Thread { state, duties, waited } in threads {
            let Some(duties) = self.carry(&duties)? else { continue };
            if let Some(waited) = waited {
                next.push(Thread { state, duties, waited: Some(waited + 1) });
                continue;
            }
            let mut pending = vec![(state, duties)];
            while let Some((state, mut duties)) = pending.pop() {
                self.budget.spend(8 + duties.len() + next.len() / 8)?;
                match nfa.states[state.index()] {
                    _ if !visited.insert(state, &duties) => {}
                    State::Fork { preferred, other } => {
                        pending.extend([(other, duties.clone()), (preferred, duties)]);
                    }
                    State::Mark { next, .. } => pending.push((next, duties)),
                    State::Assert { look, next } => {
                        pending.extend(look.holds(self.before, after).then_some((next, duties)));
                    }
                    State::Around { id, next } => match self.around(id)? {
                        Truth::Fails => {}
                        Truth::Holds => pending.push((next, duties)),
                        Truth::Open(duty) => {
                            duties.push(duty);
                            pending.push((next, distinct(duties)));
                        }
                    },
                    State::Step { set, next: state } => {
                        let has = |class| nfa.sets[set.index()].contains(&class);
                        if self.class.is_some_and(has) && listed.insert(state, &duties) {
                            next.push(Thread { state, duties, waited: None });
                        }
                    }
                    State::Accept(_) => next.push(Thread { state, duties, waited: Some(0) }),
                }
            }
        }
        Ok(next)
    }

    /// The trackers for the next step.
    pub fn next_trackers(&mut self) -> Result<Vec<Vec<ThreadId>>, OverBudget> {
        let mut trackers = Vec::new();
        for (id, body) in AroundId::all(self.trackers.len()).zip(&self.nfa.bodies) {
            let is_tracked = body.around.facing == Facing::Behind;
            let threads = if is_tracked { self.tracker(id)? } else { Vec::new() };
            let running = threads.iter().filter(|thread| thread.waited.is_none());
            trackers.push(distinct(running.map(|thread| self.register.number(thread)).collect()));
        }
        Ok(trackers)
    }

    /// The duties that are still open, or `None` if one is broken.
    fn carry(&mut self, duties: &[DutyId]) -> Result<Option<Vec<DutyId>>, OverBudget> {
        let mut open = Vec::new();
        for &id in duties {
            match self.duty(id)? {
                Truth::Holds => {}
                Truth::Fails => return Ok(None),
                Truth::Open(next) => open.push(next),
            }
        }
        Ok(Some(distinct(open)))
    }

    fn duty(&mut self, id: DutyId) -> Result<Truth, OverBudget> {
        if let Some(&truth) = self.duties.get(&id) {
            return Ok(truth);
        }
        let Duty { polarity, threads } = self.register.duties.values()[id.index()].clone();
        let threads = self.advance(self.register.threads(&threads))?;
        let truth = self.truth(polarity, threads);
        self.duties.insert(id, truth);
        Ok(truth)
    }

    /// Of a look-around at the position before the symbol.
    fn around(&mut self, id: AroundId) -> Result<Truth, OverBudget> {
        if let Some(truth) = self.arounds[id.index()] {
            return Ok(truth);
        }
        let body = &self.nfa.bodies[id.index()];
        let threads = match body.around.facing {
            Facing::Ahead => self.advance(vec![Thread::at(body.forward.start)])?,
            Facing::Behind => {
                self.tracker(id)?.into_iter().filter(|thread| thread.waited.is_some()).collect()
            }
        };
        let truth = self.truth(body.around.polarity, threads);
        self.arounds[id.index()] = Some(truth);
        Ok(truth)
    }

    fn tracker(&mut self, id: AroundId) -> Result<Vec<Thread>, OverBudget> {
        if let Some(threads) = &self.stepped_trackers[id.index()] {
            return Ok(threads.clone());
        }
        let mut threads = self.register.threads(&self.trackers[id.index()]);
        threads.insert(0, Thread::at(self.nfa.bodies[id.index()].forward.start));
        let threads = self.advance(threads)?;
        self.stepped_trackers[id.index()] = Some(threads.clone());
        Ok(threads)
    }

    /// Of the claim that one of `threads` will match, or that none will.
    fn truth(&mut self, polarity: Polarity, threads: Vec<Thread>) -> Truth {
        let has_matched = threads.iter().any(Thread::has_matched);
        if has_matched || threads.is_empty() {
            let holds = has_matched == (polarity == Polarity::Positive);
            return if holds { Truth::Holds } else { Truth::Fails };
        }
        // Where a body's match ends makes no difference.
        let timeless = |thread: Thread| Thread { waited: thread.waited.map(|_| 0), ..thread };
        let ids = threads.into_iter().map(|thread| self.register.number(&timeless(thread)));
        let duty = Duty { polarity, threads: distinct(ids.collect()) };
        Truth::Open(DutyId(self.register.duties.number(&duty)))
    }
}
