//! The search loop: an attempt at each start of each window, and a watch on the work wasted.
//!
//! Starts are tried in order, so the first attempt that succeeds has the leftmost match. What attempts
//! read in vain is counted. While that is more than a constant for each byte of progress, the Pike VM
//! searches in their place, so a whole iteration is linear.

use super::backtrack::{Effort, Memo};
use super::lead::Goal;
use super::machine::Machine;
use super::pike::{Doomed, Leftmost};
use super::prefilter::Prefilter;
use super::program::{Attempter, PikeUse, Program};
use super::slots::Slot;
use super::span::{Attempt, Outcome, Span};
use super::windows::{Source, Window, Windows};
use crate::vector::hits::Hits;
use crate::vector::scan::{self, Membership};

/// Attempts may reread this many bytes for each byte of progress, and for a head start. The Pike VM
/// is slower on an NFA, so it is put off longer.
const REREADS_BEFORE_DFA: usize = 16;
const REREADS_BEFORE_NFA: usize = 128;
const HEAD_START: usize = 128;
/// Reading this far past a match is not worth counting.
const SHORT_OVERRUN: usize = 16;
/// Where attempts are cheap, a requirement that has ruled out nothing is not asked again for so many bytes.
const REST_OF_REQUIREMENT: usize = 256;

/// About how many nanoseconds a failed attempt takes: among others in a block, and on its own. The way
/// back from its hit and the backtracker each add to that.
const IN_BLOCK: usize = 4;
const ALONE: usize = 20;
const RETREATING: usize = 15;
const BACKTRACKING: usize = 35;

#[derive(Clone, Debug)]
pub struct Attempts {
    /// Its start is the first that has not been tried.
    window: Window,
    windows: Windows,
    goal: Goal,
    /// An empty match is passed over where the last match ended.
    last_end: Option<usize>,
    /// Whether the last match began where the one before it ended, as tokens do.
    is_adjacent: bool,
    origin: usize,
    /// As large as can be where the Pike VM always runs.
    reread: usize,
    /// The program's requirement rules out no start before this.
    cleared_until: usize,
    memo: Memo,
    doomed: Option<Doomed>,
}

impl Attempts {
    #[inline(always)]
    pub fn new(
        program: &Program,
        input: &[u8],
        at: usize,
        hits: Hits,
        last_end: Option<usize>,
        goal: Goal,
    ) -> Self {
        Self {
            window: Window { start: at, end: 0, source: Source::Prefilter },
            windows: Windows::new(hits, input),
            goal,
            last_end,
            is_adjacent: false,
            origin: at,
            reread: if let PikeUse::Always = program.pike { usize::MAX } else { 0 },
            cleared_until: 0,
            memo: Memo::NEW,
            doomed: None,
        }
    }

    #[inline(always)]
    pub fn begin_sweep(&mut self, at: usize) {
        self.windows.begin_sweep(at);
    }

    /// Finds the next match, and puts its groups into the zeroed `slots`, of which there may be none.
    #[inline(always)]
    pub fn next(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Outcome {
        if let (true, Attempter::Code(code), []) = (self.is_adjacent, program.attempter, &*slots) {
            // The window starts where the last match ended, and a match there needs no prefilter.
            let start = self.window.start;
            let Attempt { end, reach } = code(input, start);
            if start < end && end <= reach && reach - end <= SHORT_OVERRUN {
                self.window.start = end;
                self.last_end = Some(end);
                return Outcome::matched(Span { start, end });
            }
            self.is_adjacent = false;
        }
        loop {
            let outcome = if self.can_hurry(program, slots) {
                self.try_block(program, input, slots)
            } else {
                self.try_next_start(program, input, slots)
            };
            if outcome.resumption().is_none() {
                return outcome;
            }
        }
    }

    /// Whether the next start is at a hit, and code makes all of its attempt.
    #[inline(always)]
    fn can_hurry(&self, program: &Program, slots: &[Slot]) -> bool {
        let start = self.window.start;
        program.has_code_at_hits
            && start >= self.window.end
            && !self.windows.is_sweeping(start)
            && self.reread <= start - self.origin
            && (slots.len() <= 2 || program.group_code.is_some())
    }

    /// Tries the hits of one block with no bookkeeping between them. An attempt that reads far in vain
    /// is left to be made again in a window, so that it is counted.
    #[inline(never)]
    fn try_block(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Outcome {
        let (Prefilter::Probes(_, retreat), Attempter::Code(code)) =
            (&program.prefilter, program.attempter)
        else {
            return self.try_next_start(program, input, slots);
        };
        let from = self.window.start.saturating_add(retreat.min);
        let Some(hits) = self.windows.next_hits(program, input, from) else {
            self.window.start = usize::MAX;
            return Outcome::NO_MATCH;
        };
        let mut mask = hits.mask;
        while mask != 0 {
            let start = hits.base + mask.trailing_zeros() as usize - retreat.min;
            mask &= mask - 1;
            if !program.opening.allows(input, start) {
                continue;
            }
            let Attempt { end, reach } = match program.group_code {
                Some(code) if slots.len() > 2 => code(input, start, slots),
                _ => code(input, start),
            };
            if end != Attempt::FAILED {
                self.reread += reach - end;
                self.windows.note_match(end - start);
                (self.window.start, self.window.end) = (end, 0);
                Slot::set_whole(slots, Span { start, end });
                return Outcome::matched(Span { start, end });
            }
            if reach - start > 2 * SHORT_OVERRUN {
                self.window = Window { start, end: start + 1, source: Source::Prefilter };
                return Outcome::unsettled(start);
            }
        }
        let start = hits.end() - retreat.min;
        let nanoseconds = ALONE / 2 + IN_BLOCK * hits.mask.count_ones() as usize;
        self.windows.note_failures(program, input, start..start, nanoseconds);
        (self.window.start, self.window.end) = (start, 0);
        Outcome::unsettled(start)
    }

    /// Apart from its loop, since the optimiser would load all of the program before the first turn.
    /// No match that is still to be given starts before the window.
    #[inline(never)]
    fn try_next_start(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Outcome {
        if self.window.start >= self.window.end {
            let Some(window) = self.windows.next(program, input, self.window.start) else {
                self.window.start = usize::MAX;
                return Outcome::NO_MATCH;
            };
            self.window = window;
            if let (Source::ExactSweep, Goal::Verdict) = (window.source, self.goal) {
                return Outcome::matched(Span { start: window.start, end: window.start });
            }
            if window.start >= window.end {
                return Outcome::unsettled(self.window.start);
            }
        }
        let Window { mut start, end, .. } = self.window;
        if !program.opening.allows(input, start) {
            // Past the window too: where hits are everywhere, the first byte may be the better filter.
            let rest = (start + 1).min(input.len())..input.len();
            start = scan::first_soon(Membership::In, &program.opening.bytes, input, rest);
            self.window.start = start.max(self.window.start + 1);
            if start >= end || start >= input.len() {
                return Outcome::unsettled(self.window.start);
            }
        }
        let attempt = if self.reread > start - self.origin && self.is_pike_due(program, start) {
            Attempt { end: Attempt::GAVE_UP, reach: start }
        } else {
            let effort = self.effort(program);
            program.attempt(input, start, slots, &mut self.memo, effort)
        };
        let span = if attempt.is_match() {
            self.reread = self.reread.saturating_add(attempt.reach - attempt.end);
            self.windows.note_match(attempt.end - start);
            Span { start, end: attempt.end }
        } else if attempt.end == Attempt::FAILED {
            self.after_failure(program, input, attempt.reach);
            return Outcome::unsettled(self.window.start);
        } else if let Some(span) = self.rescue(program, input, attempt.reach, slots) {
            span
        } else {
            return Outcome::unsettled(self.window.start);
        };
        self.window.start = if span.end > span.start { span.end } else { span.end + 1 };
        if span.end == span.start && self.last_end == Some(span.end) {
            slots.fill(Slot::NONE);
            return Outcome::unsettled(self.window.start);
        }
        let is_brief = attempt.is_match() && attempt.reach - span.end <= SHORT_OVERRUN;
        self.is_adjacent = is_brief && self.last_end == Some(span.start) && span.start < span.end;
        self.last_end = Some(span.end);
        Slot::set_whole(slots, span);
        Outcome::matched(span)
    }

    #[inline(always)]
    fn can_sweep(&self, program: &Program) -> bool {
        matches!(self.window.source, Source::Prefilter) && program.bit_nfa.is_some()
    }

    #[inline(always)]
    fn effort(&self, program: &Program) -> Effort {
        let has_rescue = self.can_sweep(program) || matches!(program.machine, Machine::Dfa(_));
        if has_rescue { Effort::Brief } else { Effort::Full }
    }

    /// Narrows the window, after an attempt at its start has read up to `reach`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn after_failure(&mut self, program: &Program, input: &[u8], reach: usize) {
        let Window { start: failed, end, source } = self.window;
        self.reread = self.reread.saturating_add(reach - failed);
        let mut start = program.after_futile(input, failed);
        if let Some(requirement) = program.requirement
            && (self.cleared_until..=input.len()).contains(&start)
            && !program.anchor.is_at_start()
        {
            let Some(clearance) = requirement.clear(program.symbols.classes, input, start, 0..0)
            else {
                self.window.start = usize::MAX;
                return;
            };
            let is_cheap = !matches!(program.attempter, Attempter::Backtracker);
            let rest =
                if is_cheap && clearance.earliest == start { REST_OF_REQUIREMENT } else { 0 };
            start = clearance.earliest;
            self.cleared_until = clearance.until.max(start + rest);
        }
        self.window.start = start;
        match source {
            Source::Prefilter => {
                self.windows.note_failures(program, input, failed..reach, failure_time(program));
                if self.windows.is_sweeping(start) {
                    self.window.end = 0;
                }
            }
            Source::Sweep | Source::ExactSweep if start < end && !program.opening.may_be_empty => {
                let start = Windows::underway(program, input, start..end);
                self.window = Window { start, end, source: Source::Narrowed };
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn is_pike_due(&self, program: &Program, at: usize) -> bool {
        match program.pike {
            PikeUse::Never => false,
            PikeUse::IfRereading => {
                let progress = at - self.origin + HEAD_START;
                match program.machine {
                    Machine::Dfa(_) => self.reread / REREADS_BEFORE_DFA > progress,
                    Machine::Nfa(_) => self.reread / REREADS_BEFORE_NFA > progress,
                }
            }
            PikeUse::Always => true,
        }
    }

    /// Hands the window to the sweep or the Pike VM, after an attempt at its start has given up at
    /// `reach`. Returns the match, if that finds one.
    #[inline(never)]
    fn rescue(
        &mut self,
        program: &Program,
        input: &[u8],
        reach: usize,
        slots: &mut [Slot],
    ) -> Option<Span> {
        let Window { start, end, .. } = self.window;
        self.reread = self.reread.saturating_add(reach - start);
        if self.can_sweep(program) {
            self.windows.begin_sweep(start);
            self.window.end = 0;
            return None;
        }
        let Program { machine, symbols, opening, .. } = program;
        let doomed = self.doomed.get_or_insert_with(|| Doomed::new(machine));
        let search = Leftmost::search(
            machine,
            symbols,
            opening,
            input,
            start..end,
            doomed,
            &mut self.memo.truths,
        );
        self.window.start = search.at;
        if slots.len() > 2 {
            program.fill_groups(input, search.best?, slots, &mut self.memo);
        }
        search.best
    }
}

#[inline(always)]
fn failure_time(program: &Program) -> usize {
    let retreats =
        matches!(&program.prefilter, Prefilter::Probes(_, retreat) if !retreat.is_fixed());
    let backtracks = matches!(program.attempter, Attempter::Backtracker);
    ALONE + RETREATING * usize::from(retreats) + BACKTRACKING * usize::from(backtracks)
}
