//! The stretches of input in which a match may start.
//!
//! A window comes from a hit of the prefilter. While attempts in such windows keep failing, a
//! *sweep* stands in: one pass of a machine that tries every start at once, up to where a match
//! ends. Each time that happens the sweep goes on twice as long, so what is swept again is linear.

use core::ops::Range;

use super::bit_nfa::{BitNfa, Retrace};
use super::prefilter::Prefilter;
use super::program::Program;
use super::span::Swept;
use super::sweep::Sweep;
use crate::vector::hits::Hits;
use crate::vector::probes::{NEXT_DOOR, Survey};

/// How much a prefilter may lose to the sweep before it gives way, in bytes swept: a share of the
/// input, within bounds.
const PATIENCE_SHARE: usize = 8;
const LEAST_PATIENCE: usize = 6;
const MOST_PATIENCE: usize = 1024;
const SHORTEST_SWEEP: usize = 4096;
/// A match that has been under way for longer is seldom found to start later than its retreat says.
const LONGEST_RETRACE: usize = 512;
/// What a sweep loses by stopping for a match, beside reading it twice.
const BYTES_PER_STOP: usize = 24;

/// It fills a word, since copying the padding of a window would stall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Source {
    Prefilter,
    /// A sweep has found that a match may end where the window does.
    Sweep,
    /// The same, for certain.
    ExactSweep,
    /// A sweep, after which the window has been narrowed.
    Narrowed,
}

#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub start: usize,
    pub end: usize,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub struct Windows {
    hits: Hits,
    /// The prefilter has been over everything before this.
    searched_to: usize,
    survey: Survey,
    /// Where a sweep would be by now, had it been given the time of the failed attempts.
    sweep_would_be_at: usize,
    /// The sweep stands in for the prefilter up to here.
    sweep_until: usize,
    sweep_length: usize,
}

impl Windows {
    #[inline(always)]
    pub fn new(hits: Hits, input: &[u8]) -> Self {
        // The first hits have passed only some probes. Where a survey will follow, it tests them with all.
        let is_long = input.len() - hits.first().min(input.len()) > NEXT_DOOR;
        let hits = if is_long { hits.only_first() } else { hits };
        Self {
            hits,
            searched_to: hits.end(),
            survey: Survey::NEW,
            sweep_would_be_at: 0,
            sweep_until: 0,
            sweep_length: 0,
        }
    }

    /// The next window from `at` on. No match starts between `at` and it.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn next(&mut self, program: &Program, input: &[u8], at: usize) -> Option<Window> {
        if at > input.len() || input.len() - at < program.whole.min {
            return None;
        }
        match &program.prefilter {
            Prefilter::Probes(_, retreat) | Prefilter::MinRun(_, _, retreat)
                if at >= self.sweep_until =>
            {
                let hit = self.next_hits(program, input, at + retreat.min)?.first();
                let start = retreat.earliest(program.symbols.classes, input, at..hit);
                Some(Window { start, end: hit + 1 - retreat.min, source: Source::Prefilter })
            }
            _ => self.next_without_hits(program, input, at),
        }
    }

    #[inline(never)]
    fn next_without_hits(&mut self, program: &Program, input: &[u8], at: usize) -> Option<Window> {
        let (is_anchored, source) = (program.anchor.is_at_start(), Source::Prefilter);
        match &program.prefilter {
            _ if is_anchored && at > 0 => None,
            _ if at < self.sweep_until => self.sweep(program, input, at..self.sweep_until),
            _ if is_anchored => Some(Window { start: 0, end: 1, source }),
            Prefilter::Sweep => self.sweep(program, input, at..usize::MAX),
            _ => Some(Window { start: at, end: input.len() + 1 - program.whole.min, source }),
        }
    }

    /// The next hits from `from` on, of which there is at least one.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn next_hits(&mut self, program: &Program, input: &[u8], from: usize) -> Option<Hits> {
        self.hits = self.hits.from(from);
        if self.hits.mask == 0 {
            let from = if from > self.searched_to { from } else { self.searched_to };
            if from > input.len() {
                return None;
            }
            self.hits = match &program.prefilter {
                Prefilter::Probes(probes, _) => probes.find(input, from, &mut self.survey),
                Prefilter::MinRun(_, _, retreat) => {
                    (program.next_hits)(program, input, from - retreat.min)
                }
                _ => Hits::only(from),
            };
            self.searched_to = self.hits.end();
        }
        if self.hits.first() <= input.len() { Some(self.hits) } else { None }
    }

    /// The window before the first match end in `range`, or an empty one if there is none.
    #[inline]
    fn sweep(&mut self, program: &Program, input: &[u8], range: Range<usize>) -> Option<Window> {
        let (at, symbols) = (range.start, &program.symbols);
        let swept = program.run_sweep(input, range)?;
        let source =
            if let Swept::MatchEnds(_) = swept { Source::ExactSweep } else { Source::Sweep };
        let is_anchored = program.anchor.is_at_start();
        match swept {
            Swept::NoMatch => None,
            Swept::MatchEnds(_) | Swept::MayEnd(_) if is_anchored => {
                Some(Window { start: 0, end: 1, source })
            }
            Swept::MatchEnds(end) | Swept::MayEnd(end) => {
                let start = program.whole.earliest(symbols.classes, input, at..end);
                let end = end + usize::from(program.opening.may_be_empty);
                Some(Window { start, end: end.max(at + 1), source })
            }
            Swept::Paused(reached) | Swept::Idle(reached) => {
                self.sweep_until = 0;
                let start = match is_anchored {
                    true => 0,
                    false => Self::underway(program, input, at..reached),
                };
                Some(Window { start, end: start, source: Source::Prefilter })
            }
        }
    }

    /// The earliest start in `range` of a match that has reached its end, or will.
    #[inline(never)]
    pub fn underway(program: &Program, input: &[u8], range: Range<usize>) -> usize {
        let (symbols, end) = (&program.symbols, range.end);
        let earliest = program.whole.earliest(symbols.classes, input, range);
        let Some(nfa) = &program.bit_nfa else { return earliest };
        let floor = earliest.max(end.saturating_sub(LONGEST_RETRACE));
        match nfa.retrace(symbols, input, floor..end, Retrace::Underway) {
            retraced if retraced.is_cut_short && floor > earliest => earliest,
            retraced => retraced.start.unwrap_or(end),
        }
    }

    /// Lets the sweep stand in from `at` on, for twice as long as last time.
    pub fn begin_sweep(&mut self, at: usize) {
        self.sweep_length = self.sweep_length.saturating_mul(2).max(SHORTEST_SWEEP);
        self.sweep_until = at.saturating_add(self.sweep_length);
        self.sweep_would_be_at = 0;
    }

    /// Notes a match, which a sweep would have had to read twice and stop for.
    #[inline(always)]
    pub fn note_match(&mut self, length: usize) {
        self.sweep_would_be_at = self.sweep_would_be_at.saturating_sub(length + BYTES_PER_STOP);
    }

    /// Notes that failed attempts in the prefilter's windows have taken about so many `nanoseconds`,
    /// beside reading `read`.
    #[inline(always)]
    pub fn note_failures(
        &mut self,
        program: &Program,
        input: &[u8],
        read: Range<usize>,
        nanoseconds: usize,
    ) {
        let swept_in_16_nanoseconds = match (&program.sweep, &program.bit_nfa) {
            (Some(Sweep::Shift { .. }), _) => 14,
            (Some(Sweep::Table(_)), _) | (None, Some(BitNfa { dfa: Some(_), .. })) => 9,
            (None, Some(_)) => 5,
            (None, None) => return,
        };
        let patience = (input.len() / PATIENCE_SHARE).clamp(LEAST_PATIENCE, MOST_PATIENCE);
        let credit = read.start.saturating_sub(patience);
        let cost = nanoseconds * swept_in_16_nanoseconds / 16 + (read.end - read.start) / 2;
        self.sweep_would_be_at = self.sweep_would_be_at.max(credit).saturating_add(cost);
        if self.sweep_would_be_at >= read.start + patience {
            self.begin_sweep(read.start);
        }
    }

    #[inline(always)]
    pub fn is_sweeping(&self, at: usize) -> bool {
        at < self.sweep_until
    }
}
