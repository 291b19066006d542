//! Where a match is, and what came of looking for one.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// What came of a search, or of a part of one. Not an enum, to fit two registers: a result that goes
/// through memory costs a short search a tenth of its time.
#[derive(Clone, Copy)]
pub struct Outcome {
    start: usize,
    /// Where the match ends, or one of the constants.
    end: usize,
}

impl Outcome {
    pub const NO_MATCH: Self = Self { start: 0, end: usize::MAX };
    const UNSETTLED: usize = usize::MAX - 1;

    #[inline(always)]
    pub const fn matched(Span { start, end }: Span) -> Self {
        Self { start, end }
    }

    #[inline(always)]
    pub const fn of(span: Option<Span>) -> Self {
        if let Some(span) = span { Self::matched(span) } else { Self::NO_MATCH }
    }

    /// No match starts before `at`.
    #[inline(always)]
    pub const fn unsettled(at: usize) -> Self {
        Self { start: at, end: Self::UNSETTLED }
    }

    /// Where the search is to go on, unless it is settled.
    #[inline(always)]
    pub const fn resumption(self) -> Option<usize> {
        if self.end == Self::UNSETTLED { Some(self.start) } else { None }
    }

    #[inline(always)]
    pub const fn span(self) -> Option<Span> {
        if self.end < Self::UNSETTLED {
            Some(Span { start: self.start, end: self.end })
        } else {
            None
        }
    }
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
    /// None starts before here.
    Idle(usize),
    NoMatch,
}
