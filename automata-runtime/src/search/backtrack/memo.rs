//! The ends of repeats after which the rest of a pattern is known to fail.
//!
//! Whether it fails from a position does not depend on the way there, so this holds for all attempts
//! on one input. One interval for each repeat is enough: the ends of a repeat are side by side, and
//! it is entered again near where it was last.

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
pub struct Memo([Failed; MEMO_SLOTS]);

impl Memo {
    pub const NEW: Self = Self([Failed::NONE; MEMO_SLOTS]);
    /// The slot of a repeat that has none.
    pub const NO_SLOT: usize = MEMO_SLOTS;

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> Failed {
        if slot < MEMO_SLOTS { self.0[slot] } else { Failed::NONE }
    }

    /// Joins `failed` to the slot's interval if they touch, and else replaces that.
    #[inline(always)]
    pub(super) fn record(&mut self, slot: usize, failed: Failed) {
        // A single end may be inside a character, where no scan must stop.
        if slot >= MEMO_SLOTS || failed.end <= failed.start + 1 {
            return;
        }
        let known = &mut self.0[slot];
        *known = if failed.start <= known.end && known.start <= failed.end && known.end > 0 {
            Failed { start: known.start.min(failed.start), end: known.end.max(failed.end) }
        } else {
            failed
        };
    }
}
