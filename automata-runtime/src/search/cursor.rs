//! The search loop, and what it remembers from one match to the next.

use super::groups::{Groups, Slot};
use super::leftmost::{CARGO, Ghosts, Leftmost};
use super::lockstep::{Lockstep, Progress};
use super::program::{Attempt, LockstepUse, Machine, Program, Scanner, Span};
use super::runs::{Ready, Runs};
use super::sweep::Swept;
use super::windows::{SHORT, Windows};
use crate::store::with_scratch;

/// Attempts may reread this many bytes for each byte of progress, and this many more in all.
const REREADS_PER_BYTE: usize = 16;
const FREE_REREADS: usize = 2048;
/// Up to this length, asking whether there is a match is quickest by sweeping.
const SWEPT_WHOLE: usize = 24;

/// A position in an iteration over one input with one program.
#[derive(Clone, Debug)]
pub struct Cursor {
    ready: Ready,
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
}

impl Cursor {
    #[inline]
    pub fn new(at: usize) -> Self {
        let (ready, windows) = Default::default();
        Self {
            ready,
            at,
            window_end: 0,
            last_end: None,
            windows,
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
        self.ready.pop().or_else(|| self.search(program, input))
    }

    /// Like [`Self::next`], but puts the groups into `slots`, which are zeroed.
    pub fn next_groups(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> bool {
        let mut is_filled = false;
        let found = match (&program.groups, &program.scanner) {
            (_, Scanner::Runs(_)) | (Groups::None | Groups::Table(_) | Groups::Nfa(_), _) => {
                self.next(program, input)
            }
            (Groups::Code(code, _), _) => self.attempts(program, input, |start| {
                if is_filled {
                    slots.fill(Slot::NONE);
                }
                let attempt = code(input, start, slots);
                is_filled = attempt.end != Attempt::FAILED;
                attempt
            }),
        };
        let Some(span) = found else { return false };
        // A match found in lock step comes with no groups.
        if self.ghosts.is_some() || !is_filled {
            if is_filled {
                slots.fill(Slot::NONE);
            }
            program.groups.fill(&program.symbols, input, span, slots);
        }
        Slot::set_whole(slots, span)
    }

    fn search(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        match (&program.scanner, program.code, &program.machine) {
            (Scanner::Runs(runs), _, Machine::Dfa(_)) if input.len() >= SHORT => {
                self.runs(program, runs, input)
            }
            (_, Some(code), _) => self.attempts(program, input, |start| code(input, start)),
            _ => self.table_attempts(program, input),
        }
    }

    #[inline(never)]
    fn table_attempts(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        self.attempts(program, input, |start| program.table_attempt(input, start))
    }

    #[inline(never)]
    fn runs(&mut self, program: &Program, runs: &Runs, input: &[u8]) -> Option<Span> {
        while self.at < input.len() {
            self.at = runs.refill(
                &program.symbols,
                input,
                program.align(input, self.at),
                &mut self.ready,
            );
            if let Some(span) = self.ready.pop() {
                return Some(span);
            }
            let (start, Attempt { end, .. }) = (self.at, program.table_attempt(input, self.at));
            if end != Attempt::FAILED {
                self.at = end;
                return Some(Span { start, end });
            }
            // If a run that fills a block does not match from its start, no part of it does.
            self.at = runs.end_of_run(&program.symbols, input, start);
        }
        None
    }

    #[inline(always)]
    fn attempts(
        &mut self,
        program: &Program,
        input: &[u8],
        mut attempt: impl FnMut(usize) -> Attempt,
    ) -> Option<Span> {
        loop {
            while self.at >= self.window_end {
                let Some(window) = self.windows.next(program, input, self.at) else {
                    self.at = usize::MAX;
                    return None;
                };
                (self.at, self.window_end) = (window.start, window.end);
            }
            let start = self.at;
            self.at += 1;
            if !program.may_start(input, start) {
                continue;
            }
            let span = if self.needs_lockstep(program, start) {
                let Some(span) = self.in_lockstep(program, input, start) else { continue };
                span
            } else {
                let Attempt { end, reach } = attempt(start);
                if end == Attempt::FAILED {
                    self.note_failure(program, input, start, reach);
                    continue;
                }
                self.reread = self.reread.saturating_add(reach - end);
                Span { start, end }
            };
            self.at = span.end.max(span.start + 1);
            if self.last_end.replace(span.end) != Some(span.end) {
                return Some(span);
            }
        }
    }

    #[inline(always)]
    fn note_failure(&mut self, program: &Program, input: &[u8], start: usize, reach: usize) {
        self.reread = self.reread.saturating_add(reach - start);
        let futile = input[start..].iter().take_while(|&&byte| program.futile.contains(byte));
        self.at += futile.count();
        if self.windows.note_failure(program, start..reach) {
            self.window_end = 0;
        }
    }

    #[inline(always)]
    fn needs_lockstep(&self, program: &Program, start: usize) -> bool {
        match program.lockstep {
            LockstepUse::Never => false,
            LockstepUse::IfRereading => {
                self.reread / REREADS_PER_BYTE
                    > start - self.origin + FREE_REREADS / REREADS_PER_BYTE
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

impl Program {
    /// An NFA makes no attempts.
    #[inline]
    fn table_attempt(&self, input: &[u8], start: usize) -> Attempt {
        match &self.machine {
            Machine::Dfa(table) => table.attempt(&self.symbols, input, start),
            Machine::Nfa(_) => Attempt { end: Attempt::FAILED, reach: start },
        }
    }
}
