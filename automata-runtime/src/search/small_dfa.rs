//! The subsets of a bit NFA, where they are few, as a table of a byte for each move.
//!
//! It gives the NFA's answers, in about half the time.

use core::ops::Range;

use super::span::Swept;
use super::symbols::Symbols;

/// The states are numbered: these two, then those in which no match is under way, then the rest.
const MATCHED: usize = 0;
const DEAD: usize = 1;

#[derive(Clone, Copy, Debug)]
pub struct SmallDfa {
    /// Class by class, and last for the end of the input, where each state goes.
    entries: &'static [u8],
    /// The start state after each side.
    starts: [u8; 7],
    first_busy: u8,
    state_count: u8,
}

impl SmallDfa {
    pub const fn new(
        entries: &'static [u8],
        state_count: u8,
        first_busy: u8,
        starts: [u8; 7],
    ) -> Self {
        Self { entries, starts, first_busy, state_count }
    }

    /// Sweeps `range` until a match ends, or until none is under way at a position past `busy_to`.
    #[inline(never)]
    pub(super) fn sweep(
        &self,
        symbols: &Symbols,
        input: &[u8],
        range: Range<usize>,
        busy_to: usize,
    ) -> Swept {
        let (classes, count) = (symbols.classes, usize::from(self.state_count));
        let (mut at, stop) = (range.start, range.end.min(input.len()));
        let mut state = usize::from(self.starts[symbols.side_before(input, at)]);
        while at < stop {
            let (class, width) = classes.at(input, at);
            let first_onward = if at < busy_to { DEAD + 1 } else { self.first_busy as usize };
            state = self.entries[class * count + state] as usize;
            if state < first_onward {
                return match state {
                    MATCHED => Swept::MatchEnds(at),
                    DEAD => Swept::NoMatch,
                    _ => Swept::Idle(at + width),
                };
            }
            at += width;
        }
        if at < input.len() {
            return Swept::Paused(at);
        }
        match usize::from(self.entries[self.entries.len() - count + state]) {
            MATCHED => Swept::MatchEnds(at),
            _ => Swept::NoMatch,
        }
    }
}
