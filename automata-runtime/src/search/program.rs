//! A compiled regex, as generated code describes it.

use core::ops::Range;

use super::backtrack::{Backtracker, Effort, Job, Memo};
use super::bit_nfa::BitNfa;
use super::machine::Machine;
use super::nfa::Nfa;
use super::pike;
use super::prefilter::{Anchor, Prefilter};
use super::requirement::Requirement;
use super::retreat::Retreat;
use super::slots::Slot;
use super::span::{Attempt, Span, Swept};
use super::sweep::Sweep;
use super::symbols::{Input, Opening, Symbols};
use super::tagged::TaggedTable;
use crate::vector::byte_class::ByteClass;
use crate::vector::hits::Hits;
use crate::vector::probes::Prefixes;
use crate::vector::scan::{self, Membership};

/// An attempt that also fills zeroed slots, if it succeeds.
pub type GroupCode = fn(&[u8], usize, &mut [Slot]) -> Attempt;

/// What makes an attempt at one start.
#[derive(Clone, Copy, Debug)]
pub enum Attempter {
    /// A DFA as code.
    Code(fn(&[u8], usize) -> Attempt),
    Backtracker,
    /// The machine, which gives up if it is no DFA.
    Machine,
}

/// When the Pike VM runs, rather than one attempt after another. It always takes over from an
/// attempt that has given up.
#[derive(Clone, Copy, Debug)]
pub enum PikeUse {
    Never,
    /// Attempts can read any distance past their result, so they are watched.
    IfRereading,
    Always,
}

/// What finds the groups of a known match, where code and the backtracker do not.
#[derive(Clone, Copy, Debug)]
pub enum GroupFinder {
    /// The machine, if it is an NFA. Otherwise the code never reads far past a match.
    Machine,
    Tagged(TaggedTable),
    Nfa(Nfa),
}

#[derive(Debug)]
pub struct Program {
    pub(super) anchor: Anchor,
    pub(super) longest_input: usize,
    pub(super) prefilter: Prefilter,
    /// The prefilter's next hits for the matches that start from some position on, if they are near.
    /// A pointer, so that a program links only the kernel for its own.
    pub(super) next_hits: fn(&Self, &[u8], usize) -> Hits,
    pub(super) requirement: Option<&'static Requirement>,
    pub(super) opening: Opening,
    /// For a pattern that is anchored at the start and never empty, the literals that it begins with.
    pub(super) openings: Option<&'static Prefixes>,
    /// The bytes with which a match at the end of the input can end.
    pub(super) last: ByteClass,
    /// The way back from any position in a match to its start.
    pub(super) whole: Retreat,
    /// Answers `is_match` on its own.
    pub(super) test: Option<fn(&[u8]) -> bool>,
    pub(super) attempter: Attempter,
    /// Whether a match is never empty and starts a fixed way before a hit, and code attempts it.
    pub(super) has_code_at_hits: bool,
    backtracker: Option<Backtracker>,
    /// If an attempt at one of these bytes fails, so does one at the next position.
    futile: ByteClass,
    /// Whether there are any such.
    pub(super) begins_with_repeat: bool,
    pub(super) sweep: Option<Sweep>,
    pub(super) bit_nfa: Option<BitNfa>,
    pub(super) pike: PikeUse,
    pub(super) machine: Machine,
    pub(super) symbols: Symbols,
    pub(crate) input: Input,
    pub(super) group_code: Option<GroupCode>,
    group_finder: GroupFinder,
    pub(crate) group_names: &'static [Option<&'static str>],
    pub(crate) static_group_count: Option<usize>,
    pub(crate) pattern: &'static str,
}

impl Program {
    /// `first` has the bytes at which a match can start.
    pub const fn new(
        pattern: &'static str,
        input: Input,
        symbols: Symbols,
        machine: Machine,
        whole: Retreat,
        first: ByteClass,
    ) -> Self {
        Self {
            anchor: Anchor::None,
            longest_input: usize::MAX,
            prefilter: Prefilter::Everywhere,
            next_hits: Self::first_opening,
            requirement: None,
            openings: None,
            last: ByteClass::ALL,
            opening: Opening { bytes: first, may_be_empty: whole.min == 0 },
            whole,
            test: None,
            attempter: Attempter::Machine,
            has_code_at_hits: false,
            backtracker: None,
            futile: ByteClass::NONE,
            begins_with_repeat: false,
            sweep: None,
            bit_nfa: None,
            pike: if let Machine::Nfa(_) = machine { PikeUse::Always } else { PikeUse::Never },
            machine,
            symbols,
            input,
            group_code: None,
            group_finder: GroupFinder::Machine,
            group_names: &[None],
            static_group_count: Some(1),
            pattern,
        }
    }

    pub const fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// For a pattern that is anchored at both ends.
    pub const fn longest_input(self, longest_input: u16) -> Self {
        Self { longest_input: longest_input as usize, ..self }
    }

    pub const fn openings(self, openings: &'static Prefixes) -> Self {
        Self { openings: Some(openings), ..self }
    }

    pub const fn last(self, last: ByteClass) -> Self {
        Self { last, ..self }
    }

    pub const fn requirement(self, requirement: &'static Requirement) -> Self {
        Self { requirement: Some(requirement), ..self }
    }

    pub const fn prefilter(self, prefilter: Prefilter) -> Self {
        let next_hits = match &prefilter {
            Prefilter::Probes(probes, _) if probes.can_compare() => Self::hits_by_comparing,
            Prefilter::Probes(..) => Self::hits_by_looking_up,
            Prefilter::MinRun(..) | Prefilter::Runs(..) => Self::hits_of_runs,
            Prefilter::Everywhere | Prefilter::Sweep => Self::first_opening,
        };
        Self { prefilter, next_hits, ..self }
    }

    /// It comes after the prefilter.
    pub const fn code(self, code: fn(&[u8], usize) -> Attempt) -> Self {
        let is_fixed =
            matches!(&self.prefilter, Prefilter::Probes(_, retreat) if retreat.is_fixed());
        let has_code_at_hits = is_fixed && self.whole.min > 0;
        let next_hits = match &self.prefilter {
            Prefilter::Probes(probes, _) if is_fixed && probes.suit_lines() => Self::hits_in_line,
            _ => self.next_hits,
        };
        Self { attempter: Attempter::Code(code), has_code_at_hits, next_hits, ..self }
    }

    /// Makes attempts with `backtracker`, and finds groups with it.
    pub const fn backtrack(self, backtracker: Backtracker) -> Self {
        Self { attempter: Attempter::Backtracker, ..self.backtrack_for_groups(backtracker) }
    }

    pub const fn backtrack_for_groups(self, backtracker: Backtracker) -> Self {
        Self { backtracker: Some(backtracker), ..self }
    }

    pub const fn pike(self, pike: PikeUse) -> Self {
        Self { pike, ..self }
    }

    pub const fn sweep(self, sweep: Sweep) -> Self {
        Self { sweep: Some(sweep), ..self }
    }

    pub const fn bit_nfa(self, bit_nfa: BitNfa) -> Self {
        Self { bit_nfa: Some(bit_nfa), ..self }
    }

    pub const fn futile(self, futile: ByteClass) -> Self {
        Self { futile, begins_with_repeat: true, ..self }
    }

    pub const fn test(self, test: fn(&[u8]) -> bool) -> Self {
        Self { test: Some(test), ..self }
    }

    /// `static_count` is how many groups take part in every match, if that never varies.
    pub const fn group_names(
        self,
        names: &'static [Option<&'static str>],
        static_count: Option<usize>,
    ) -> Self {
        Self { group_names: names, static_group_count: static_count, ..self }
    }

    pub const fn group_code(self, code: GroupCode) -> Self {
        Self { group_code: Some(code), ..self }
    }

    pub const fn group_finder(self, group_finder: GroupFinder) -> Self {
        Self { group_finder, ..self }
    }

    fn hits_by_comparing(&self, input: &[u8], at: usize) -> Hits {
        let Prefilter::Probes(probes, retreat) = &self.prefilter else { return Hits::only(at) };
        probes.compare_near(input, at + retreat.min)
    }

    fn hits_by_looking_up(&self, input: &[u8], at: usize) -> Hits {
        let Prefilter::Probes(probes, retreat) = &self.prefilter else { return Hits::only(at) };
        probes.look_up_near(input, at + retreat.min)
    }

    fn hits_in_line(&self, input: &[u8], at: usize) -> Hits {
        let Prefilter::Probes(probes, retreat) = &self.prefilter else { return Hits::only(at) };
        probes.look_up_in_line(input, at + retreat.min)
    }

    fn hits_of_runs(&self, input: &[u8], at: usize) -> Hits {
        match &self.prefilter {
            Prefilter::MinRun(class, length, retreat) => {
                scan::min_runs(class, *length, input, at + retreat.min)
            }
            Prefilter::Runs(runs) => scan::min_runs(&runs.bytes(), runs.min, input, at),
            _ => Hits::only(at),
        }
    }

    /// Without a prefilter there are no hits, and no match starts before their base.
    fn first_opening(&self, input: &[u8], at: usize) -> Hits {
        if self.opening.may_be_empty {
            return Hits::none_before(at);
        }
        let end = input.len() + 1 - self.whole.min;
        let first = scan::first_soon(Membership::In, &self.opening.bytes, input, at..end);
        if first < end { Hits::none_before(first) } else { Hits::NONE }
    }

    /// Looks for a match from `start`. If there is one, its groups are in the zeroed `slots`, of
    /// which there may be none.
    #[inline(always)]
    pub(super) fn attempt(
        &self,
        input: &[u8],
        start: usize,
        slots: &mut [Slot],
        memo: &mut Memo,
        effort: Effort,
    ) -> Attempt {
        let wants_groups = slots.len() > 2;
        let attempt = match (self.attempter, self.group_code) {
            (_, Some(code)) if wants_groups => return code(input, start, slots),
            (Attempter::Code(code), _) => code(input, start),
            (Attempter::Machine, _) => self.attempt_by_machine(input, start),
            (Attempter::Backtracker, _) => {
                let mut job =
                    Job { symbols: &self.symbols, input, whole: input, memo, slots, effort };
                let first = self.backtrack_from(&mut job, start);
                if first.end != Attempt::GAVE_UP {
                    return first;
                }
                let second = self.attempt_by_machine(input, start);
                Attempt { reach: second.reach.saturating_add(first.reach - start), ..second }
            }
        };
        if wants_groups && attempt.is_match() {
            self.fill_groups(input, Span { start, end: attempt.end }, slots, memo);
        }
        attempt
    }

    #[inline(always)]
    fn attempt_by_machine(&self, input: &[u8], start: usize) -> Attempt {
        match &self.machine {
            Machine::Dfa(table) => table.attempt(&self.symbols, input, start),
            Machine::Nfa(_) => Attempt { end: Attempt::GAVE_UP, reach: start },
        }
    }

    #[inline(always)]
    fn backtrack_from(&self, job: &mut Job<'_>, start: usize) -> Attempt {
        match self.backtracker {
            Some(backtracker) => backtracker.attempt(job, start),
            None => Attempt { end: Attempt::GAVE_UP, reach: start },
        }
    }

    #[inline(always)]
    pub(super) fn can_sweep(&self) -> bool {
        self.sweep.is_some() || self.bit_nfa.is_some()
    }

    /// Sweeps `range`, which may reach past the input, with the best machine that there is.
    #[inline(always)]
    pub(super) fn run_sweep(&self, input: &[u8], range: Range<usize>) -> Option<Swept> {
        let range = self.input.align(input, range.start)..range.end;
        match (&self.sweep, &self.bit_nfa) {
            (Some(sweep), _) => Some(sweep.run(&self.symbols, input, range.start, range.end)),
            (None, Some(nfa)) => Some(nfa.sweep(&self.symbols, input, range, usize::MAX)),
            (None, None) => None,
        }
    }

    /// The next start that is worth an attempt, after one at `failed`.
    #[inline(always)]
    pub(super) fn after_futile(&self, input: &[u8], failed: usize) -> usize {
        if !self.begins_with_repeat {
            return failed + 1;
        }
        1 + scan::first_soon(Membership::Out, &self.futile, input, failed..input.len())
    }

    /// Fills zeroed `slots` with the groups of the match at `span`, in time linear in the match.
    #[inline(never)]
    pub(super) fn fill_groups(
        &self,
        input: &[u8],
        span: Span,
        slots: &mut [Slot],
        memo: &mut Memo,
    ) {
        // Ways that are tried first could run on for any distance, so they get only the symbol that
        // assertions need. If one of them then ends elsewhere, it has taken the cut for the end.
        let cut = self.input.align(input, input.len().min(span.end + char::MAX.len_utf8()));
        let (near, symbols) = (&input[..cut], &self.symbols);
        let attempt = match self.group_code {
            Some(code) => code(near, span.start, slots),
            None if self.backtracker.is_none() => Attempt { end: Attempt::GAVE_UP, reach: 0 },
            None => memo.apart(|memo| {
                let effort = Effort::Full;
                let mut job = Job { symbols, input: near, whole: input, memo, slots, effort };
                self.backtrack_from(&mut job, span.start)
            }),
        };
        if attempt.end == span.end {
            return;
        }
        if attempt.end != Attempt::GAVE_UP {
            slots.fill(Slot::NONE);
        }
        match (&self.group_finder, &self.machine, self.group_code) {
            (GroupFinder::Tagged(table), ..) => table.fill(symbols, input, span, slots),
            (GroupFinder::Nfa(nfa), ..) | (_, Machine::Nfa(nfa), _) => pike::fill_groups(
                &Machine::Nfa(*nfa),
                symbols,
                input,
                span,
                slots,
                &mut memo.truths,
            ),
            (.., Some(code)) => _ = code(input, span.start, slots),
            (.., None) => {}
        }
    }

    /// Completes zeroed `slots`, of which there may be none, for a match that no attempt found.
    #[inline(always)]
    pub(super) fn fill_slots(&self, input: &[u8], span: Span, slots: &mut [Slot]) {
        if slots.len() > 2 {
            self.fill_groups(input, span, slots, &mut { Memo::NEW });
        }
        Slot::set_whole(slots, span);
    }
}
