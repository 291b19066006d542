//! An iteration over the matches of one input.

use super::attempts::{Attempts, Goal};
use super::batch::Batch;
use super::groups::Slot;
use super::program::{Program, Scanner, Span};
use super::runs::Runs;
use super::windows::SHORT;
use crate::vector::lanes::with_lanes;

/// Matches are found one at a time at first, in case few are wanted, and then in batches.
const SINGLE_MATCHES: u8 = 4;

/// A position in an iteration over one input with one program.
#[derive(Clone, Debug)]
pub struct Cursor {
    batch: Option<Batch>,
    single_matches: u8,
    attempts: Attempts,
}

impl Cursor {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self::resume(at, None)
    }

    /// Goes on from an iteration whose last match ended at `last_end`.
    #[inline]
    pub(super) fn resume(at: usize, last_end: Option<usize>) -> Self {
        Self { batch: None, single_matches: 0, attempts: Attempts::new(at, last_end) }
    }

    #[inline]
    pub fn next(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        self.batch.as_mut().and_then(Batch::pop).or_else(|| self.search(program, input))
    }

    /// Like [`Self::next`], but puts the groups into `slots`, which are zeroed.
    pub fn next_groups(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> bool {
        let is_one_pass =
            program.groups.fill_in_attempts() && !matches!(program.scanner, Scanner::Runs(_));
        let found = if is_one_pass {
            self.attempts.run(program, input, &mut Goal::Groups(slots))
        } else {
            self.next(program, input)
        };
        let Some(span) = found else { return false };
        if !is_one_pass || self.attempts.has_run_in_lockstep() {
            program.fill_groups(input, span, slots);
        }
        Slot::set_whole(slots, span)
    }

    fn search(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        if let Scanner::Runs(runs) = &program.scanner
            && input.len() >= SHORT
        {
            return self.runs(program, runs, input);
        }
        if self.single_matches < SINGLE_MATCHES {
            self.single_matches += 1;
            return self.attempts.run(program, input, &mut Goal::Groups(&mut []));
        }
        let batch = self.batch.get_or_insert_with(Batch::new);
        self.attempts.run(program, input, &mut Goal::Batch(batch))
    }

    #[inline(never)]
    fn runs(&mut self, program: &Program, runs: &Runs, input: &[u8]) -> Option<Span> {
        let (symbols, at, wants_more) =
            (&program.symbols, &mut self.attempts.at, self.batch.is_some());
        let batch = self.batch.get_or_insert_with(Batch::new);
        while *at < input.len() {
            let from = program.align(input, *at);
            *at = with_lanes!(lanes => runs.refill(lanes, symbols, input, from, wants_more, batch));
            if *at == input.len() || !batch.is_empty() {
                return batch.pop();
            }
            if let Some(span) = program.attempt(input, *at, &mut []).span_from(*at) {
                *at = span.end;
                return Some(span);
            }
            // If a run that fills a block does not match from its start, no part of it does.
            *at = runs.end_of_run(symbols, input, *at);
        }
        None
    }
}
