//! The search loop: an attempt at each start of each window, and a watch on the work wasted.

use super::batch::{Batch, REACH};
use super::groups::Slot;
use super::leftmost::{CARGO, Ghosts, Leftmost};
use super::lockstep::{Lockstep, Progress};
use super::program::{Attempt, LockstepUse, Program, Scanner, Span};
use super::windows::{SHORT, Windows};
use crate::store::with_scratch;
use crate::vector::lanes::{Lanes, with_lanes};
use crate::vector::scalar::Scalar;

/// Attempts may reread this many bytes for each byte of progress, and for a head start.
const REREADS_PER_BYTE: usize = 16;
const HEAD_START: usize = 128;

/// What is wanted beside the next match.
pub enum Goal<'a> {
    /// Its groups, if there are slots and attempts can fill them.
    Groups(&'a mut [Slot]),
    /// The matches that closely follow it.
    Batch(&'a mut Batch),
}

#[derive(Clone, Debug)]
pub struct Attempts {
    /// The first start that has not been tried.
    pub at: usize,
    window_end: usize,
    /// An empty match is passed over where the last match ended.
    last_end: Option<usize>,
    windows: Windows,
    origin: usize,
    reread: usize,
    ghosts: Option<Ghosts>,
}

impl Attempts {
    #[inline]
    pub fn new(at: usize, last_end: Option<usize>) -> Self {
        Self {
            at,
            window_end: 0,
            last_end,
            windows: Windows::default(),
            origin: at,
            reread: 0,
            ghosts: None,
        }
    }

    /// If so, a match may have come without its groups.
    #[inline]
    pub fn has_run_in_lockstep(&self) -> bool {
        self.ghosts.is_some()
    }

    /// Finds the next match.
    pub fn run(&mut self, program: &Program, input: &[u8], goal: &mut Goal<'_>) -> Option<Span> {
        if input.len() < SHORT || matches!(program.scanner, Scanner::Start) {
            return self.run_scalar(program, input, goal);
        }
        with_lanes!(lanes => self.run_with(lanes, program, input, goal), else self.run_scalar(program, input, goal))
    }

    #[inline(never)]
    fn run_scalar(&mut self, program: &Program, input: &[u8], goal: &mut Goal<'_>) -> Option<Span> {
        self.run_with(Scalar, program, input, goal)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_with(
        &mut self,
        lanes: impl Lanes,
        program: &Program,
        input: &[u8],
        goal: &mut Goal<'_>,
    ) -> Option<Span> {
        let (slots, mut writer) = match goal {
            Goal::Groups(slots) => (&mut **slots, None),
            Goal::Batch(batch) => (&mut [][..], Some(batch.refill())),
        };
        // Once there is a first match, nothing is begun that could take long.
        let (mut first, mut at, mut window_end) = (None, self.at, self.window_end);
        loop {
            if at >= window_end {
                if first.is_some() && !self.windows.has_more_nearby(at) {
                    break;
                }
                let Some(window) = self.windows.next(lanes, program, input, at) else {
                    at = usize::MAX;
                    break;
                };
                (at, window_end) = (window.start, window.end);
                if window.is_empty() {
                    continue;
                }
            }
            if let (Some(writer), Some(Span { end, .. })) = (&mut writer, first)
                && (at - end > REACH || !writer.begin_block(at) || self.needs_lockstep(program, at))
            {
                break;
            }
            if !program.may_start(input, at) {
                at = program.first.toward_member(lanes, input, at);
                continue;
            }
            let span = if self.needs_lockstep(program, at) {
                let found;
                (at, found) = self.in_lockstep(program, input, at, window_end);
                let Some(span) = found else { continue };
                span
            } else {
                let Attempt { end, reach } = program.attempt(input, at, slots);
                if end == Attempt::FAILED {
                    self.reread = self.reread.saturating_add(reach - at);
                    window_end =
                        if self.windows.note_failure(program, at..reach) { 0 } else { window_end };
                    at += 1 + input[at..]
                        .iter()
                        .take_while(|&&byte| program.futile.contains(byte))
                        .count();
                    continue;
                } else if first.is_some() && end - at >= REACH {
                    break;
                }
                self.reread = self.reread.saturating_add(reach - end);
                self.windows.note_match(end - at);
                Span { start: at, end }
            };
            at = span.end.max(span.start + 1);
            match (&mut writer, first) {
                _ if self.last_end.replace(span.end) == Some(span.end) => slots.fill(Slot::NONE),
                (Some(writer), Some(_)) => writer.add(span.end - span.start),
                (Some(_), None) => first = Some(span),
                (None, _) => {
                    first = Some(span);
                    break;
                }
            }
        }
        (self.at, self.window_end) = (at, window_end);
        if let Some(writer) = writer {
            writer.finish();
        }
        first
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

    /// Searches the rest of a window. Returns the match, or else how far there is none.
    #[inline(never)]
    fn in_lockstep(
        &mut self,
        program: &Program,
        input: &[u8],
        start: usize,
        window_end: usize,
    ) -> (usize, Option<Span>) {
        let ghosts = self.ghosts.get_or_insert_with(|| Ghosts::new(program));
        let mut result = (start, None);
        with_scratch(program.machine.scratch_length(CARGO.width), &mut |scratch| {
            let lockstep = &mut Lockstep::new(
                &program.machine,
                &program.symbols,
                CARGO,
                scratch,
                Progress::default(),
            );
            let mut search = Leftmost::new(start..window_end, lockstep, ghosts);
            search.run(program, input, input.len() + 1, lockstep, ghosts);
            result = (search.at, search.best);
        });
        result
    }
}
