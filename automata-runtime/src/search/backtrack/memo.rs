//! The ends of repeats after which the rest of a pattern is known to fail.
//!
//! Whether it fails from a position does not depend on the way there, so this holds for all attempts
//! on one input. One interval for each repeat is enough: the ends of a repeat are side by side, and
//! it is entered again near where it was last.

use crate::search::truths::Truths;

/// How many repeats of a pattern can have an interval.
const MEMO_SLOTS: usize = 6;

/// Ends from which the rest fails. For an unbounded repeat, so do all later ends in the same run.
#[derive(Clone, Copy, Debug)]
pub struct Failed {
    pub start: usize,
    pub end: usize,
}

impl Failed {
    pub const NONE: Self = Self { start: 0, end: 0 };

    #[inline(always)]
    pub fn contains(self, at: usize) -> bool {
        self.start <= at && at < self.end
    }
}

#[derive(Clone, Debug)]
pub struct Memo {
    failed: [Failed; MEMO_SLOTS],
    pub truths: Truths,
}

impl Memo {
    pub const NEW: Self = Self { failed: [Failed::NONE; MEMO_SLOTS], truths: Truths::NEW };
    /// The slot of a repeat that has none.
    pub const NO_SLOT: usize = MEMO_SLOTS;

    /// Runs `job` with no failures known, and then forgets its own, which may be those of a cut input.
    #[inline(always)]
    pub fn apart<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let known = core::mem::replace(&mut self.failed, [Failed::NONE; MEMO_SLOTS]);
        let result = job(self);
        self.failed = known;
        result
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> Failed {
        if slot < MEMO_SLOTS { self.failed[slot] } else { Failed::NONE }
    }

    /// Joins `failed` to the slot's interval if they touch, and else replaces that.
    #[inline(always)]
    pub(super) fn record(&mut self, slot: usize, failed: Failed) {
        // A single end may be inside a character, where no scan must stop.
        if slot >= MEMO_SLOTS || failed.end <= failed.start + 1 {
            return;
        }
        let known = &mut self.failed[slot];
        *known = if failed.start <= known.end && known.start <= failed.end && known.end > 0 {
            Failed { start: known.start.min(failed.start), end: known.end.max(failed.end) }
        } else {
            failed
        };
    }
}
