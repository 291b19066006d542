//! The first look at an input, which turns most short ones away before anything is set up.
//!
//! It goes by the length, by the prefilter's first hit, and for a pattern that ends in `$` by a run
//! back from the end. Whatever it learns, the search need not learn again. Its first part, the *glance*,
//! ends most searches, so that has a result that fits two registers.

use super::bit_nfa::Retrace;
use super::prefilter::{Anchor, Prefilter};
use super::program::Program;
use super::requirement::Requirement;
use crate::vector::hits::Hits;

/// How far a relaxed automaton runs back from the end, since it seldom dies after that.
const GLANCE_BACK: usize = 32;

/// On fewer bytes, an attempt fails sooner than a requirement does.
const WORTH_REQUIRING: usize = 16;

/// About how far a gap in a pattern reaches.
const CLOSE: usize = 128;

/// How much is wanted of a match.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    /// Only that there is one: the span that is given need not be a match's.
    Verdict,
    Span,
}

/// Where a search may find something.
#[derive(Clone, Copy, Debug)]
pub enum Lead {
    Nowhere,
    /// The match goes from here to the end of the input.
    Match(usize),
    /// No match starts before `at`, and these are the prefilter's next hits.
    From {
        at: usize,
        hits: Hits,
    },
}

impl Lead {
    #[inline(always)]
    const fn from(at: usize) -> Self {
        Self::From { at, hits: Hits::none_before(0) }
    }
}

impl Program {
    /// Whether the input from `at` on is neither too short for a match nor too long.
    #[inline(always)]
    pub(super) fn has_room(&self, input: &[u8], at: usize) -> bool {
        at <= input.len() && input.len() - at >= self.whole.min && input.len() <= self.longest_input
    }

    /// The prefilter's first hits from `at` on, or [`Hits::NONE`] if there is plainly no match.
    #[inline(always)]
    pub(crate) fn glance(&self, input: &[u8], at: usize) -> Hits {
        if self.has_room(input, at) { self.glance_with_room(input, at) } else { Hits::NONE }
    }

    #[inline(always)]
    pub(super) fn glance_with_room(&self, input: &[u8], at: usize) -> Hits {
        match self.anchor {
            Anchor::None => (self.next_hits)(self, input, at),
            _ => self.glance_at_ends(input, at),
        }
    }

    #[inline(never)]
    fn glance_at_ends(&self, input: &[u8], at: usize) -> Hits {
        match self.anchor {
            Anchor::Start if at > 0 || !self.opening.allows(input, 0) => Hits::NONE,
            _ if self.openings.is_some_and(|openings| !openings.may_open(input)) => Hits::NONE,
            _ if !input.is_empty() && !self.last.contains(input[input.len() - 1]) => Hits::NONE,
            _ => Hits::none_before(at),
        }
    }

    /// Goes on from a glance that left `hits`.
    #[inline(always)]
    pub(super) fn lead(&self, input: &[u8], at: usize, hits: Hits, goal: Goal) -> Lead {
        match (self.anchor, self.requirement) {
            (Anchor::End, _) => self.lead_by_retrace(input, at, goal),
            (Anchor::None, Some(requirement)) if input.len() >= WORTH_REQUIRING => {
                self.lead_by_requirement(requirement, input, at, hits)
            }
            (Anchor::Start, Some(requirement)) if input.len() >= WORTH_REQUIRING => {
                self.lead_from_start(requirement, input)
            }
            _ => Lead::From { at, hits },
        }
    }

    /// The lead from `at`, after one that had `hits`.
    #[inline(never)]
    pub(super) fn lead_again(&self, input: &[u8], at: usize, hits: Hits) -> Lead {
        if !self.has_room(input, at) {
            return Lead::Nowhere;
        }
        let least_before_hit = match &self.prefilter {
            Prefilter::Probes(_, retreat) | Prefilter::MinRun(_, _, retreat) => retreat.min,
            _ => 0,
        };
        let hits = hits.from(at + least_before_hit);
        if hits.mask == 0 { self.lead_by_prefilter(input, at) } else { Lead::From { at, hits } }
    }

    #[inline(always)]
    fn lead_by_prefilter(&self, input: &[u8], at: usize) -> Lead {
        let hits = (self.next_hits)(self, input, at);
        if hits.is_none() { Lead::Nowhere } else { Lead::From { at, hits } }
    }

    #[inline(never)]
    fn lead_by_requirement(
        &self,
        requirement: &Requirement,
        input: &[u8],
        at: usize,
        hits: Hits,
    ) -> Lead {
        // The way back from there would mostly pass the hit, at the cost of an attempt.
        let close_after = hits.first() + 1..hits.first().saturating_add(CLOSE);
        match requirement.clear(self.symbols.classes, input, at, close_after) {
            Some(clear) if clear.earliest == at => Lead::From { at, hits },
            Some(clear) => self.lead_again(input, clear.earliest, hits),
            None => Lead::Nowhere,
        }
    }

    /// The one attempt is worth making only if the way back from the first hit reaches the start.
    #[inline(never)]
    fn lead_from_start(&self, requirement: &Requirement, input: &[u8]) -> Lead {
        if requirement.may_allow_start(self.symbols.classes, input) {
            Lead::from(0)
        } else {
            Lead::Nowhere
        }
    }

    /// All matches end together, so the leftmost is the longest.
    #[inline(never)]
    fn lead_by_retrace(&self, input: &[u8], at: usize, goal: Goal) -> Lead {
        let end = input.len();
        if let Some(nfa) = &self.bit_nfa {
            let floor = end.saturating_sub(nfa.exact_up_to.max(GLANCE_BACK)).max(at);
            let is_exact = end - floor <= nfa.exact_up_to && nfa.exact_up_to > 0;
            let goal = match goal {
                Goal::Verdict if is_exact => Retrace::AnyMatch,
                _ => Retrace::LongestMatch,
            };
            let retraced = nfa.retrace(&self.symbols, input, floor..end, goal);
            if !retraced.is_cut_short || floor == at {
                return retraced
                    .start
                    .map_or(Lead::Nowhere, if is_exact { Lead::Match } else { Lead::from });
            }
        }
        let at = self.whole.earliest(self.symbols.classes, input, at..end);
        if self.has_room(input, at) { self.lead_by_prefilter(input, at) } else { Lead::Nowhere }
    }
}
