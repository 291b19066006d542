//! The stretches of input in which a match may start.

use core::ops::Range;

use super::program::{Program, Scanner};
use super::retreat::Retreat;
use super::sweep::Swept;
use crate::vector::byte_class::Hits;
use crate::vector::probes::Effort;

/// Less input than this is not worth a vector.
pub const SHORT: usize = 16;
/// How much a scanner may lose to the sweep before it gives way, in bytes swept.
const PATIENCE: usize = 1024;
const SHORTEST_SWEEP: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Windows {
    hits: Hits,
    effort: Effort,
    /// Where a sweep would be by now, had it been given the time of the failed attempts.
    sweep_would_be_at: usize,
    /// The sweep stands in for the scanner up to here.
    sweep_until: usize,
    /// Doubles with each sweep, so that sweeping a stretch again stays linear.
    sweep_length: usize,
}

impl Windows {
    /// The next window from `at` on. No match starts between `at` and it.
    #[inline(always)]
    pub fn next(&mut self, program: &Program, input: &[u8], at: usize) -> Option<Range<usize>> {
        let last_start = input.len().checked_sub(program.whole.min).filter(|&last| at <= last)?;
        let window = match &program.scanner {
            Scanner::Start => return (at == 0).then_some(0..1),
            Scanner::End => window(program, &program.whole, input, at, input.len()),
            Scanner::Sweep => self.sweep(program, input, at, usize::MAX)?,
            _ if at < self.sweep_until => self.sweep(program, input, at, self.sweep_until)?,
            _ if input.len() < SHORT => at..last_start + 1,
            Scanner::Probes(probes, retreat) => {
                let from = at + retreat.min;
                let hit = self.hit(from, input.len(), |from, effort| {
                    probes.find(input, from, input.len(), effort)
                })?;
                window(program, retreat, input, at, hit)
            }
            Scanner::Stretch(class, length) => {
                let hit =
                    self.hit(at, last_start, |from, _| class.find_stretches(input, from, *length))?;
                hit..hit + 1
            }
            Scanner::Everywhere | Scanner::Runs(_) => at..last_start + 1,
        };
        Some(window)
    }

    #[inline(always)]
    fn hit(
        &mut self,
        mut from: usize,
        last: usize,
        scan: impl FnOnce(usize, &mut Effort) -> Option<Hits>,
    ) -> Option<usize> {
        if (self.hits.base..self.hits.end).contains(&from) {
            let later = self.hits.mask >> (from - self.hits.base);
            if later != 0 {
                return Some(from + later.trailing_zeros() as usize).filter(|&hit| hit <= last);
            }
            from = self.hits.end;
        }
        self.hits = scan(from, &mut self.effort)?;
        Some(self.hits.base + self.hits.mask.trailing_zeros() as usize).filter(|&hit| hit <= last)
    }

    fn sweep(
        &mut self,
        program: &Program,
        input: &[u8],
        at: usize,
        limit: usize,
    ) -> Option<Range<usize>> {
        let at = program.align(input, at);
        match program.sweep?.run(&program.symbols, input, at, limit) {
            Swept::MatchEnds(end) => Some(window(program, &program.whole, input, at, end)),
            Swept::Paused(reached) => {
                self.sweep_until = 0;
                let earliest = program.whole.earliest(program.symbols.classes, input, at, reached);
                Some(earliest..earliest)
            }
            Swept::NoMatch => None,
        }
    }

    /// Notes an attempt that read `read` and failed. Returns true if the sweep takes over, in
    /// which case the current window should be left.
    #[inline]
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

/// The starts, from `at` on, that belong to `hit`.
#[inline(always)]
fn window(
    program: &Program,
    retreat: &Retreat,
    input: &[u8],
    at: usize,
    hit: usize,
) -> Range<usize> {
    let earliest = retreat.earliest(program.symbols.classes, input, at, hit);
    earliest..(hit + 1).saturating_sub(retreat.min)
}
