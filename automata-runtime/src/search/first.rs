//! The first match of an input, or only whether there is one.
//!
//! An attempt or two settle most inputs, so those are made before a search is set up.

use super::attempts::Attempts;
use super::backtrack::{Effort, Memo};
use super::bit_nfa::Starts;
use super::cursor::RunCursor;
use super::lead::{Goal, Lead};
use super::prefilter::{Anchor, Prefilter};
use super::program::{Attempter, PikeUse, Program};
use super::slots::Slot;
use super::span::{Attempt, Span, Swept};
use crate::vector::hits::Hits;

/// A sweep of fewer bytes than this takes less time than a prefilter and an attempt.
const TINY: usize = 10;
/// Up to this length, a sweep follows as soon as the first attempts have failed.
const SHORT: usize = 64;
/// Past this length, a match may be so long that its end is not worth finding for a verdict.
const LONG: usize = 256;
/// The bit NFA reads about one byte in the time that the backtracker crosses this many.
const CROSSING_SPEED: usize = 32;
const FIRST_ATTEMPTS: usize = 2;

impl Program {
    #[inline]
    pub(crate) fn is_match(&self, input: &[u8]) -> bool {
        match self.test {
            Some(test) => test(input),
            None => self.is_match_at(input, 0),
        }
    }

    #[inline]
    pub(super) fn is_match_from(&self, input: &[u8], at: usize) -> bool {
        if at == 0 { self.is_match(input) } else { self.is_match_at(input, at) }
    }

    #[inline]
    pub(crate) fn is_match_at(&self, input: &[u8], at: usize) -> bool {
        if !self.has_room(input, at) {
            false
        } else if input.len() - at < TINY {
            self.verdict_on_tiny(input, at)
        } else {
            self.verdict_with_room(input, at)
        }
    }

    #[inline(never)]
    fn verdict_on_tiny(&self, input: &[u8], at: usize) -> bool {
        match self.verdict_by_sweep(input, at) {
            Some(verdict) => verdict,
            None => self.verdict_with_room(input, at),
        }
    }

    #[inline(always)]
    fn verdict_with_room(&self, input: &[u8], at: usize) -> bool {
        let hits = self.glance_with_room(input, at);
        !hits.is_none() && self.verdict(input, at, hits)
    }

    #[inline(never)]
    fn verdict(&self, input: &[u8], at: usize, hits: Hits) -> bool {
        match self.lead(input, at, hits, Goal::Verdict) {
            Lead::Nowhere => false,
            Lead::Match(_) => true,
            Lead::From { at, hits } => {
                self.search(input, at, hits, Goal::Verdict, &mut []).is_some()
            }
        }
    }

    /// Sweeps all the rest of the input, if that can settle it.
    #[inline(always)]
    fn verdict_by_sweep(&self, input: &[u8], at: usize) -> Option<bool> {
        if matches!(self.anchor, Anchor::End) || (self.anchor.is_at_start() && at > 0) {
            return None;
        }
        match self.run_sweep(input, at..usize::MAX)? {
            Swept::NoMatch => Some(false),
            Swept::MatchEnds(_) => Some(true),
            Swept::MayEnd(_) | Swept::Paused(_) => None,
        }
    }

    #[inline]
    pub(crate) fn find_at(&self, input: &[u8], at: usize) -> Option<Span> {
        let hits = self.glance(input, at);
        if hits.is_none() { None } else { self.first_match(input, at, hits, &mut []) }
    }

    /// [`Self::groups_from`], after a glance that left `hits`.
    #[inline(never)]
    pub(crate) fn first_match(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        slots: &mut [Slot],
    ) -> Option<Span> {
        self.groups_from(self.lead(input, at, hits, Goal::Span), input, slots)
    }

    /// Finds the first match, and puts its groups into the zeroed `slots`, of which there may be none.
    #[inline(always)]
    pub(crate) fn groups_from(&self, lead: Lead, input: &[u8], slots: &mut [Slot]) -> Option<Span> {
        match lead {
            Lead::Nowhere => None,
            Lead::Match(start) => {
                let span = Span { start, end: input.len() };
                self.fill_slots(input, span, slots);
                Some(span)
            }
            Lead::From { at, hits } => self.search(input, at, hits, Goal::Span, slots),
        }
    }

    #[inline(never)]
    fn search(
        &self,
        input: &[u8],
        mut at: usize,
        mut hits: Hits,
        goal: Goal,
        slots: &mut [Slot],
    ) -> Option<Span> {
        // No match starts before `at`, and `hits` are the next ones.
        for _ in 0..FIRST_ATTEMPTS {
            let Some(start) = self.first_start(input, at, hits) else { break };
            at = start;
            if self.opening.allows(input, start) {
                match self.first_attempt(input, start, goal, slots) {
                    Attempt::FAILED if self.anchor.is_at_start() => return None,
                    Attempt::FAILED => at = self.after_futile(input, start),
                    Attempt::GAVE_UP => {
                        return self.search_on(input, at, hits, goal, slots, Begin::BySweep);
                    }
                    end => {
                        Slot::set_whole(slots, Span { start, end });
                        return Some(Span { start, end });
                    }
                }
            } else {
                at += 1;
            }
            if !self.has_room(input, at) {
                return None;
            }
            let Lead::From { at: next, hits: more } = self.lead_again(input, at, hits) else {
                return None;
            };
            (at, hits) = (next, more);
        }
        let begin = if input.len() - at <= SHORT { Begin::BySweep } else { Begin::ByPrefilter };
        self.search_on(input, at, hits, goal, slots, begin)
    }

    /// The earliest start that a lead leaves, if that is known.
    #[inline(always)]
    fn first_start(&self, input: &[u8], at: usize, hits: Hits) -> Option<usize> {
        match &self.prefilter {
            Prefilter::Probes(_, retreat) | Prefilter::MinRun(_, _, retreat) if hits.mask != 0 => {
                Some(retreat.earliest(self.symbols.classes, input, at..hits.first()))
            }
            Prefilter::Runs(..) => Some(hits.first()),
            Prefilter::Everywhere => Some(hits.base.max(at)),
            _ => None,
        }
    }

    /// The end of an [`Attempt`]. For a verdict, it may be that of a shorter match.
    #[inline(always)]
    fn first_attempt(&self, input: &[u8], start: usize, goal: Goal, slots: &mut [Slot]) -> usize {
        let rest = input.len() - start;
        if let (Goal::Verdict, Some(nfa)) = (goal, &self.bit_nfa)
            && (rest > LONG || !matches!(self.attempter, Attempter::Code(_)))
        {
            let range = start..start + SHORT + rest / CROSSING_SPEED;
            match nfa.sweep(&self.symbols, input, range, Starts::Here) {
                Swept::MatchEnds(end) => return end,
                Swept::NoMatch => return Attempt::FAILED,
                Swept::MayEnd(_) | Swept::Paused(_) => {}
            }
        }
        if let PikeUse::Always = self.pike {
            return Attempt::GAVE_UP;
        }
        self.attempt(input, start, slots, &mut { Memo::NEW }, Effort::Brief).end
    }

    #[inline(never)]
    fn search_on(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        goal: Goal,
        slots: &mut [Slot],
        begin: Begin,
    ) -> Option<Span> {
        let sweeps = matches!(begin, Begin::BySweep) && self.can_sweep();
        match (&self.prefilter, goal) {
            (Prefilter::Runs(..), Goal::Verdict) if sweeps => {}
            (Prefilter::Runs(..), _) => return RunCursor::new(at).next(self, input, slots),
            _ => {}
        }
        let mut attempts = Attempts::new(self, at, hits, None, goal);
        if sweeps {
            attempts.begin_sweep(at);
        }
        attempts.next(self, input, slots)
    }
}

/// How a search finds its first window.
#[derive(Clone, Copy)]
enum Begin {
    ByPrefilter,
    BySweep,
}
