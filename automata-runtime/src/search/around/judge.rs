//! Whether a look-around holds at a position.

use core::ops::ControlFlow;

use super::threads::{Body, Direction, Run, Starts, Watcher};
use crate::search::nfa::Nfa;
use crate::search::symbols::{Judge, Reach, Symbols};
use crate::search::truths::Truths;

#[derive(Clone, Copy, Debug)]
pub struct Around {
    /// The body as it is read from the position, and the way that goes.
    outward: Body,
    direction: Direction,
    /// The body as it is read towards the position, if a test can be long.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "bits need the heap"))]
    inward: Option<Body>,
    is_negated: bool,
}

impl Around {
    pub const fn ahead(outward: Body) -> Self {
        Self { outward, direction: Direction::Forward, inward: None, is_negated: false }
    }

    pub const fn behind(outward: Body) -> Self {
        Self { direction: Direction::Backward, ..Self::ahead(outward) }
    }

    pub const fn negated(self) -> Self {
        Self { is_negated: true, ..self }
    }

    pub const fn remembered(self, inward: Body) -> Self {
        Self { inward: Some(inward), ..self }
    }
}

/// The look-arounds of one pattern, by their numbers.
#[derive(Clone, Copy, Debug)]
pub struct Arounds {
    nfa: Nfa,
    list: &'static [Around],
    reach: Option<Reach>,
}

impl Arounds {
    pub const fn new(nfa: Nfa, list: &'static [Around], reach: Option<Reach>) -> Self {
        Self { nfa, list, reach }
    }
}

impl Judge for Arounds {
    fn holds(
        &self,
        symbols: &Symbols,
        around: usize,
        input: &[u8],
        at: usize,
        truths: &mut Truths,
    ) -> bool {
        Inquiry { arounds: self, symbols, input, truths }.holds(around, at)
    }

    fn reach(&self) -> Option<Reach> {
        self.reach
    }
}

/// Tests on one input.
struct Inquiry<'a> {
    arounds: &'a Arounds,
    symbols: &'a Symbols,
    input: &'a [u8],
    truths: &'a mut Truths,
}

impl<'a> Inquiry<'a> {
    fn holds(&mut self, index: usize, at: usize) -> bool {
        let around = &self.arounds.list[index];
        #[cfg(feature = "alloc")]
        if let Some(inward) = around.inward
            && self.truths.has_read_too_much(self.input)
        {
            return self.look_up(index, inward, at) != around.is_negated;
        }
        let mut matches = false;
        let run = self.run(around.outward, around.direction);
        let stop = run.go(
            Starts::Here(at),
            &mut Test {
                inquiry: self,
                on_accept: |_| {
                    matches = true;
                    ControlFlow::Break(())
                },
            },
        );
        if around.inward.is_some() {
            self.truths.note_read(stop.abs_diff(at));
        }
        matches != around.is_negated
    }

    /// Whether the body matches from `at`, by the bits of all positions.
    #[cfg(feature = "alloc")]
    fn look_up(&mut self, index: usize, inward: Body, at: usize) -> bool {
        if let Some(matches) = self.truths.get(index, at) {
            return matches;
        }
        let direction = match self.arounds.list[index].direction {
            Direction::Forward => Direction::Backward,
            Direction::Backward => Direction::Forward,
        };
        let mut bits = alloc::vec![0; self.input.len() / 8 + 1];
        self.run(inward, direction).go(
            Starts::Everywhere,
            &mut Test {
                inquiry: self,
                on_accept: |at: usize| {
                    bits[at / 8] |= 1 << (at % 8);
                    ControlFlow::Continue(())
                },
            },
        );
        self.truths.set(index, bits);
        self.truths.get(index, at) == Some(true)
    }

    fn run(&self, body: Body, direction: Direction) -> Run<'a> {
        Run { nfa: &self.arounds.nfa, symbols: self.symbols, input: self.input, body, direction }
    }
}

/// One run within an inquiry.
struct Test<'i, 'a, F> {
    inquiry: &'i mut Inquiry<'a>,
    on_accept: F,
}

impl<F: FnMut(usize) -> ControlFlow<()>> Watcher for Test<'_, '_, F> {
    fn holds(&mut self, around: usize, at: usize) -> bool {
        self.inquiry.holds(around, at)
    }

    fn accepts(&mut self, at: usize) -> ControlFlow<()> {
        (self.on_accept)(at)
    }
}
