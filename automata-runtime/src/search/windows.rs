//! The stretches of input in which a match may start.

use core::ops::Range;

use super::program::{Program, Scanner};
use super::sweep::Swept;
use crate::vector::byte_class::Hits;
use crate::vector::lanes::Lanes;
use crate::vector::probes::Survey;

/// Less input than this is not worth a vector.
pub const SHORT: usize = 16;
/// How much a scanner may lose to the sweep before it gives way, in bytes swept.
const PATIENCE: usize = 1024;
const SHORTEST_SWEEP: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Windows {
    hits: Hits,
    survey: Survey,
    /// Where a sweep would be by now, had it been given the time of the failed attempts.
    sweep_would_be_at: usize,
    /// The sweep stands in for the scanner up to here.
    sweep_until: usize,
    /// Doubles with each sweep, so that sweeping a stretch again stays linear.
    sweep_length: usize,
}

impl Windows {
    /// The next window from `at` on. No match starts between `at` and it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &mut self,
        lanes: impl Lanes,
        program: &Program,
        input: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let last_start = input.len().checked_sub(program.whole.min).filter(|&last| at <= last)?;
        let mut has_match = true;
        let (retreat, hit) = match &program.scanner {
            Scanner::Start => return (at == 0).then_some(0..1),
            Scanner::End => (&program.whole, input.len()),
            scanner if at < self.sweep_until || matches!(scanner, Scanner::Sweep) => {
                let end;
                (end, has_match) = self.sweep(program, input, at)?;
                (&program.whole, end)
            }
            Scanner::Probes(probes, retreat) if input.len() >= SHORT => {
                let mut from = at + retreat.min;
                if !self.hits.advance(&mut from) {
                    self.hits = probes.find(lanes, input, from, &mut self.survey)?;
                    from = self.hits.first();
                }
                (retreat, Some(from).filter(|&hit| hit <= input.len())?)
            }
            Scanner::Stretch(class, length, retreat) if input.len() >= SHORT => {
                let mut from = at + retreat.min;
                if !self.hits.advance(&mut from) {
                    self.hits = class.find_stretches(lanes, input, from, *length)?;
                    from = self.hits.first();
                }
                (retreat, from)
            }
            _ => return Some(at..last_start + 1),
        };
        let earliest = retreat.earliest(lanes, program.symbols.classes, input, at, hit);
        Some(earliest..if has_match { (hit + 1).saturating_sub(retreat.min) } else { earliest })
    }

    /// Whether the next window from `at` is already known to be near.
    #[inline(always)]
    pub fn has_more_nearby(&self, at: usize) -> bool {
        self.survey.has_more() || self.hits.advance(&mut { at })
    }

    /// A position before which no match ends, and whether one ends there.
    fn sweep(&mut self, program: &Program, input: &[u8], at: usize) -> Option<(usize, bool)> {
        let limit = if at < self.sweep_until { self.sweep_until } else { usize::MAX };
        match program.sweep.as_ref()?.run(&program.symbols, input, program.align(input, at), limit)
        {
            Swept::MatchEnds(end) => Some((end, true)),
            Swept::Paused(reached) => {
                self.sweep_until = 0;
                Some((reached, false))
            }
            Swept::NoMatch => None,
        }
    }

    /// Notes a match, which a sweep would have had to read twice and stop for.
    #[inline(always)]
    pub fn note_match(&mut self, length: usize) {
        self.sweep_would_be_at = self.sweep_would_be_at.saturating_sub(length + 24);
    }

    /// Notes an attempt that read `read` and failed. Returns true if the sweep takes over, in
    /// which case the current window should be left.
    #[inline(always)]
    pub fn note_failure(&mut self, program: &Program, read: Range<usize>) -> bool {
        let Some(sweep) = &program.sweep else { return false };
        let credit = read.start.saturating_sub(PATIENCE);
        self.sweep_would_be_at =
            self.sweep_would_be_at.max(credit) + sweep.bytes_per_attempt() + read.len() / 2;
        if self.sweep_would_be_at < read.start + PATIENCE
            || read.start < self.sweep_until
            || matches!(program.scanner, Scanner::Sweep | Scanner::End)
        {
            return false;
        }
        self.sweep_length = self.sweep_length.saturating_mul(2).max(SHORTEST_SWEEP);
        self.sweep_until = read.start.saturating_add(self.sweep_length);
        self.sweep_would_be_at = 0;
        true
    }
}
