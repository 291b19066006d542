//! The parser of a regular grammar, which may be ambiguous and need any length of lookahead.
//!
//! The grammar is an NFA whose steps open and close nodes. Its states are *points*. Where a point
//! has several steps on one class, a DFA that has read the input backwards says from which of their
//! targets the rest can be read, and the first such step is taken. So it never goes back.

use alloc::vec;
use alloc::vec::Vec;

use super::builder::{Builder, Nodes};
use super::engine::{Stuck, holds};
use super::input::{Input, Symbols};
use super::memory::{Full, Memory};
use super::productions::Productions;
use crate::classes::Classes;
use crate::packed::{Halves, Words};

/// The NFA, and the DFA that looks ahead for it.
#[derive(Clone, Copy, Debug)]
pub struct Paths {
    /// It is also the class of the end of the input.
    pub class_count: usize,
    /// For each point, the first step on each class and at the end, or zero. A point is the index
    /// of its row.
    pub choices: Halves,
    /// Three entries a step: its target, its first event, and a test. That is zero for the last
    /// step on a class, or else one more than the target's bit in `live`. At the end of the input,
    /// a step to the first point accepts.
    pub steps: Words,
    /// Lists that end in 0. A 1 closes a node. A 2 opens one, with its kind and alternative after
    /// it. A 3 does so for a node that ends its parent, which has no 1 of its own.
    pub events: Halves,
    /// For each state of the DFA, the next one on each class. State 1 starts, and 0 is dead.
    pub backward: Halves,
    /// For each state of the DFA, the targets that can read the rest, in `live_width` bytes.
    pub live: &'static [u8],
    /// The bytes of one state in `live`.
    pub live_width: usize,
}

/// For a grammar whose ambiguous inputs get the trees that Earley's parser gives them.
#[derive(Clone, Copy, Debug)]
pub struct PathsOrEarley {
    /// Where two steps can read the rest, one before them leads to the last point, which has none.
    pub paths: Paths,
    /// It then starts again.
    pub earley: Productions,
}

pub(super) enum Reading {
    Tree(Nodes),
    /// This point has no step.
    StoppedAt(usize),
}

const CLOSE: usize = 1;
const OPEN_LAST: usize = 3;

impl Paths {
    pub(super) fn read(
        &self,
        classes: &Classes,
        input: &[u8],
        memory: Memory,
    ) -> Result<Reading, Full> {
        let mut builder = Builder::new(memory, input.len());
        let mut symbols = Symbols::new(classes, self.class_count, input, 0);
        // The DFA's state at each offset, once a choice has needed it.
        let mut ahead: Vec<u16> = Vec::new();
        let mut point = 0;
        loop {
            let at = symbols.position();
            let mut step = self.choices.get(point + symbols.class());
            if step == 0 {
                return Ok(Reading::StoppedAt(point));
            }
            let is_at_end = symbols.is_complete();
            symbols.step();
            while let Some(bit) = self.test(step) {
                if ahead.is_empty() {
                    ahead = self.read_backwards(classes, input, at, &mut builder.memory)?;
                }
                if holds(
                    self.live,
                    8 * self.live_width * usize::from(ahead[symbols.position()]) + bit,
                ) {
                    break;
                }
                step += 1;
            }
            let first_event = self.steps.get(3 * step + 1);
            if first_event != 0 {
                self.build(first_event, at, &mut builder);
            }
            point = self.steps.get(3 * step);
            if is_at_end && point == 0 {
                return builder.finish().map(Reading::Tree);
            }
        }
    }

    pub(super) fn is_last(&self, point: usize) -> bool {
        point + self.class_count + 1 == self.choices.count()
    }

    #[inline(always)]
    fn test(&self, step: usize) -> Option<usize> {
        self.steps.get(3 * step + 2).checked_sub(1)
    }

    fn read_backwards(
        &self,
        classes: &Classes,
        input: &[u8],
        stop: usize,
        memory: &mut Memory,
    ) -> Result<Vec<u16>, Full> {
        let mut states = memory.filled(0, input.len() + 1)?;
        let (mut at, mut state) = (input.len(), 1);
        while at > stop {
            states[at] = state as u16;
            let (class, width) = classes.ending_at(input, at);
            state = self.backward.get(state * self.class_count + class);
            at -= width;
        }
        Ok(states)
    }

    #[inline]
    fn build(&self, mut event: usize, at: usize, builder: &mut Builder) {
        loop {
            match self.events.get(event) {
                0 => return,
                CLOSE => {
                    builder.close_with_parents(at);
                    event += 1;
                }
                opening => {
                    builder.open_wide(
                        self.events.get(event + 1) as u32,
                        self.events.get(event + 2) as u32,
                        at,
                    );
                    if opening == OPEN_LAST {
                        builder.mark_last();
                    }
                    event += 3;
                }
            }
        }
    }

    /// Those of a point on a class, in order of priority.
    fn all_steps(&self, point: usize, class: usize) -> impl Iterator<Item = usize> {
        let first = Some(self.choices.get(point + class)).filter(|&step| step != 0);
        core::iter::successors(first, |&step| self.test(step).map(|_| step + 1))
    }

    /// Follows all steps at once, until none is left.
    #[cold]
    pub(super) fn diagnose(&self, classes: &Classes, input: &[u8]) -> Stuck {
        let mut symbols = Symbols::new(classes, self.class_count, input, 0);
        let (mut points, mut next) = (vec![0], Vec::new());
        while !symbols.is_complete() {
            for &point in &points {
                next.extend(
                    self.all_steps(point, symbols.class()).map(|step| self.steps.get(3 * step)),
                );
            }
            if next.is_empty() {
                break;
            }
            next.sort_unstable();
            next.dedup();
            core::mem::swap(&mut points, &mut next);
            next.clear();
            symbols.step();
        }
        let mut stuck = Stuck::new(symbols.position(), self.class_count);
        for class in 0..=self.class_count {
            for step in points.iter().flat_map(|&point| self.all_steps(point, class)) {
                stuck.expected[class] = true;
                let mut event = self.steps.get(3 * step + 1);
                while self.events.get(event) != 0 {
                    let opens = self.events.get(event) != CLOSE;
                    stuck.kinds.extend(opens.then(|| self.events.get(event + 1)));
                    event += if opens { 3 } else { 1 };
                }
            }
        }
        stuck
    }
}
