//! An iteration over the matches of one input.

use super::attempts::Attempts;
use super::batch::Batch;
use super::lead::{Goal, Lead};
use super::machine::Machine;
use super::prefilter::Prefilter;
use super::program::Program;
use super::runs::{Appetite, Runs};
use super::slots::Slot;
use super::span::{Outcome, Span};
use crate::vector::hits::Hits;

const LINE: usize = 256;
const WORD: usize = 12;
const FEW_HITS: u32 = 4;

/// A position in an iteration over one input with one program. It sets nothing up until there is a
/// lead.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "it must not allocate")]
pub enum Cursor {
    /// `last_end` is where the match before `at` ended.
    Fresh {
        at: usize,
        last_end: Option<usize>,
    },
    Attempts(Attempts),
    Runs(RunCursor),
    Done,
}

impl Cursor {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self::Fresh { at, last_end: None }
    }

    #[inline(always)]
    pub fn next(&mut self, program: &Program, input: &[u8]) -> Option<Span> {
        if let Self::Runs(cursor) = self
            && let Some(span) = cursor.batch.pop()
        {
            return Some(span);
        }
        self.next_groups(program, input, &mut [])
    }

    /// Like [`Self::next`], but puts the groups into the zeroed `slots`, of which there may be none.
    #[inline(always)]
    pub fn next_groups(
        &mut self,
        program: &Program,
        input: &[u8],
        slots: &mut [Slot],
    ) -> Option<Span> {
        self.advance(program, input, slots).span()
    }

    #[inline]
    fn advance(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Outcome {
        match self {
            Self::Attempts(attempts) => attempts.next(program, input, slots),
            Self::Runs(cursor) => cursor.next(program, input, slots),
            &mut Self::Fresh { at, .. } if !program.has_room(input, at) => Outcome::NO_MATCH,
            &mut Self::Fresh { at, last_end } => self.begin(program, input, at, last_end, slots),
            Self::Done => Outcome::NO_MATCH,
        }
    }

    #[inline(never)]
    fn begin(
        &mut self,
        program: &Program,
        input: &[u8],
        at: usize,
        last_end: Option<usize>,
        slots: &mut [Slot],
    ) -> Outcome {
        let hits = program.glance_with_room(input, at);
        let lead =
            if hits.is_none() { Lead::Nowhere } else { program.lead(input, at, hits, Goal::Span) };
        match (lead, &program.prefilter) {
            (Lead::Match(start), _) if last_end != Some(input.len()) => {
                *self = Self::Done;
                let span = Span { start, end: input.len() };
                program.fill_slots(input, span, slots);
                return Outcome::matched(span);
            }
            (Lead::Nowhere | Lead::Match(_), _) => *self = Self::Done,
            (Lead::From { at, hits }, _) if program.anchor.is_at_start() && last_end.is_none() => {
                *self = Self::Done;
                return program.groups_from(Lead::From { at, hits }, input, slots);
            }
            (Lead::From { hits, .. }, _) if is_quicker_alone(program, hits, input, at) => {
                let outcome = program.groups_from(lead, input, slots);
                *self = match outcome.span() {
                    Some(span) => Self::Fresh { at: span.end, last_end: Some(span.end) },
                    None => Self::Done,
                };
                return outcome;
            }
            (Lead::From { hits, .. }, Prefilter::Runs(..)) => {
                *self = Self::Runs(RunCursor::new(hits.first()));
            }
            (Lead::From { at, hits }, _) => {
                *self =
                    Self::Attempts(Attempts::new(program, input, at, hits, last_end, Goal::Span));
            }
        }
        self.advance(program, input, slots)
    }
}

/// Whether the match from `at` on is best found by a search of its own, with nothing set up. That
/// holds of a line's first, since there is mostly none, and of all in a word.
#[inline(always)]
fn is_quicker_alone(program: &Program, hits: Hits, input: &[u8], at: usize) -> bool {
    let has_many_runs =
        matches!(program.prefilter, Prefilter::Runs(..)) && hits.mask.count_ones() > FEW_HITS;
    let is_first_of_line = at == 0 && input.len() <= LINE && !has_many_runs;
    !program.opening.may_be_empty && (is_first_of_line || input.len() <= WORD)
}

/// An iteration over a pattern that is one repeated class.
#[derive(Clone, Debug)]
pub struct RunCursor {
    /// Where the runs after the batch begin.
    at: usize,
    appetite: Appetite,
    /// Whether `at` is in a run that has filled a block, and is several matches.
    is_in_long_run: bool,
    batch: Batch,
}

impl RunCursor {
    #[inline(always)]
    pub(super) fn new(at: usize) -> Self {
        Self { at, appetite: Appetite::One, is_in_long_run: false, batch: Batch::new() }
    }

    #[inline(never)]
    pub(super) fn next(&mut self, program: &Program, input: &[u8], slots: &mut [Slot]) -> Outcome {
        let Prefilter::Runs(runs) = &program.prefilter else { return Outcome::NO_MATCH };
        let span = self.batch.pop().or_else(|| self.refill(program, runs, input));
        if let Some(span) = span {
            program.fill_slots(input, span, slots);
        }
        Outcome::of(span)
    }

    #[inline(always)]
    fn refill(&mut self, program: &Program, runs: &Runs, input: &[u8]) -> Option<Span> {
        let (symbols, Machine::Dfa(table)) = (&program.symbols, &program.machine) else {
            return None;
        };
        let appetite = core::mem::replace(&mut self.appetite, Appetite::Many);
        if self.is_in_long_run {
            let attempt = table.attempt(symbols, input, self.at);
            if attempt.is_match() {
                let start = core::mem::replace(&mut self.at, attempt.end);
                return Some(Span { start, end: attempt.end });
            }
            self.is_in_long_run = false;
        }
        while self.at < input.len() {
            let from = program.input.align(input, self.at);
            self.at = (runs.refiller)(runs, symbols, input, from, appetite, &mut self.batch);
            if self.at == input.len() || !self.batch.is_empty() {
                return self.batch.pop();
            }
            let attempt = table.attempt(symbols, input, self.at);
            if attempt.is_match() {
                let start = core::mem::replace(&mut self.at, attempt.end);
                self.is_in_long_run = attempt.end - start < 64;
                return Some(Span { start, end: attempt.end });
            }
            // If a run that fills a block does not match from its start, no part of it does.
            self.at = runs.end_of_run(symbols, input, self.at).max(self.at + 1);
        }
        None
    }
}
