//! The first match of an input, or only whether there is one.
//!
//! An attempt or two settle most inputs, so those are made before a search is set up. Where an attempt
//! would do more than is asked, or is dear and likely to fail, a short sweep *scouts* ahead of it.

use core::ops::Range;

use super::attempts::Attempts;
use super::backtrack::{Effort, Memo};
use super::cursor::RunCursor;
use super::lead::{Goal, Lead};
use super::prefilter::{Anchor, Prefilter};
use super::program::{Attempter, GroupCode, PikeUse, Program};
use super::slots::Slot;
use super::span::{Attempt, Outcome, Span, Swept};
use crate::vector::hits::Hits;

/// A sweep of fewer bytes than this takes less time than a prefilter and an attempt.
const TINY: usize = 10;
/// Up to this length, a sweep follows as soon as the first attempts have failed.
const SHORT: usize = 64;
/// Past this length, a match may be so long that its end is not worth finding for a verdict.
const LONG: usize = 256;
/// The bit NFA reads about one byte in the time that the backtracker crosses this many.
const CROSSING_SPEED: usize = 32;
/// How far a scout goes where the match itself is wanted.
const SCOUTING: usize = 40;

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
                self.search(input, at, hits, Goal::Verdict, &mut []).span().is_some()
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
            Swept::MayEnd(_) | Swept::Paused(_) | Swept::Idle(_) => None,
        }
    }

    #[inline]
    pub(crate) fn find_at(&self, input: &[u8], at: usize) -> Option<Span> {
        let hits = self.glance(input, at);
        if hits.is_none() { None } else { self.first_match(input, at, hits, &mut []).span() }
    }

    /// For a caller that goes from one match to the next, with the zeroed `slots`. Where there has been
    /// one, the next is likely to be at the first place that is tried.
    #[inline(never)]
    pub(crate) fn next_match(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> Outcome {
        let code = self.group_code.filter(|_| at > 0 && matches!(self.anchor, Anchor::None));
        // Where the pattern begins with a repeat, as a field does, that is often right at `at`.
        if let Some(code) = code
            && self.begins_with_repeat
            && at < input.len()
            && let Some(span) = self.attempt_by(code, input, at, slots)
        {
            return Outcome::matched(span);
        }
        let hits = self.glance(input, at);
        if hits.is_none() {
            return Outcome::NO_MATCH;
        }
        let Some(code) = code else { return self.first_match(input, at, hits, slots) };
        let Some(start) = self.first_start(input, at, hits) else {
            return self.first_match(input, at, hits, slots);
        };
        match self.attempt_by(code, input, start, slots) {
            Some(span) => Outcome::matched(span),
            None => self.search_again(input, start + 1, hits, Goal::Span, slots),
        }
    }

    #[inline(always)]
    fn attempt_by(
        &self,
        code: GroupCode,
        input: &[u8],
        start: usize,
        slots: &mut [Slot],
    ) -> Option<Span> {
        if !self.opening.allows(input, start) {
            return None;
        }
        let attempt = code(input, start, slots);
        let span = attempt.is_match().then_some(Span { start, end: attempt.end })?;
        Slot::set_whole(slots, span);
        Some(span)
    }

    /// [`Self::groups_from`], after a glance that left `hits`.
    #[inline(never)]
    pub(crate) fn first_match(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        slots: &mut [Slot],
    ) -> Outcome {
        self.groups_from(self.lead(input, at, hits, Goal::Span), input, slots)
    }

    /// Finds the first match, and puts its groups into the zeroed `slots`, of which there may be none.
    #[inline(always)]
    pub(super) fn groups_from(&self, lead: Lead, input: &[u8], slots: &mut [Slot]) -> Outcome {
        match lead {
            Lead::Nowhere => Outcome::NO_MATCH,
            Lead::Match(start) => {
                let span = Span { start, end: input.len() };
                self.fill_slots(input, span, slots);
                Outcome::matched(span)
            }
            Lead::From { at, hits } => self.search(input, at, hits, Goal::Span, slots),
        }
    }

    /// No match starts before `at`, and `hits` are the next ones.
    #[inline(always)]
    fn search(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        goal: Goal,
        slots: &mut [Slot],
    ) -> Outcome {
        let has_groups = slots.len() > 2;
        let outcome = self.try_start(input, at, hits, goal, slots, has_groups);
        let Some(at) = outcome.resumption() else { return outcome };
        self.search_again(input, at, hits, goal, slots)
    }

    /// Goes on from `at`, after the first start that `hits` left has failed.
    #[inline(never)]
    fn search_again(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        goal: Goal,
        slots: &mut [Slot],
    ) -> Outcome {
        let Lead::From { at, hits } = self.lead_again(input, at, hits) else {
            return Outcome::NO_MATCH;
        };
        let outcome = self.try_start(input, at, hits, goal, slots, true);
        let Some(at) = outcome.resumption() else { return outcome };
        let Lead::From { at, hits } = self.lead_again(input, at, hits) else {
            return Outcome::NO_MATCH;
        };
        let begin = if input.len() - at <= SHORT { Begin::BySweep } else { Begin::ByPrefilter };
        self.search_on(input, at, hits, goal, slots, begin)
    }

    /// Scouts and attempts the earliest start that `hits` leave.
    #[inline(never)]
    fn try_start(
        &self,
        input: &[u8],
        at: usize,
        hits: Hits,
        goal: Goal,
        slots: &mut [Slot],
        is_wary: bool,
    ) -> Outcome {
        let Some(start) = self.first_start(input, at, hits) else {
            return self.search_on(input, at, hits, goal, slots, Begin::ByPrefilter);
        };
        if let Some(range) = self.scouting_range(input, start, goal, is_wary) {
            match (self.scout(input, range, hits), goal) {
                (Swept::NoMatch, _) => return Outcome::NO_MATCH,
                (Swept::MatchEnds(end), Goal::Verdict) => {
                    return Outcome::matched(Span { start, end });
                }
                (Swept::Idle(idle), _) => return Outcome::unsettled(idle),
                _ => {}
            }
        }
        if !self.opening.allows(input, start) {
            return Outcome::unsettled(start + 1);
        }
        match self.first_attempt(input, start, slots) {
            Attempt::FAILED if self.anchor.is_at_start() => Outcome::NO_MATCH,
            Attempt::FAILED => Outcome::unsettled(self.after_futile(input, start)),
            Attempt::GAVE_UP => self.search_on(input, start, hits, goal, slots, Begin::BySweep),
            end => {
                Slot::set_whole(slots, Span { start, end });
                Outcome::matched(Span { start, end })
            }
        }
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

    /// What to scout before an attempt at `start`, if anything. A caller that `is_wary` has groups to
    /// find, beside which a scout costs little, or has seen an attempt fail.
    #[inline(always)]
    fn scouting_range(
        &self,
        input: &[u8],
        start: usize,
        goal: Goal,
        is_wary: bool,
    ) -> Option<Range<usize>> {
        let rest = input.len() - start;
        let Some(nfa) = &self.bit_nfa else {
            let may_be_long = matches!(goal, Goal::Verdict) && rest > LONG && !self.whole.is_short;
            return may_be_long.then_some(start..start + SHORT);
        };
        let length = match (goal, self.attempter, &nfa.dfa) {
            (Goal::Verdict, Attempter::Code(_), None) if rest <= LONG => return None,
            (Goal::Verdict, Attempter::Code(_), _) if self.whole.is_short => return None,
            (Goal::Verdict, Attempter::Machine, Some(_)) => LONG + rest / 8,
            // Past that length, it could not tell that there is a match.
            (Goal::Verdict, ..) => SHORT + (rest / CROSSING_SPEED).min(nfa.exact_up_to),
            (Goal::Span, Attempter::Backtracker, Some(_)) if is_wary || rest < SCOUTING => SCOUTING,
            (Goal::Span, ..) => return None,
        };
        Some(start..start + length)
    }

    /// Sweeps from the start of `range` until a match ends, or none is under way after the first hit.
    #[inline(always)]
    fn scout(&self, input: &[u8], range: Range<usize>, hits: Hits) -> Swept {
        let Some(nfa) = &self.bit_nfa else {
            let paused = Swept::Paused(range.start);
            return self.run_sweep(input, range).unwrap_or(paused);
        };
        let start = self.input.align(input, range.start);
        nfa.sweep(&self.symbols, input, start..range.end, hits.first())
    }

    /// The end of an [`Attempt`].
    #[inline(always)]
    fn first_attempt(&self, input: &[u8], start: usize, slots: &mut [Slot]) -> usize {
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
    ) -> Outcome {
        let sweeps = matches!(begin, Begin::BySweep) && self.can_sweep();
        match (&self.prefilter, goal) {
            (Prefilter::Runs(..), Goal::Verdict) if sweeps => {}
            (Prefilter::Runs(..), _) => return RunCursor::new(at).next(self, input, slots),
            _ => {}
        }
        let mut attempts = Attempts::new(self, input, at, hits, None, goal);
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
