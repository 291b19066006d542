//! The search loop, and what it remembers from one match to the next.

use super::batch::Batch;
use super::groups::{Groups, Slot};
use super::leftmost::{CARGO, Ghosts, Leftmost};
use super::lockstep::{Lockstep, Progress};
use super::program::{Attempt, LockstepUse, Machine, Program, Scanner, Span};
use super::runs::Runs;
use super::sweep::Swept;
use super::windows::{SHORT, Windows};
use crate::store::with_scratch;
use crate::vector::lanes::{Lanes, with_lanes};
use crate::vector::scalar::Scalar;

/// Attempts may reread this many bytes for each byte of progress, and for a head start.
const REREADS_PER_BYTE: usize = 16;
const HEAD_START: usize = 128;
/// Up to this length, asking whether there is a match is quickest by sweeping.
const SWEPT_WHOLE: usize = 16;

/// A position in an iteration over one input with one program.
#[derive(Clone, Debug)]
pub struct Cursor {
    batch: Option<Batch>,
    /// The first start that has not been tried.
    at: usize,
    window_end: usize,
    /// An empty match is passed over where the last match ended.
    last_end: Option<usize>,
    windows: Windows,
    origin: usize,
    reread: usize,
    ghosts: Option<Ghosts>,
}

impl Program {
    #[inline]
    pub(crate) fn is_match(&self, input: &[u8]) -> bool {
        match self.test {
            Some(test) => test(input),
            None => self.is_match_at(input, 0),
        }
    }

    pub(crate) fn is_match_at(&self, input: &[u8], at: usize) -> bool {
        match input.len().checked_sub(at) {
            Some(length) if length >= self.whole.min => match &self.sweep {
                Some(sweep) if length <= SWEPT_WHOLE || matches!(self.scanner, Scanner::Sweep) => {
                    matches!(
                        sweep.run(&self.symbols, input, self.align(input, at), usize::MAX),
                        Swept::MatchEnds(_)
                    )
                }
                _ => Cursor::new(at).search(self, input).is_some(),
            },
            _ => false,
        }
    }

    /// Finds the groups of the first match from `at`, in zeroed `slots`.
    #[inline]
    pub(crate) fn groups_at(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> bool {
        if let (Scanner::Start, Groups::Code(code, _), 0) = (&self.scanner, &self.groups, at) {
            let end = code(input, 0, slots).end;
            return end != Attempt::FAILED && Slot::set_whole(slots, Span { start: 0, end });
        }
        Cursor::new(at).next_groups(self, input, slots)
    }

    /// With `slots`, an attempt that fills them. An NFA makes no attempts.
    #[inline(always)]
    fn attempt(&self, input: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        match (&self.groups, self.code, &self.machine) {
            (Groups::Code(code, _), ..) if !slots.is_empty() => code(input, start, slots),
            (_, Some(code), _) => code(input, start),
            (.., Machine::Dfa(table)) => table.attempt(&self.symbols, input, start),
            (.., Machine::Nfa(_)) => Attempt { end: Attempt::FAILED, reach: start },
        }
    }
}

impl Cursor {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self {
            batch: None,
            at,
            window_end: 0,
            last_end: None,
            windows: Windows::default(),
            origin: at,
            reread: 0,
            ghosts: None,
        }
    }

    /// Goes on from an iteration whose last match ended at `last_end`.
    #[cfg(feature = "alloc")]
    pub(super) fn resume(at: usize, last_end: Option<usize>) -> Self {
        Self { last_end, ..Self::new(at) }
    }

    #[inline]
    pub fn next(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        self.batch.as_mut().and_then(Batch::pop).or_else(|| self.search(program, input))
    }

    /// Like [`Self::next`], but puts the groups into `slots`, which are zeroed.
    pub fn next_groups(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> bool {
        let is_one_pass = matches!(program.groups, Groups::Code(..))
            && !matches!(program.scanner, Scanner::Runs(_));
        let found = if is_one_pass {
            self.attempts(program, input, slots)
        } else {
            self.next(program, input)
        };
        let Some(span) = found else { return false };
        // A match found in lock step comes with no groups.
        if !is_one_pass || self.ghosts.is_some() {
            program.groups.fill(&program.symbols, input, span, slots);
        }
        Slot::set_whole(slots, span)
    }

    fn search(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        match &program.scanner {
            Scanner::Runs(runs) if input.len() >= SHORT => self.runs(program, runs, input),
            _ => self.attempts(program, input, &mut []),
        }
    }

    #[inline(never)]
    fn runs(&mut self, program: &Program, runs: &Runs, input: &[u8]) -> Option<Span> {
        let symbols = &program.symbols;
        // The first batch is short, in case only the first match is wanted.
        let wants_more = self.batch.is_some();
        let batch = self.batch.get_or_insert_with(|| Batch::EMPTY);
        while self.at < input.len() {
            let from = program.align(input, self.at);
            self.at =
                with_lanes!(lanes => runs.refill(lanes, symbols, input, from, wants_more, batch));
            if let Some(span) = batch.pop() {
                return Some(span);
            }
            let (start, Attempt { end, .. }) = (self.at, program.attempt(input, self.at, &mut []));
            if end != Attempt::FAILED {
                self.at = end;
                return Some(Span { start, end });
            }
            // If a run that fills a block does not match from its start, no part of it does.
            self.at = runs.end_of_run(symbols, input, start);
        }
        None
    }

    #[inline(always)]
    fn attempts(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Option<Span> {
        if input.len() < SHORT || matches!(program.scanner, Scanner::Start) {
            return self.scalar_attempts(program, input, slots);
        }
        with_lanes!(lanes => self.attempts_with(lanes, program, input, slots))
    }

    #[inline(never)]
    fn scalar_attempts(
        &mut self,
        program: &Program,
        input: &[u8],
        slots: &mut [Slot],
    ) -> Option<Span> {
        self.attempts_with(Scalar, program, input, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempts_with(
        &mut self,
        lanes: impl Lanes,
        program: &Program,
        input: &[u8],
        slots: &mut [Slot],
    ) -> Option<Span> {
        loop {
            if self.at >= self.window_end {
                let Some(window) = self.windows.next(lanes, program, input, self.at) else {
                    self.at = usize::MAX;
                    return None;
                };
                (self.at, self.window_end) = (window.start, window.end);
                if window.is_empty() {
                    continue;
                }
            }
            let start = self.at;
            if !program.may_start(input, start) {
                self.at = program.first.toward_member(lanes, input, start);
                continue;
            }
            let span = if self.needs_lockstep(program, start) {
                let Some(span) = self.in_lockstep(program, input, start) else { continue };
                span
            } else {
                let Attempt { end, reach } = program.attempt(input, start, slots);
                if end == Attempt::FAILED {
                    self.note_failure(program, input, start, reach);
                    continue;
                }
                self.reread = self.reread.saturating_add(reach - end);
                self.windows.note_match(end - start);
                Span { start, end }
            };
            self.at = span.end.max(span.start + 1);
            if self.last_end.replace(span.end) != Some(span.end) {
                return Some(span);
            }
            slots.fill(Slot::NONE);
        }
    }

    #[inline(always)]
    fn note_failure(&mut self, program: &Program, input: &[u8], start: usize, reach: usize) {
        self.reread = self.reread.saturating_add(reach - start);
        let futile = input[start..].iter().take_while(|&&byte| program.futile.contains(byte));
        self.at = start + 1 + futile.count();
        if self.windows.note_failure(program, start..reach) {
            self.window_end = 0;
        }
    }

    #[inline(always)]
    fn needs_lockstep(&self, program: &Program, start: usize) -> bool {
        match program.lockstep {
            LockstepUse::Never => false,
            LockstepUse::IfRereading => {
                self.reread / REREADS_PER_BYTE > start - self.origin + HEAD_START
            }
            LockstepUse::Always => true,
        }
    }

    /// Searches the rest of the window. If there is no match, moves past what was ruled out.
    #[inline(never)]
    fn in_lockstep(&mut self, program: &Program, input: &[u8], start: usize) -> Option<Span> {
        let ghosts = self.ghosts.get_or_insert_with(|| Ghosts::new(program));
        let mut found = None;
        with_scratch(program.machine.scratch_length(CARGO.width), &mut |scratch| {
            let lockstep = &mut Lockstep::new(
                &program.machine,
                &program.symbols,
                CARGO,
                scratch,
                Progress::default(),
            );
            let mut search = Leftmost::new(start..self.window_end, lockstep, ghosts);
            search.run(program, input, input.len() + 1, lockstep, ghosts);
            (self.at, found) = (search.at, search.best);
        });
        found
    }
}
