//! A Thompson automaton as a table.

use crate::packed::Words;

#[derive(Clone, Copy, Debug)]
pub struct Nfa {
    /// Two words a state: an argument above three bits of kind, and the next state.
    states: Words,
    pub(super) start: usize,
    /// For each set a bit for each class. A step's argument is the index of its first bit.
    sets: &'static [u8],
    /// The truth table of each assertion.
    pub(super) looks: &'static [u64],
    /// How many states read a symbol, which bounds the threads.
    pub(super) step_count: usize,
}

pub enum State {
    Step { set: usize, next: usize },
    Fork { preferred: usize, other: usize },
    Assert { look: usize, next: usize },
    Mark { slot: usize, next: usize },
    Accept { rule: usize },
}

impl Nfa {
    pub const fn new(
        states: Words,
        start: usize,
        step_count: usize,
        sets: &'static [u8],
        looks: &'static [u64],
    ) -> Self {
        Self { states, start, sets, looks, step_count }
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.count() / 2
    }

    #[inline]
    pub(super) fn state(&self, state: usize) -> State {
        let (next, head) = (self.states.get(2 * state + 1), self.states.get(2 * state));
        let argument = head >> 3;
        match head & 7 {
            0 => State::Step { set: argument, next },
            1 => State::Fork { preferred: argument, other: next },
            2 => State::Assert { look: argument, next },
            3 => State::Mark { slot: argument, next },
            _ => State::Accept { rule: argument },
        }
    }

    #[inline]
    pub(super) fn set_has(&self, set: usize, class: usize) -> bool {
        let bit = set + class;
        self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }
}
