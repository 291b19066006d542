//! A compiled regex, as generated code describes it.

use super::backtrack::{Backtracker, Verdict};
use super::groups::{Groups, Slot};
use super::lockstep;
use super::nfa::Nfa;
use super::retreat::Retreat;
use super::runs::Runs;
use super::sweep::Sweep;
use super::table::Table;
use crate::classes::Classes;
use crate::vector::byte_class::ByteClass;
use crate::vector::probes::Probes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Bytes,
}

/// What came of running a machine from one start.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`Attempt::FAILED`]. Not an `Option`, to fit two registers.
    pub end: usize,
    /// How far the machine read, or would have read in the time that the attempt took.
    pub reach: usize,
}

impl Attempt {
    pub const FAILED: usize = usize::MAX;

    #[inline]
    pub(super) fn span_from(self, start: usize) -> Option<Span> {
        (self.end != Self::FAILED).then_some(Span { start, end: self.end })
    }
}

/// How a program reads its input.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    pub(crate) classes: &'static Classes,
    /// What assertions look at. It differs only where bytes are read beside Unicode words.
    context: &'static Classes,
    /// The side that each class of `context` is on; empty for a pattern with no assertions.
    sides: &'static [u8],
}

impl Symbols {
    /// The side that stands for either end of the input.
    const EDGE: usize = 0;

    pub const fn new(
        classes: &'static Classes,
        context: &'static Classes,
        sides: &'static [u8],
    ) -> Self {
        Self { classes, context, sides }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn side_before(&self, input: &[u8], at: usize) -> usize {
        if at == 0 || self.sides.is_empty() {
            Self::EDGE
        } else {
            self.sides[self.context.before(input, at)].into()
        }
    }

    /// The bit for this position in an assertion's truth table.
    #[inline(always)]
    pub(super) fn surroundings(&self, input: &[u8], at: usize) -> u64 {
        let is_edge = at == input.len() || self.sides.is_empty();
        let after =
            if is_edge { Self::EDGE } else { self.sides[self.context.at(input, at).0].into() };
        1 << (8 * self.side_before(input, at) + after)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Machine {
    Dfa(Table),
    Nfa(Nfa),
}

#[derive(Clone, Copy, Debug)]
pub enum Scanner {
    /// Matches start at the start of the input.
    Start,
    /// Matches end at the end of the input.
    End,
    Everywhere,
    /// The program's sweep.
    Sweep,
    /// Every match has a hit, and this is the way back to its start.
    Probes(Probes, Retreat),
    /// Every match has this many bytes of the class in a row, and this is the way back from them.
    Stretch(ByteClass, usize, Retreat),
    Runs(Runs),
}

/// When all starts run together, rather than one attempt after another.
#[derive(Clone, Copy, Debug)]
pub enum LockstepUse {
    Never,
    /// Attempts can read any distance past their result, so they are watched.
    IfRereading,
    Always,
}

#[derive(Debug)]
pub struct Program {
    pub(crate) pattern: &'static str,
    pub(crate) input: Input,
    pub(super) symbols: Symbols,
    /// The machine for one start.
    pub(super) machine: Machine,
    /// The same machine as code.
    pub(super) code: Option<fn(&[u8], usize) -> Attempt>,
    /// Where there is no code, tried before the machine.
    backtracker: Option<Backtracker>,
    pub(super) lockstep: LockstepUse,
    /// The way back from any position in a match to its start.
    pub(super) whole: Retreat,
    pub(super) scanner: Scanner,
    pub(super) sweep: Option<Sweep>,
    /// The bytes at which a match can start.
    pub(super) first: ByteClass,
    /// If an attempt at one of these bytes fails, so does one at the next position.
    pub(super) futile: ByteClass,
    /// Answers `is_match` on its own.
    pub(super) test: Option<fn(&[u8]) -> bool>,
    pub(super) groups: Groups,
    pub(crate) group_names: &'static [Option<&'static str>],
    pub(crate) static_group_count: Option<usize>,
}

impl Program {
    pub const fn new(
        pattern: &'static str,
        input: Input,
        symbols: Symbols,
        machine: Machine,
        whole: Retreat,
        first: ByteClass,
    ) -> Self {
        Self {
            pattern,
            input,
            symbols,
            machine,
            code: None,
            backtracker: None,
            lockstep: if let Machine::Nfa(_) = machine {
                LockstepUse::Always
            } else {
                LockstepUse::Never
            },
            whole,
            scanner: Scanner::Everywhere,
            sweep: None,
            first,
            futile: ByteClass::NONE,
            test: None,
            groups: Groups::None,
            group_names: &[None],
            static_group_count: Some(1),
        }
    }

    pub const fn code(self, code: fn(&[u8], usize) -> Attempt) -> Self {
        Self { code: Some(code), ..self }
    }

    pub const fn backtracker(self, backtracker: Backtracker) -> Self {
        Self { backtracker: Some(backtracker), ..self }
    }

    pub const fn lockstep(self, lockstep: LockstepUse) -> Self {
        Self { lockstep, ..self }
    }

    pub const fn scanner(self, scanner: Scanner) -> Self {
        Self { scanner, ..self }
    }

    pub const fn sweep(self, sweep: Sweep) -> Self {
        Self { sweep: Some(sweep), ..self }
    }

    pub const fn futile(self, futile: ByteClass) -> Self {
        Self { futile, ..self }
    }

    pub const fn test(self, test: fn(&[u8]) -> bool) -> Self {
        Self { test: Some(test), ..self }
    }

    /// `static_count` is how many groups take part in every match, if that never varies.
    pub const fn groups(
        self,
        groups: Groups,
        names: &'static [Option<&'static str>],
        static_count: Option<usize>,
    ) -> Self {
        Self { groups, group_names: names, static_group_count: static_count, ..self }
    }

    /// Runs the machine from `start`, filling `slots` if there are any and that takes no second
    /// pass.
    #[inline(always)]
    pub(super) fn attempt(&self, input: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        match (&self.groups, self.code) {
            (Groups::Code(code, _), _) if !slots.is_empty() => code(input, start, slots),
            (_, Some(code)) => code(input, start),
            _ => self.attempt_without_code(input, start),
        }
    }

    #[inline(never)]
    fn attempt_without_code(&self, input: &[u8], start: usize) -> Attempt {
        let (verdict, work) = self.backtrack(input, start, &mut []);
        let Attempt { end, reach } = match (verdict, &self.machine) {
            (Verdict::Ends(end), _) => Attempt { end, reach: end },
            (Verdict::Fails, _) => Attempt { end: Attempt::FAILED, reach: start },
            (_, Machine::Dfa(table)) => table.attempt(&self.symbols, input, start),
            (_, machine) => lockstep::attempt(machine, &self.symbols, input, start),
        };
        Attempt { end, reach: reach.saturating_add(work) }
    }

    #[inline]
    fn backtrack(&self, input: &[u8], start: usize, slots: &mut [Slot]) -> (Verdict, usize) {
        match &self.backtracker {
            Some(backtracker) => backtracker.run(&self.symbols, input, start, slots),
            None => (Verdict::GaveUp, 0),
        }
    }

    /// Fills zeroed `slots` with the groups of the match at `span`.
    pub(super) fn fill_groups(&self, input: &[u8], span: Span, slots: &mut [Slot]) {
        if self.backtracker.is_some() && matches!(self.groups, Groups::Table(_) | Groups::Nfa(_)) {
            // Ways that are tried first could run on for any distance. Assertions need one symbol.
            let near = &input[..input.len().min(span.end + char::MAX.len_utf8())];
            if self.backtrack(near, span.start, slots).0 == Verdict::Ends(span.end) {
                return;
            }
            slots.fill(Slot::NONE);
        }
        self.groups.fill(&self.symbols, input, span, slots);
    }

    #[inline]
    pub(super) fn may_start(&self, input: &[u8], at: usize) -> bool {
        input.get(at).map_or(self.whole.min == 0, |&byte| self.first.contains(byte))
    }

    /// The first position from `at` on at which a symbol may begin.
    #[inline]
    pub(super) fn align(&self, input: &[u8], at: usize) -> usize {
        if self.input == Input::Text { crate::utf8::next_boundary(input, at) } else { at }
    }
}
