//! The search loop: an attempt at each start of each window, and a watch on the work wasted.
//!
//! Starts are tried in order, so the first attempt that succeeds has the leftmost match. What attempts
//! read in vain is counted. While that is more than a constant for each byte of progress, the Pike VM
//! searches in their place, so a whole iteration is linear.

use super::backtrack::{Effort, Memo};
use super::lead::Goal;
use super::machine::Machine;
use super::pike::{Doomed, Leftmost};
use super::program::{PikeUse, Program};
use super::slots::Slot;
use super::span::{Attempt, Span};
use super::windows::{Source, Window, Windows};
use crate::vector::hits::Hits;
use crate::vector::scan::{self, Membership};

/// Attempts may reread this many bytes for each byte of progress, and for a head start. The Pike VM
/// is slower on an NFA, so it is put off longer.
const REREADS_BEFORE_DFA: usize = 16;
const REREADS_BEFORE_NFA: usize = 128;
const HEAD_START: usize = 128;

#[derive(Clone, Debug)]
pub struct Attempts {
    /// Its start is the first that has not been tried.
    window: Window,
    windows: Windows,
    goal: Goal,
    /// An empty match is passed over where the last match ended.
    last_end: Option<usize>,
    origin: usize,
    reread: usize,
    /// The program's requirement rules out no start before this.
    cleared_until: usize,
    memo: Memo,
    doomed: Option<Doomed>,
}

impl Attempts {
    #[inline(always)]
    pub fn new(at: usize, hits: Hits, last_end: Option<usize>, goal: Goal) -> Self {
        Self {
            window: Window { start: at, end: 0, source: Source::Prefilter },
            windows: Windows::new(hits),
            goal,
            last_end,
            origin: at,
            reread: 0,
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
    #[inline(never)]
    pub fn next(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Option<Span> {
        let Window { start: mut at, mut end, mut source } = self.window;
        // No match that is still to be given starts before `at`.
        let span = loop {
            if at >= end {
                let Some(window) = self.windows.next(program, input, at) else {
                    self.window.start = usize::MAX;
                    return None;
                };
                Window { start: at, end, source } = window;
                if let (Source::ExactSweep, Goal::Verdict) = (source, self.goal) {
                    return Some(Span { start: at, end: at });
                }
                if at >= end {
                    continue;
                }
            }
            if !program.opening.allows(input, at) {
                let rest = at + 1..if end < input.len() { end } else { input.len() };
                at = scan::first_soon(Membership::In, &program.opening.bytes, input, rest);
                continue;
            }
            let can_sweep = matches!(source, Source::Prefilter) && program.bit_nfa.is_some();
            let is_pike_due = self.is_pike_due(program, at);
            let attempt = if is_pike_due {
                Attempt { end: Attempt::GAVE_UP, reach: at }
            } else {
                let has_rescue = can_sweep || matches!(program.machine, Machine::Dfa(_));
                let effort = if has_rescue { Effort::BRIEF } else { Effort::FULL };
                program.attempt(input, at, slots, &mut self.memo, effort)
            };
            let span = if attempt.is_match() {
                self.reread = self.reread.saturating_add(attempt.reach - attempt.end);
                self.windows.note_match(attempt.end - at);
                Span { start: at, end: attempt.end }
            } else if attempt.end == Attempt::FAILED {
                let next = self.after_failure(program, input, at, attempt.reach, end, source);
                Window { start: at, end, source } = next;
                continue;
            } else if can_sweep {
                self.reread = self.reread.saturating_add(attempt.reach - at);
                self.windows.begin_sweep(at);
                end = 0;
                continue;
            } else {
                self.reread = self.reread.saturating_add(attempt.reach - at);
                let search = self.by_pike_vm(program, input, at, end, slots);
                at = search.at;
                let Some(span) = search.best else { continue };
                span
            };
            at = if span.end > span.start { span.end } else { span.end + 1 };
            if !matches!(self.last_end, Some(last) if last == span.end) {
                break span;
            }
            slots.fill(Slot::NONE);
        };
        self.window = Window { start: at, end, source };
        self.last_end = Some(span.end);
        Slot::set_whole(slots, span);
        Some(span)
    }

    /// What is left of a window that ends at `end`, after an attempt from `at` read up to `reach`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn after_failure(
        &mut self,
        program: &Program,
        input: &[u8],
        at: usize,
        reach: usize,
        end: usize,
        source: Source,
    ) -> Window {
        self.reread = self.reread.saturating_add(reach - at);
        let mut start = program.after_futile(input, at);
        if let Some(requirement) = program.requirement
            && (self.cleared_until..=input.len()).contains(&start)
            && !program.anchor.is_at_start()
        {
            let Some(clearance) = requirement.clear(program.symbols.classes, input, start) else {
                return Window { start: usize::MAX, end, source };
            };
            (start, self.cleared_until) = (clearance.earliest, clearance.until);
        }
        match source {
            Source::Prefilter => {
                self.windows.note_failure(program, input, at..reach);
                Window { start, end: if self.windows.is_sweeping(start) { 0 } else { end }, source }
            }
            Source::Sweep | Source::ExactSweep if start < end && !program.opening.may_be_empty => {
                let start = Windows::underway(program, input, start..end);
                Window { start, end, source: Source::Narrowed }
            }
            _ => Window { start, end, source },
        }
    }

    #[inline(always)]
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

    /// Searches the starts from `at` to `end`.
    #[inline(never)]
    fn by_pike_vm(
        &mut self,
        program: &Program,
        input: &[u8],
        at: usize,
        end: usize,
        slots: &mut [Slot],
    ) -> Leftmost {
        let Program { machine, symbols, opening, .. } = program;
        let doomed = self.doomed.get_or_insert_with(|| Doomed::new(machine));
        let search = Leftmost::search(machine, symbols, opening, input, at..end, doomed);
        if let Some(span) = search.best {
            program.fill_slots(input, span, slots);
        }
        search
    }
}
