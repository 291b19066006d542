//! A Thompson automaton as a table.
//!
//! A counted repeat of a class, as in `.{0,200}`, is a long stretch of states of which each is like
//! the one two before it. Such a stretch is a *fold*: its states have numbers, and are not stored.

use crate::packed::Words;

#[derive(Clone, Copy, Debug)]
pub struct Nfa {
    /// For each state a head, which is an argument above three bits of kind, and the next state.
    stored: Words,
    layout: Layout,
    /// Two words a fold, in order: its first state, and how many it has.
    folds: Words,
    state_count: u32,
    start: u32,
    /// For each set a bit for each class. A step's argument is the index of its first bit.
    sets: &'static [u8],
    /// The truth table of each assertion.
    pub(super) looks: &'static [u64],
    /// How many states read a symbol, which bounds the threads.
    step_count: u32,
}

#[derive(Clone, Copy, Debug)]
enum Layout {
    TwoWords,
    /// The head is above the next state.
    OneWord,
}

pub enum State {
    Step { set: usize, next: usize },
    Fork { preferred: usize, other: usize },
    Assert { look: usize, next: usize },
    Around { around: usize, next: usize },
    Mark { slot: usize, next: usize },
    Accept,
}

/// Where a state is stored, and the number of the state that is stored there.
struct Original {
    index: usize,
    state: usize,
}

impl Nfa {
    const NEXT_BITS: u32 = 13;

    pub const fn new(
        stored: Words,
        start: u32,
        step_count: u32,
        sets: &'static [u8],
        looks: &'static [u64],
    ) -> Self {
        let (folds, state_count) = (Words::new(&[]), stored.count() as u32 / 2);
        Self {
            stored,
            layout: Layout::TwoWords,
            folds,
            state_count,
            start,
            sets,
            looks,
            step_count,
        }
    }

    /// Says that a state has one word.
    pub const fn compact(self) -> Self {
        Self { layout: Layout::OneWord, state_count: self.stored.count() as u32, ..self }
    }

    pub const fn folds(self, folds: Words, state_count: u32) -> Self {
        Self { folds, state_count, ..self }
    }

    #[inline(always)]
    pub(super) fn state_count(&self) -> usize {
        self.state_count as usize
    }

    #[inline(always)]
    pub(super) fn step_count(&self) -> usize {
        self.step_count as usize
    }

    #[inline(always)]
    pub(super) fn start(&self) -> usize {
        self.start as usize
    }

    #[inline]
    pub(super) fn state(&self, state: usize) -> State {
        let original = self.original(state);
        let (head, next) = match self.layout {
            Layout::TwoWords => {
                (self.stored.get(2 * original.index), self.stored.get(2 * original.index + 1))
            }
            Layout::OneWord => {
                let word = self.stored.get(original.index);
                (word >> Self::NEXT_BITS, word % (1 << Self::NEXT_BITS))
            }
        };
        // A move to the state just before is the only one that differs from copy to copy.
        let moved = |target: usize| if target + 1 == original.state { state - 1 } else { target };
        let argument = head >> 3;
        match head & 7 {
            0 => State::Step { set: argument, next: moved(next) },
            1 => State::Fork { preferred: moved(argument), other: moved(next) },
            2 => State::Assert { look: argument, next },
            3 => State::Mark { slot: argument, next },
            5 => State::Around { around: argument, next },
            _ => State::Accept,
        }
    }

    #[inline(always)]
    fn original(&self, state: usize) -> Original {
        let (mut folded, mut fold) = (0, 0);
        while fold < self.folds.count() && self.folds.get(fold) <= state {
            let (first, count) = (self.folds.get(fold), self.folds.get(fold + 1));
            if state < first + count {
                let state = first - 2 + (state - first) % 2;
                return Original { index: state - folded, state };
            }
            folded += count;
            fold += 2;
        }
        Original { index: state - folded, state }
    }

    #[inline]
    pub(super) fn set_has(&self, set: usize, class: usize) -> bool {
        let bit = set + class;
        self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }
}
