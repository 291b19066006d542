//! An attempt that tries one way at a time, as a backtracking engine does.
//!
//! On most text that is the quickest way over a gap such as `.{0,100}`, which makes a DFA large or
//! impossible. It has a fixed stack and work in proportion to what it reads. Past either it gives
//! up, and the program's machine decides.

use super::groups::Slot;
use super::program::Symbols;
use super::repeat::{ClassSet, Order, Repeat, last_pair};
use crate::vector::lanes::{Lanes, with_lanes};

const MOST_CHOICES: usize = 40;
/// The work that it may do at first, and for each byte that it has reached.
const HEAD_START: usize = 256;
const WORK_PER_BYTE: usize = 8;
/// How many bytes of a repeat cost as much as a step.
const BYTES_PER_WORK: usize = 8;

/// The last number in each is the step that follows.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    One(ClassSet, usize),
    Repeat(&'static Repeat, usize),
    /// The step to try first.
    Fork(usize, usize),
    /// An assertion's truth table.
    Assert(u64, usize),
    /// A slot.
    Mark(usize, usize),
    Accept,
}

#[derive(PartialEq, Eq)]
pub enum Verdict {
    Ends(usize),
    Fails,
    GaveUp,
}

/// A way that is still to be tried, or a slot to restore.
#[derive(Clone, Copy, Default)]
struct Choice {
    step: usize,
    at: usize,
    /// For a repeat: where its shortest length ends, or if it is lazy how many more it may take.
    bound: usize,
}

type Run = fn(&Backtracker, &Symbols, &[u8], usize, &mut [Slot]) -> (Verdict, usize);

#[derive(Clone, Copy, Debug)]
pub struct Backtracker {
    steps: &'static [Step],
    start: usize,
    /// A pointer, so that programs without a backtracker do not link one.
    run: Run,
}

impl Backtracker {
    pub const fn new(steps: &'static [Step], start: usize) -> Self {
        Self { steps, start, run: Self::dispatch }
    }

    fn dispatch(
        &self,
        symbols: &Symbols,
        input: &[u8],
        start: usize,
        slots: &mut [Slot],
    ) -> (Verdict, usize) {
        with_lanes!(lanes => self.run_with(lanes, symbols, input, start, slots))
    }

    /// The verdict on a match from `start`, and the work that it took. It fills zeroed `slots`.
    #[inline]
    pub(super) fn run(
        &self,
        symbols: &Symbols,
        input: &[u8],
        start: usize,
        slots: &mut [Slot],
    ) -> (Verdict, usize) {
        (self.run)(self, symbols, input, start, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_with(
        &self,
        lanes: impl Lanes,
        symbols: &Symbols,
        input: &[u8],
        start: usize,
        slots: &mut [Slot],
    ) -> (Verdict, usize) {
        let (mut choices, mut depth) = ([Choice::default(); MOST_CHOICES], 0);
        let (mut step, mut at, mut farthest, mut work) = (self.start, start, start, 0);
        loop {
            // Every cycle of steps leaves a choice, so this ends.
            loop {
                work += 1;
                let (choice, next) = match self.steps[step] {
                    Step::Accept => return (Verdict::Ends(at), work),
                    Step::One(set, next) => {
                        let Some(after) = set.step(symbols, input, at) else { break };
                        (step, at) = (next, after);
                        continue;
                    }
                    Step::Assert(look, next) if look & symbols.surroundings(input, at) != 0 => {
                        (None, next)
                    }
                    Step::Assert(..) => break,
                    Step::Fork(preferred, _) => (Some((at, 0)), preferred),
                    Step::Mark(slot, next) => {
                        let old = slots.get_mut(slot).map(|slot| slot.replace(at));
                        (old.map(|old| (old, 0)), next)
                    }
                    Step::Repeat(repeat, next) => {
                        let (floor, missing) = repeat.take(lanes, symbols, input, (at, repeat.min));
                        let end = match repeat.order {
                            Order::ShortestFirst => floor,
                            _ if missing > 0 => floor,
                            _ => repeat.take(lanes, symbols, input, (floor, repeat.optional)).0,
                        };
                        work += (end - at) / BYTES_PER_WORK;
                        (at, farthest) = (end, farthest.max(end));
                        match repeat.order {
                            _ if missing > 0 => break,
                            Order::LongestFirst(..) if end > floor => (Some((end, floor)), next),
                            Order::ShortestFirst => (Some((end, repeat.optional)), next),
                            _ => (None, next),
                        }
                    }
                };
                if let Some((at, bound)) = choice {
                    let Some(place) = choices.get_mut(depth) else {
                        return (Verdict::GaveUp, work);
                    };
                    (*place, depth) = (Choice { step, at, bound }, depth + 1);
                }
                step = next;
            }
            farthest = farthest.max(at);
            if work > HEAD_START + (farthest - start).saturating_mul(WORK_PER_BYTE) {
                return (Verdict::GaveUp, work);
            }
            (step, at) = loop {
                let Some(top) = depth.checked_sub(1) else { return (Verdict::Fails, work) };
                let choice = &mut choices[top];
                match self.steps[choice.step] {
                    Step::Fork(_, other) => {
                        depth = top;
                        break (other, choice.at);
                    }
                    Step::Mark(slot, _) => slots[slot].restore(choice.at),
                    Step::Repeat(repeat, next) => {
                        let from = choice.at;
                        if choice.next_length(lanes, repeat, symbols, input) {
                            work += from.abs_diff(choice.at) / BYTES_PER_WORK;
                            break (next, choice.at);
                        }
                    }
                    _ => {}
                }
                depth = top;
            };
        }
    }
}

impl Choice {
    /// Moves to the next length of `repeat` that the rest of the pattern may follow, if any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_length(
        &mut self,
        lanes: impl Lanes,
        repeat: &Repeat,
        symbols: &Symbols,
        input: &[u8],
    ) -> bool {
        let next = match &repeat.order {
            Order::LongestFirst(first, second) => {
                last_pair(lanes, [first, second], input, self.bound, self.at)
                    .map(|at| (at, self.bound))
            }
            _ => match (repeat.set.step(symbols, input, self.at), self.bound.checked_sub(1)) {
                (Some(at), Some(most)) => {
                    Some(repeat.take_plain(lanes, symbols, input, (at, most)))
                }
                _ => None,
            },
        };
        (self.at, self.bound) = next.unwrap_or_default();
        next.is_some()
    }
}
