//! Longest matches in time linear over the whole input.
//!
//! A scan may read far past the end of its token, and the next would read the same text again:
//! with the rules `x` and `x*y`, every token of `xxxx…` would cost a pass to the end. The usual
//! cure is a memo of each state and position from which a scan has failed, which grows with the
//! input. This memo keeps only the scan itself, as an *overrun*, and replays it when it is needed.
//!
//! ```text
//! for each token:
//!     replay the overruns up to its start; drop the dead, and all but one in each state
//!     scan, and stop early on meeting an overrun: the same state at the same position
//!     if the scan went more than `patience` past the token, and the allowance is spent, keep it
//! ```
//!
//! **Right.** The DFA is deterministic, so two scans that meet have the same future. If the
//! overrun's longest match ends in that future it is the new scan's too; if not, the future holds
//! no match, and the new scan has already found its longest.
//!
//! **Linear.** A scan that is not kept wastes at most `patience` bytes, or is paid from the
//! allowance. One that is kept reads, up
//! to a meeting, only pairs of a state and a position that no overrun has been in, and there are as
//! many of those for each position as the DFA has states. No two overruns share a state, so the
//! DFA also bounds the cost of replaying them, and the size of the memo.

use super::allowance::Allowance;
use super::dfa::{LexerDfa, Longest, NO_MATCH, Scan};
use super::found::Found;
use super::keywords::Keywords;
use super::list::List;
use crate::search::Table;

/// Generated code refuses to build without `alloc` if it could need more.
const INLINE_OVERRUNS: usize = 128;

/// A scan that went far past its token. A table's states and outcomes have 16 bits.
#[derive(Clone, Copy, Debug, Default)]
struct Overrun {
    /// Its state at the memo's position.
    state: u16,
    /// Its state further on, while a meeting is looked for.
    ahead: u16,
    /// Of its longest match.
    outcome: u16,
    end: usize,
}

#[derive(Clone, Debug)]
pub struct Memo {
    overruns: List<Overrun, INLINE_OVERRUNS>,
    /// How far the overruns have been replayed.
    at: usize,
    /// The scan that the end of a chunk cut short.
    paused: Option<Scan>,
    allowance: Allowance,
    /// Whether there is an overrun or a paused scan, which generated code knows nothing of.
    pub is_in_use: bool,
}

impl Memo {
    #[inline]
    pub fn new() -> Self {
        Self {
            overruns: List::new(),
            at: 0,
            paused: None,
            allowance: Allowance::new(),
            is_in_use: false,
        }
    }

    /// The token at `start`, which is before the end. `None` if `input` is not the last chunk,
    /// and the answer depends on the next.
    #[inline]
    pub fn token(
        &mut self,
        dfa: &LexerDfa,
        keywords: Option<&Keywords>,
        mode: usize,
        input: &[u8],
        start: usize,
        is_last: bool,
    ) -> Option<Found> {
        debug_assert!(start < input.len());
        let fresh = dfa.start(mode, input, start);
        let mut scan = self.paused.take().unwrap_or(fresh);
        if !self.overruns.is_empty() {
            self.replay_to(dfa, input, start);
            self.drop_dead_and_repeated();
            if self.at == start {
                self.scan_until_meeting(dfa, input, fresh, &mut scan);
            }
        }
        dfa.advance(&mut scan, input, input.len());
        if scan.state != Table::DEAD && !is_last && !dfa.is_settled(scan.state) {
            self.paused = Some(scan);
            self.is_in_use = true;
            return None;
        }
        dfa.finish(&mut scan);
        let longest = match keywords {
            // To wait here repeats the scan, but only until the input is longer than the keyword.
            Some(keywords) => keywords.longest(scan.longest, input, start, is_last).ok()?,
            None => scan.longest,
        };
        let found = dfa.token(longest, mode, input, start);
        let overrun = scan.at.saturating_sub(found.end);
        if overrun > dfa.patience && !self.allowance.spend(overrun, input.len()) {
            let state = fresh.state as u16;
            let Longest { outcome, end } = scan.longest;
            self.overruns.push(Overrun { state, ahead: state, outcome: outcome as u16, end });
            self.at = start;
        }
        self.is_in_use = !self.overruns.is_empty();
        Some(found)
    }

    /// Moves the overruns on to `start`, or past it if it is inside a character.
    fn replay_to(&mut self, dfa: &LexerDfa, input: &[u8], start: usize) {
        let from = self.at;
        for overrun in self.overruns.iter_mut() {
            let mut replay = Scan::new(overrun.state.into(), from);
            dfa.advance(&mut replay, input, start);
            overrun.state = replay.state as u16;
            overrun.ahead = overrun.state;
            self.at = self.at.max(replay.at);
        }
    }

    fn drop_dead_and_repeated(&mut self) {
        self.overruns.sort_unstable_by_key(|overrun| overrun.state);
        let mut kept = 0;
        // The dead state sorts first, so it goes as a repeat of this.
        let mut previous = Table::DEAD as u16;
        for index in 0..self.overruns.len() {
            let overrun = self.overruns[index];
            if overrun.state != previous {
                self.overruns[kept] = overrun;
                kept += 1;
            }
            previous = overrun.state;
        }
        self.overruns.truncate(kept);
        debug_assert!(self.overruns.is_sorted_by(|a, b| a.state < b.state));
        debug_assert!(
            self.overruns.iter().all(|overrun| usize::from(overrun.state) != Table::DEAD)
        );
    }

    /// Advances `scan` until it ends, or until a copy that follows it from `fresh` meets an overrun.
    ///
    /// Each step of that copy moves every overrun, so `scan` takes as many steps meanwhile: where
    /// there is no meeting, looking for one costs no more than the scan itself.
    fn scan_until_meeting(&mut self, dfa: &LexerDfa, input: &[u8], fresh: Scan, scan: &mut Scan) {
        let Scan { mut state, mut at, .. } = fresh;
        while scan.state != Table::DEAD && scan.at < input.len() {
            debug_assert!(at <= scan.at, "the scan has seen every match before a meeting");
            let met = self.overruns.iter().find(|overrun| usize::from(overrun.ahead) == state);
            if let Some(overrun) = met {
                let outcome = usize::from(overrun.outcome);
                if outcome != NO_MATCH && overrun.end >= at {
                    scan.longest = Longest { outcome, end: overrun.end };
                }
                scan.state = Table::DEAD;
                return;
            }
            let limit = input.len().min(scan.at + self.overruns.len().max(1));
            dfa.advance(scan, input, limit);
            let (class, width) = dfa.symbols.classes.at(input, at);
            for overrun in self.overruns.iter_mut() {
                overrun.ahead = dfa.table.entry(overrun.ahead.into(), class).next as u16;
            }
            state = dfa.table.entry(state, class).next;
            at += width;
        }
    }

    /// Forgets a scan that began in another mode or at another position.
    #[inline]
    pub fn forget_paused(&mut self) {
        self.paused = None;
    }
}

#[cfg(feature = "alloc")]
impl Memo {
    /// The first position that it still needs.
    pub fn needs_from(&self) -> usize {
        if self.overruns.is_empty() { usize::MAX } else { self.at }
    }

    /// Follows the removal of `removed` bytes from the start of the input.
    pub fn shift(&mut self, removed: usize) {
        debug_assert!(removed <= self.needs_from());
        self.at = self.at.saturating_sub(removed);
        self.allowance.refund(removed);
        for overrun in self.overruns.iter_mut() {
            overrun.end = overrun.end.saturating_sub(removed);
        }
        if let Some(scan) = &mut self.paused {
            scan.at -= removed;
            scan.longest.end = scan.longest.end.saturating_sub(removed);
        }
    }
}
