//! The leftmost match by threads in lock step, in time linear over a whole iteration.
//!
//! A search may read far past the end of its match, only to see every better thread fail. The
//! next search would read the same text again. So those threads are kept as *ghosts*: they run
//! ahead of all others and never accept, and a thread that enters a ghost's state ends there.

use core::ops::{ControlFlow, Range};

use super::lockstep::{Cargo, Lockstep};
use super::program::{Program, Span};
use crate::store::Bits;

/// A thread carries its start, or this.
const GHOST: usize = usize::MAX;
pub const CARGO: Cargo = Cargo { first_slot: 0, width: 1 };

/// States from which nothing is accepted at `at` or after.
#[derive(Clone, Debug)]
pub struct Ghosts {
    states: Bits<8>,
    /// 0 if there are none.
    at: usize,
}

impl Ghosts {
    pub fn new(program: &Program) -> Self {
        Self { states: Bits::new(program.machine.state_count()), at: 0 }
    }

    /// Follows the removal of `removed` bytes from the start of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, removed: usize) {
        self.at = self.at.saturating_sub(removed);
        if self.at == 0 {
            self.states.drain(|_| ());
        }
    }

    #[inline]
    fn raise(&mut self, lockstep: &mut Lockstep<'_>) {
        self.states.drain(|state| lockstep.enlist(state, &[GHOST]));
        self.at = 0;
    }

    #[inline]
    fn record(&mut self, lockstep: &mut Lockstep<'_>, at: usize) {
        if self.at > at {
            return;
        }
        if core::mem::take(&mut self.at) != 0 {
            self.states.drain(|_| ());
        }
        for &[state, _] in lockstep.threads().as_chunks().0 {
            self.states.insert(state);
            self.at = at;
        }
    }
}

/// One search.
#[derive(Clone, Debug)]
pub struct Leftmost {
    /// The next position to step over.
    pub at: usize,
    /// Where matches may start. The search goes on past its end while any thread lives.
    window: Range<usize>,
    pub best: Option<Span>,
}

impl Leftmost {
    /// `lockstep` has no threads.
    #[inline]
    pub fn new(window: Range<usize>, lockstep: &mut Lockstep<'_>, ghosts: &mut Ghosts) -> Self {
        let mut at = window.start;
        if (1..=at).contains(&ghosts.at) {
            at = ghosts.at;
            ghosts.raise(lockstep);
        }
        lockstep.turn();
        Self { at, window, best: None }
    }

    /// Steps over the positions before `limit`. Returns true if the search is over, with the
    /// match in `best`, or with none that starts before `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &mut self,
        program: &Program,
        input: &[u8],
        limit: usize,
        lockstep: &mut Lockstep<'_>,
        ghosts: &mut Ghosts,
    ) -> bool {
        while self.at < limit {
            if self.best.is_none() && lockstep.threads().is_empty() && ghosts.at == 0 {
                let last = self.window.end.min(limit);
                self.at = (self.at.max(self.window.start)..last)
                    .find(|&at| program.may_start(input, at))
                    .unwrap_or(last.max(self.at));
                if self.at >= last {
                    return self.at >= self.window.end;
                }
            }
            let at = self.at;
            let (class, width) = lockstep.symbol(input, at);
            if at < self.window.start && at + width > self.window.start {
                self.step_into(lockstep, ghosts, input, class, width);
                continue;
            }
            self.at += width;
            if ghosts.at == self.at && self.best.is_none() {
                ghosts.raise(lockstep);
            }
            let seeds =
                self.best.is_none() && at >= self.window.start && program.may_start(input, at);
            let mut start = None;
            lockstep.step(input, at, class, seeds.then_some(&mut [at]), |_, cargo| {
                start = Some(cargo[0]);
                ControlFlow::Break(())
            });
            if let Some(start) = start {
                self.best = Some(Span { start, end: at });
                ghosts.record(lockstep, self.at);
            }
            if lockstep.threads().last().is_none_or(|&start| start == GHOST) {
                if self.best.is_some() {
                    return true;
                }
                if self.at >= self.window.end {
                    ghosts.record(lockstep, self.at);
                    return true;
                }
            }
        }
        self.at > input.len()
    }

    /// Takes the ghosts over a character inside which the window starts, to wait after it.
    #[cold]
    fn step_into(
        &mut self,
        lockstep: &mut Lockstep<'_>,
        ghosts: &mut Ghosts,
        input: &[u8],
        class: Option<usize>,
        width: usize,
    ) {
        lockstep.step(input, self.at, class, None, |_, _| ControlFlow::Continue(()));
        ghosts.record(lockstep, self.at + width);
        lockstep.turn();
        self.at = self.window.start;
    }
}

#[cfg(feature = "alloc")]
impl Leftmost {
    /// The earliest position that the search still needs.
    pub fn pending_from(&self, lockstep: &mut Lockstep<'_>) -> usize {
        let starts = lockstep.threads().as_chunks().0.iter().map(|&[_, start]| start);
        starts.chain(self.best.map(|best| best.start)).fold(self.at, usize::min)
    }

    /// Follows the removal of `removed` bytes from the start of the input.
    pub fn shift(&mut self, removed: usize, lockstep: &mut Lockstep<'_>) {
        for [_, start] in lockstep.threads().as_chunks_mut().0 {
            *start -= if *start == GHOST { 0 } else { removed };
        }
        self.at -= removed;
        self.window =
            self.window.start.saturating_sub(removed)..self.window.end.saturating_sub(removed);
        self.best =
            self.best.map(|best| Span { start: best.start - removed, end: best.end - removed });
    }
}
