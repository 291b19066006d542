//! Where a match is, and what came of looking for one.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// What came of running a machine from one start.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or one of the constants. Not an enum, to fit two registers.
    pub end: usize,
    /// How far the machine read, or would have read in the time that the attempt took.
    pub reach: usize,
}

impl Attempt {
    pub const FAILED: usize = usize::MAX;
    /// The backtracker has no verdict.
    pub(super) const GAVE_UP: usize = usize::MAX - 1;

    #[inline(always)]
    pub(super) fn is_match(self) -> bool {
        self.end < Self::GAVE_UP
    }
}

/// What came of a sweep: a pass that tries every start at once.
#[derive(Clone, Copy, Debug)]
pub enum Swept {
    /// A match ends here, and none before.
    MatchEnds(usize),
    /// None ends before here.
    MayEnd(usize),
    /// The same, where the sweep was to stop.
    Paused(usize),
    NoMatch,
}
