//! The first match in a line or a field, with nothing to set up.

use super::cursor::Cursor;
use super::groups::Slot;
use super::program::{Attempt, LockstepUse, Program, Scanner, Span};
use super::retreat::Retreat;
use super::runs::Runs;
use super::sweep::Swept;
use super::windows::SHORT;
use crate::vector::byte_class::Hits;
use crate::vector::lanes::with_lanes;
use crate::vector::probes::Probes;
use crate::vector::scalar::Scalar;

/// Inputs up to this length need none of a cursor's bookkeeping.
const LINE: usize = 256;
/// Less input than this fills no part of a vector.
const TINY: usize = 4;
/// After reading this much in vain, the search is left to a cursor.
const MOST_REREAD: usize = 2 * LINE;

/// The first match, or the start from which a cursor must go on.
type Outcome = Result<Option<Span>, usize>;

impl Program {
    #[inline]
    pub(crate) fn is_match(&self, input: &[u8]) -> bool {
        match self.test {
            Some(test) => test(input),
            None => self.is_match_at(input, 0),
        }
    }

    pub(crate) fn is_match_at(&self, input: &[u8], at: usize) -> bool {
        match (&self.sweep, input.len().checked_sub(at)) {
            (Some(sweep), Some(length)) if self.is_best_swept(length) => {
                length >= self.whole.min
                    && matches!(
                        sweep.run(&self.symbols, input, self.align(input, at), usize::MAX),
                        Swept::MatchEnds(_)
                    )
            }
            _ => self.find_at(input, at).is_some(),
        }
    }

    #[inline]
    fn is_best_swept(&self, length: usize) -> bool {
        match self.scanner {
            Scanner::Sweep => true,
            Scanner::Probes(..) | Scanner::End if cfg!(feature = "simd") => false,
            _ => length < SHORT,
        }
    }

    #[inline]
    pub(crate) fn find_at(&self, input: &[u8], at: usize) -> Option<Span> {
        self.try_short(input, at, &mut []).unwrap_or_else(|at| self.find_by_cursor(input, at))
    }

    #[inline(never)]
    fn find_by_cursor(&self, input: &[u8], at: usize) -> Option<Span> {
        Cursor::new(at).next(self, input)
    }

    /// Finds the groups of the first match from `at`, in zeroed `slots`.
    #[inline]
    pub(crate) fn groups_at(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> bool {
        match self.try_short(input, at, slots) {
            Ok(None) => false,
            Ok(Some(span)) => {
                if !self.groups.fill_in_attempts() {
                    self.fill_groups(input, span, slots);
                }
                Slot::set_whole(slots, span)
            }
            Err(at) => self.groups_by_cursor(input, at, slots),
        }
    }

    #[inline(never)]
    fn groups_by_cursor(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> bool {
        Cursor::new(at).next_groups(self, input, slots)
    }

    #[inline(always)]
    fn try_short(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> Outcome {
        if input.len().checked_sub(at).is_none_or(|length| length < self.whole.min) {
            return Ok(None);
        }
        match &self.scanner {
            _ if matches!(self.lockstep, LockstepUse::Always) => Err(at),
            Scanner::Start if at == 0 => Ok(self.attempt(input, 0, slots).span_from(0)),
            Scanner::Start => Ok(None),
            Scanner::End if input.len() - at <= LINE => {
                let at = self.whole.earliest(Scalar, self.symbols.classes, input, at, input.len());
                if input.len() - at < SHORT { Ok(self.try_each(input, at, slots)) } else { Err(at) }
            }
            _ if input.len() < if cfg!(feature = "simd") { TINY } else { SHORT } => {
                Ok(self.try_each(input, at, slots))
            }
            Scanner::Probes(probes, retreat) if input.len() - at <= LINE => {
                let Some(hits) = probes.find_near(input, at + retreat.min) else { return Ok(None) };
                self.try_hits(hits, probes, retreat, input, at, slots)
            }
            Scanner::Runs(runs) if input.len() - at <= 64 => self.try_runs(runs, input, at, slots),
            _ if input.len() < SHORT => Ok(self.try_each(input, at, slots)),
            _ => Err(at),
        }
    }

    #[inline(never)]
    fn try_runs(&self, runs: &Runs, input: &[u8], at: usize, slots: &mut [Slot]) -> Outcome {
        let (mut starts, mut reread) =
            (with_lanes!(lanes => runs.starts_in(lanes, &input[at..])), 0);
        while starts != 0 {
            let start = at + starts.trailing_zeros() as usize;
            starts &= starts - 1;
            if self.may_start(input, start) {
                let attempt = self.attempt(input, start, slots);
                reread += attempt.reach + 1 - start;
                if attempt.end != Attempt::FAILED {
                    return Ok(attempt.span_from(start));
                } else if reread > SHORT {
                    return Err(start);
                }
            }
        }
        Ok(None)
    }

    fn try_each(&self, input: &[u8], at: usize, slots: &mut [Slot]) -> Option<Span> {
        let mut starts =
            (at..=input.len() - self.whole.min).filter(|&start| self.may_start(input, start));
        starts.find_map(|start| self.attempt(input, start, slots).span_from(start))
    }

    #[inline(never)]
    fn try_hits(
        &self,
        mut hits: Hits,
        probes: &Probes,
        retreat: &Retreat,
        input: &[u8],
        mut at: usize,
        slots: &mut [Slot],
    ) -> Outcome {
        let (mut from, mut reread) = (hits.base, 0);
        loop {
            while hits.advance(&mut from) {
                at = retreat.earliest(Scalar, self.symbols.classes, input, at, from);
                while at + retreat.min <= from {
                    if self.may_start(input, at) {
                        let Attempt { end, reach } = self.attempt(input, at, slots);
                        reread += reach - at;
                        if end != Attempt::FAILED {
                            return Ok(Some(Span { start: at, end }));
                        } else if reread > MOST_REREAD {
                            return Err(at);
                        }
                    }
                    at += 1;
                }
                from = at + retreat.min;
            }
            let Some(more) = probes.find_near(input, from) else { return Ok(None) };
            (hits, from) = (more, more.base);
        }
    }
}
