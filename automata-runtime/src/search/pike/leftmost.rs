//! The leftmost match by the Pike VM, in time linear over a whole iteration.
//!
//! A search may read far past the end of its match, only to see every better thread fail. The
//! next search would read the same text again. So those threads are kept as *doomed* ones: they run
//! ahead of all others and never accept, and a thread that enters the state of one ends there.

use core::ops::Range;

use super::threads::{Payload, PikeVm, Progress, scratch_length};
use crate::search::machine::Machine;
use crate::search::span::Span;
use crate::search::symbols::{Opening, Symbols};
use crate::search::truths::Truths;
use crate::store::{Bits, with_scratch};

/// How many doomed states fit inline.
const INLINE_STATES: usize = 512;

/// A thread carries its start, or this.
const DOOMED: usize = usize::MAX;
pub const START_ONLY: Payload = Payload { first_slot: 0, width: 1 };

/// States from which nothing is accepted at `at` or after.
#[derive(Clone, Debug)]
pub struct Doomed {
    states: Bits<{ INLINE_STATES / 64 }>,
    /// 0 if there are none.
    at: usize,
}

impl Doomed {
    pub fn new(machine: &Machine) -> Self {
        Self { states: Bits::new(machine.state_count()), at: 0 }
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
    fn raise(&mut self, vm: &mut PikeVm<'_>) {
        self.states.drain(|state| vm.enlist(state, &[DOOMED]));
        self.at = 0;
    }

    #[inline]
    fn record(&mut self, vm: &mut PikeVm<'_>, at: usize) {
        if self.at > at {
            return;
        }
        if core::mem::take(&mut self.at) != 0 {
            self.states.drain(|_| ());
        }
        for &[state, _] in vm.threads().as_chunks().0 {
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
    /// Searches for a match that starts in `window`, to the end.
    #[inline(never)]
    pub fn search(
        machine: &Machine,
        symbols: &Symbols,
        opening: &Opening,
        input: &[u8],
        window: Range<usize>,
        doomed: &mut Doomed,
        truths: &mut Truths,
    ) -> Self {
        let mut search = Self { at: window.start, window, best: None };
        with_scratch(scratch_length(machine, START_ONLY.width), &mut |scratch| {
            let vm = &mut PikeVm::new(
                machine,
                symbols,
                START_ONLY,
                scratch,
                Progress::default(),
                truths,
            );
            search = Self::new(search.window.clone(), vm, doomed);
            search.run(opening, input, input.len() + 1, vm, doomed);
        });
        search
    }

    /// `vm` has no threads.
    #[inline]
    pub fn new(window: Range<usize>, vm: &mut PikeVm<'_>, doomed: &mut Doomed) -> Self {
        let mut at = window.start;
        if (1..=at).contains(&doomed.at) {
            at = doomed.at;
            doomed.raise(vm);
        }
        vm.turn();
        Self { at, window, best: None }
    }

    /// Steps over the positions before `limit`. Returns true if the search is over, with the
    /// match in `best`, or with none that starts before `at`.
    pub fn run(
        &mut self,
        opening: &Opening,
        input: &[u8],
        limit: usize,
        vm: &mut PikeVm<'_>,
        doomed: &mut Doomed,
    ) -> bool {
        while self.at < limit {
            if self.best.is_none() && vm.threads().is_empty() && doomed.at == 0 {
                let last = self.window.end.min(limit);
                self.at = (self.at.max(self.window.start)..last)
                    .find(|&at| opening.allows(input, at))
                    .unwrap_or(last.max(self.at));
                if self.at >= last {
                    return self.at >= self.window.end;
                }
            }
            let at = self.at;
            let (class, width) = vm.symbol(input, at);
            if at < self.window.start && at + width > self.window.start {
                self.step_into(vm, doomed, input, class, width);
                continue;
            }
            self.at += width;
            if doomed.at == self.at && self.best.is_none() {
                doomed.raise(vm);
            }
            let seeds = self.best.is_none() && at >= self.window.start && opening.allows(input, at);
            let mut start = None;
            vm.step(input, at, class, seeds.then_some(&mut [at]), &mut |payload| {
                start = Some(payload[0])
            });
            if let Some(start) = start {
                self.best = Some(Span { start, end: at });
                doomed.record(vm, self.at);
            }
            if vm.threads().last().is_none_or(|&start| start == DOOMED) {
                if self.best.is_some() {
                    return true;
                }
                if self.at >= self.window.end {
                    doomed.record(vm, self.at);
                    return true;
                }
            }
        }
        self.at > input.len()
    }

    /// Takes the doomed threads over a character inside which the window starts, to wait after it.
    #[cold]
    fn step_into(
        &mut self,
        vm: &mut PikeVm<'_>,
        doomed: &mut Doomed,
        input: &[u8],
        class: Option<usize>,
        width: usize,
    ) {
        vm.step(input, self.at, class, None, &mut |_| ());
        doomed.record(vm, self.at + width);
        vm.turn();
        self.at = self.window.start;
    }
}

#[cfg(feature = "alloc")]
impl Leftmost {
    /// The earliest position that the search still needs.
    pub fn pending_from(&self, vm: &mut PikeVm<'_>) -> usize {
        let starts = vm.threads().as_chunks().0.iter().map(|&[_, start]| start);
        starts.chain(self.best.map(|best| best.start)).fold(self.at, usize::min)
    }

    /// Follows the removal of `removed` bytes from the start of the input.
    pub fn shift(&mut self, removed: usize, vm: &mut PikeVm<'_>) {
        for [_, start] in vm.threads().as_chunks_mut().0 {
            *start -= if *start == DOOMED { 0 } else { removed };
        }
        self.at -= removed;
        self.window =
            self.window.start.saturating_sub(removed)..self.window.end.saturating_sub(removed);
        self.best =
            self.best.map(|best| Span { start: best.start - removed, end: best.end - removed });
    }
}
