//! Longest matches in time linear over the whole input.
//!
//! A run may read far past the end of its token, and the next would read the same text again. So
//! such a run is kept as a *ghost*, with what came of it. A later run that is in a ghost's state at
//! the same position has the same future, and stops there. No two ghosts share a state, so the
//! memory is bounded by the machine.

use super::list::List;
use super::machine::{Best, Found, Machine, Run};
use crate::search::v1::Table;

/// Generated code refuses to build without `alloc` if it could need more.
const INLINE_GHOSTS: usize = 128;

#[derive(Clone, Copy, Debug, Default)]
struct Ghost {
    /// Its state at the memory's position.
    state: u16,
    /// Its state beside the run that it is being compared with.
    ahead: u16,
    outcome: u16,
    end: usize,
}

#[derive(Clone, Debug)]
pub struct Memory {
    ghosts: List<Ghost, INLINE_GHOSTS>,
    /// Where the ghosts are.
    at: usize,
    /// The run that the end of a chunk cut short.
    paused: Option<Run>,
    /// Whether there is a ghost or a paused run, which generated code knows nothing of.
    pub is_in_use: bool,
}

impl Memory {
    #[inline]
    pub fn new() -> Self {
        Self { ghosts: List::new(), at: 0, paused: None, is_in_use: false }
    }

    /// The token at `start`, which is before the end; an unsure one is an error. `None` if
    /// `input` is not the last chunk, and the answer depends on the next.
    #[inline]
    pub fn token(
        &mut self,
        machine: &Machine,
        mode: usize,
        input: &[u8],
        start: usize,
        is_last: bool,
    ) -> Option<Found> {
        let first = machine.start(mode, input, start);
        let mut run = self.paused.take().unwrap_or(first);
        if !self.ghosts.is_empty() {
            self.bring_ghosts(machine, input, start);
            if self.at == start {
                self.race(machine, input, first, &mut run);
            }
        }
        machine.advance(&mut run, input, input.len());
        if run.state != Table::DEAD && !is_last && !machine.is_settled(run.state) {
            (self.paused, self.is_in_use) = (Some(run), true);
            return None;
        }
        machine.finish(&mut run);
        let found = machine.token(run.best, mode, input, start);
        if run.at.saturating_sub(found.end) > machine.patience {
            let (state, Best { outcome, end }) = (first.state as u16, run.best);
            self.ghosts.push(Ghost { state, ahead: state, outcome: outcome as u16, end });
            self.at = start;
        }
        self.is_in_use = !self.ghosts.is_empty();
        Some(found)
    }

    /// Moves the ghosts on to `start`, or past it if it is inside a character.
    fn bring_ghosts(&mut self, machine: &Machine, input: &[u8], start: usize) {
        let from = self.at;
        for ghost in self.ghosts.iter_mut() {
            let mut run = Run { state: ghost.state.into(), at: from, best: Best::default() };
            machine.advance(&mut run, input, start);
            (ghost.state, ghost.ahead) = (run.state as u16, run.state as u16);
            self.at = self.at.max(run.at);
        }
        self.ghosts.sort_unstable_by_key(|ghost| ghost.state);
        let (mut kept, mut previous) = (0, Table::DEAD as u16);
        for index in 0..self.ghosts.len() {
            let ghost = self.ghosts[index];
            if core::mem::replace(&mut previous, ghost.state) != ghost.state {
                self.ghosts[kept] = ghost;
                kept += 1;
            }
        }
        self.ghosts.truncate(kept);
    }

    /// Advances `run` until it ends, or until a second copy of it meets a ghost.
    ///
    /// Each step of that copy moves every ghost, so `run` takes as many steps meanwhile: where
    /// they never meet, looking for it costs no more than the run itself.
    fn race(&mut self, machine: &Machine, input: &[u8], first: Run, run: &mut Run) {
        let Run { mut state, mut at, .. } = first;
        while run.state != Table::DEAD && run.at < input.len() {
            if let Some(ghost) = self.ghosts.iter().find(|ghost| usize::from(ghost.ahead) == state)
            {
                if ghost.outcome != 0 && ghost.end >= at {
                    run.best = Best { outcome: ghost.outcome.into(), end: ghost.end };
                }
                run.state = Table::DEAD;
                return;
            }
            machine.advance(run, input, input.len().min(run.at + self.ghosts.len().max(1)));
            let (class, width) = machine.symbols.classes.at(input, at);
            for ghost in self.ghosts.iter_mut() {
                ghost.ahead = machine.table.entry(ghost.ahead.into(), class).next as u16;
            }
            (state, at) = (machine.table.entry(state, class).next, at + width);
        }
    }

    /// Forgets a run that began in another mode.
    #[inline]
    pub fn unpause(&mut self) {
        self.paused = None;
    }
}

#[cfg(feature = "alloc")]
impl Memory {
    /// The first position that it still needs.
    pub fn needs_from(&self) -> usize {
        if self.ghosts.is_empty() { usize::MAX } else { self.at }
    }

    /// Follows the removal of `removed` bytes from the start of the input.
    pub fn shift(&mut self, removed: usize) {
        self.at = self.at.saturating_sub(removed);
        for ghost in self.ghosts.iter_mut() {
            ghost.end = ghost.end.saturating_sub(removed);
        }
        if let Some(run) = &mut self.paused {
            (run.at, run.best.end) = (run.at - removed, run.best.end.saturating_sub(removed));
        }
    }
}
