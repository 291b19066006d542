//! A position automaton whose whole state is one word, run forwards or backwards.
//!
//! Each class of the pattern is a bit, in the order of writing (Glushkov's construction). Most moves
//! lead to the next bit or to the same one, and two masks make all those at once. The others are a
//! few *jumps*, each from any of some bits to all of some others, perhaps guarded by an assertion. A
//! step has no branch and costs the same on any input, and the size does not blow up as a DFA's does.
//!
//! It knows no priorities, so it tells only whether and where a match can end or start. A pattern
//! that does not fit is relaxed into one that matches more. Then its refusals are still certain, and
//! often so are its short matches: `.{0,200}` is `.*` on fewer than 200 bytes.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::small_dfa::SmallDfa;
use super::span::Swept;
use super::symbols::Symbols;
use crate::packed::Longs;

/// The bits that stand before and after every match.
const START: u64 = 1;
const FINISH: u64 = 1 << 63;

#[derive(Clone, Copy, Debug)]
pub struct BitNfa {
    /// The bits that shift, those that loop, the jumps, and for each class the bits that read it.
    table: Longs,
    /// It matches as the pattern does up to this many bytes. A longer match may be none of the pattern's.
    pub(super) exact_up_to: usize,
    pub(super) dfa: Option<SmallDfa>,
    shape: &'static Shape,
}

/// The loops for some numbers of jumps. Pointers, so that only the shapes in use are linked.
#[derive(Debug)]
struct Shape {
    forward: fn(Longs, &Symbols, &[u8], Range<usize>, usize) -> Swept,
    backward: fn(Longs, &Symbols, &[u8], Range<usize>, Retrace) -> Retraced,
}

/// What a backward run looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Retrace {
    /// Any start of a match that ends where the run begins.
    AnyMatch,
    /// The earliest start of such a match.
    LongestMatch,
    /// The earliest start of a match that is under way there.
    Underway,
}

/// What came of a backward run.
#[derive(Clone, Copy)]
pub struct Retraced {
    pub start: Option<usize>,
    /// Whether it stopped only because its range did.
    pub is_cut_short: bool,
}

impl BitNfa {
    /// `table` has `PLAIN` jumps of two words, and then `GUARDED` ones with a truth table as well.
    /// With no bound it is exact on all matches, and with 0 on none.
    pub const fn new<const PLAIN: usize, const GUARDED: usize>(
        table: &'static [u8],
        exact_up_to: Option<u16>,
    ) -> Self {
        let shape =
            &Shape { forward: forward::<PLAIN, GUARDED>, backward: backward::<PLAIN, GUARDED> };
        let exact_up_to = if let Some(length) = exact_up_to { length as usize } else { usize::MAX };
        Self { table: Longs::new(table), exact_up_to, dfa: None, shape }
    }

    pub const fn dfa(self, dfa: SmallDfa) -> Self {
        Self { dfa: Some(dfa), ..self }
    }

    /// Sweeps `range` until a match ends, or until none is under way at a position past `busy_to`.
    #[inline]
    pub(super) fn sweep(
        &self,
        symbols: &Symbols,
        input: &[u8],
        range: Range<usize>,
        busy_to: usize,
    ) -> Swept {
        let start = range.start;
        let swept = match &self.dfa {
            Some(dfa) => dfa.sweep(symbols, input, range, busy_to),
            None => (self.shape.forward)(self.table, symbols, input, range, busy_to),
        };
        match swept {
            Swept::MatchEnds(end) if end - start > self.exact_up_to || self.exact_up_to == 0 => {
                Swept::MayEnd(end)
            }
            swept => swept,
        }
    }

    /// Runs back from the end of `range`.
    #[inline]
    pub(super) fn retrace(
        &self,
        symbols: &Symbols,
        input: &[u8],
        range: Range<usize>,
        goal: Retrace,
    ) -> Retraced {
        (self.shape.backward)(self.table, symbols, input, range, goal)
    }
}

#[derive(Clone, Copy)]
struct Jump {
    from: u64,
    to: u64,
}

#[derive(Clone, Copy)]
struct GuardedJump {
    jump: Jump,
    look: u64,
}

/// The head of the table, unpacked.
struct Moves<const PLAIN: usize, const GUARDED: usize> {
    shifts: u64,
    /// With [`START`], unless matches start only at the start of the input.
    loops: u64,
    plain: [Jump; PLAIN],
    guarded: [GuardedJump; GUARDED],
    /// The bits that read each class. All have [`START`].
    readers: Longs,
}

impl<const PLAIN: usize, const GUARDED: usize> Moves<PLAIN, GUARDED> {
    #[inline(always)]
    fn of(table: Longs) -> Self {
        let readers = table.from(2 + 2 * PLAIN + 3 * GUARDED);
        let jump = |index: usize| Jump { from: table.get(index), to: table.get(index + 1) };
        let guarded = |index: usize| GuardedJump { jump: jump(index), look: table.get(index + 2) };
        Self {
            shifts: table.get(0),
            loops: table.get(1),
            plain: core::array::from_fn(|index| jump(2 + 2 * index)),
            guarded: core::array::from_fn(|index| guarded(2 + 2 * PLAIN + 3 * index)),
            readers,
        }
    }

    /// The bits that follow those of `state`, or `BACK` that precede them.
    #[inline(always)]
    fn step<const BACK: bool>(&self, state: u64, surroundings: u64) -> u64 {
        let shifted = if BACK { (state >> 1) & self.shifts } else { (state & self.shifts) << 1 };
        let mut next = shifted | (state & self.loops);
        let mut index = 0;
        while index < PLAIN {
            next |= self.plain[index].take::<BACK>(state, u64::MAX);
            index += 1;
        }
        index = 0;
        while index < GUARDED {
            let GuardedJump { jump, look } = self.guarded[index];
            next |= jump.take::<BACK>(state, all_if(look & surroundings != 0, u64::MAX));
            index += 1;
        }
        next
    }
}

impl Jump {
    #[inline(always)]
    fn take<const BACK: bool>(self, state: u64, allowed: u64) -> u64 {
        let (from, to) = if BACK { (self.to, self.from) } else { (self.from, self.to) };
        all_if(state & from != 0, to & allowed)
    }
}

/// With no branch, unless that would be a call.
#[inline(always)]
fn all_if(condition: bool, bits: u64) -> u64 {
    if cfg!(unoptimised) {
        if condition { bits } else { 0 }
    } else {
        select_unpredictable(condition, bits, 0)
    }
}

fn forward<const PLAIN: usize, const GUARDED: usize>(
    table: Longs,
    symbols: &Symbols,
    input: &[u8],
    range: Range<usize>,
    busy_to: usize,
) -> Swept {
    let (moves, classes) = (Moves::<PLAIN, GUARDED>::of(table), symbols.classes);
    let (mut at, stop) = (range.start, range.end.min(input.len()));
    let mut before = if GUARDED > 0 { symbols.side_before(input, at) } else { Symbols::EDGE };
    // The bits that have just read the symbol before `at`.
    let mut state = START;
    while at < stop {
        let (class, width) = classes.at(input, at);
        let after = if GUARDED > 0 { symbols.side_of(class) } else { Symbols::EDGE };
        let next = moves.step::<false>(state, Symbols::between(before, after));
        if next & FINISH != 0 {
            return Swept::MatchEnds(at);
        }
        state = next & moves.readers.get(class);
        if state <= START * (at >= busy_to) as u64 {
            return if state == 0 { Swept::NoMatch } else { Swept::Idle(at + width) };
        }
        before = after;
        at += width;
    }
    if at < input.len() {
        return Swept::Paused(at);
    }
    let last = moves.step::<false>(state, Symbols::between(before, Symbols::EDGE));
    if last & FINISH != 0 { Swept::MatchEnds(at) } else { Swept::NoMatch }
}

fn backward<const PLAIN: usize, const GUARDED: usize>(
    table: Longs,
    symbols: &Symbols,
    input: &[u8],
    range: Range<usize>,
    goal: Retrace,
) -> Retraced {
    let (moves, classes) = (Moves::<PLAIN, GUARDED>::of(table), symbols.classes);
    let (mut at, mut start) = (range.end, None);
    let mut after = if GUARDED > 0 { symbols.side_after(input, at) } else { Symbols::EDGE };
    // The bits that may read the symbol at `at`.
    let mut state = if matches!(goal, Retrace::Underway) { !START } else { FINISH };
    while at > 0 {
        let (class, width) = classes.ending_at(input, at);
        let before = if GUARDED > 0 { symbols.side_of(class) } else { Symbols::EDGE };
        let previous = moves.step::<true>(state, Symbols::between(before, after));
        if previous & START != 0 {
            start = Some(at);
            if matches!(goal, Retrace::AnyMatch) {
                return Retraced { start, is_cut_short: false };
            }
        }
        state = previous & (moves.readers.get(class) & !START);
        if state == 0 || at < range.start + width {
            return Retraced { start, is_cut_short: state != 0 };
        }
        after = before;
        at -= width;
    }
    let first = moves.step::<true>(state, Symbols::between(Symbols::EDGE, after));
    Retraced { start: if first & START != 0 { Some(0) } else { start }, is_cut_short: false }
}
