//! The tapes and the step count, which generated code drives.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::run::{Limit, Limits, Run, Verdict};
use super::tape::{LEFT_END, RIGHT_END, Shift, Tape};
use crate::classes::Classes;

/// What a run needs beside the transitions. A cell holds the class of its character.
#[derive(Debug)]
pub struct Program {
    /// At most 253.
    pub classes: Classes,
    /// The character of each class that has only one. Any other is never written, so a cell that
    /// holds it still has its character of the input.
    pub symbols: &'static [Option<char>],
    /// The class of the blank.
    pub blank: u8,
    /// Whether the tapes end where the input does.
    pub is_bounded: bool,
    /// The first state.
    pub start: usize,
    /// The name of each state, and whether it accepts.
    pub states: &'static [(&'static str, bool)],
}

/// A run in progress.
#[derive(Debug)]
pub struct Configuration<const TAPES: usize> {
    /// The current state.
    pub state: usize,
    tapes: [Tape; TAPES],
    steps_left: u64,
    most_cells: usize,
    blank: u8,
}

impl Program {
    /// `execute` takes transitions until the machine halts or reaches a limit.
    #[inline]
    pub fn run<const TAPES: usize>(
        &self,
        input: &str,
        limits: Limits,
        execute: impl FnOnce(&mut Configuration<TAPES>) -> Result<(), Limit>,
    ) -> Run {
        let mut configuration = Configuration {
            state: self.start,
            tapes: core::array::from_fn(|index| self.tape(index, input)),
            steps_left: limits.steps,
            most_cells: limits.cells,
            blank: self.blank,
        };
        let fits = configuration.tapes[0].used <= limits.cells;
        let halt = if fits { execute(&mut configuration) } else { Err(Limit::Cells) };
        let Configuration { state, tapes, steps_left, .. } = configuration;
        let (state, accepts) = self.states[state];
        let verdict = match halt {
            Ok(()) if accepts => Verdict::Accepted,
            Ok(()) => Verdict::Rejected,
            Err(limit) => Verdict::Undecided(limit),
        };
        let tapes = Vec::from(tapes.map(|tape| self.text(&tape, input)));
        Run { verdict, steps: limits.steps - steps_left, state, tapes }
    }

    fn tape(&self, index: usize, input: &str) -> Tape {
        let cell = |symbol: char| {
            if index == 0 { self.classes.of(symbol.into()) as u8 } else { self.blank }
        };
        match (self.is_bounded, index) {
            (true, _) => Tape::new(
                [LEFT_END].into_iter().chain(input.chars().map(cell)).chain([RIGHT_END]),
                1,
            ),
            (false, 0) => Tape::new(input.chars().map(cell), 0),
            (false, _) => Tape::new(iter::empty(), 0),
        }
    }

    fn text(&self, tape: &Tape, input: &str) -> String {
        let is_written = |&cell: &u8| cell != self.blank && cell < RIGHT_END;
        let end = tape.cells.iter().rposition(is_written).map_or(0, |last| last + 1);
        let given = iter::repeat_n(None, tape.origin)
            .chain(input.chars().map(Some))
            .chain(iter::repeat(None));
        let cells = tape.cells[..end].iter().zip(given).skip_while(|(cell, _)| !is_written(cell));
        cells.filter_map(|(&cell, given)| self.symbols[usize::from(cell)].or(given)).collect()
    }
}

impl<const TAPES: usize> Configuration<TAPES> {
    /// The cell under each head.
    #[inline(always)]
    pub fn read(&self) -> [u8; TAPES] {
        core::array::from_fn(|tape| self.tapes[tape].read())
    }

    /// Writes and moves on each tape.
    #[inline(always)]
    pub fn step(
        &mut self,
        actions: [(Option<u8>, Shift); TAPES],
        next: usize,
    ) -> Result<(), Limit> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Limit::Steps)?;
        for (tape, (write, shift)) in self.tapes.iter_mut().zip(actions) {
            tape.act(write, shift);
        }
        self.state = next;
        Ok(())
    }

    /// Takes one transition over and over, along the run of cells on one tape that `belong`.
    #[inline(always)]
    pub fn sweep(
        &mut self,
        tape: usize,
        (write, shift): (Option<u8>, Shift),
        belongs: impl Fn(u8) -> bool,
    ) -> Result<(), Limit> {
        if self.steps_left == 0 {
            return Err(Limit::Steps);
        }
        let most = usize::try_from(self.steps_left).unwrap_or(usize::MAX);
        self.steps_left -= self.tapes[tape].sweep(write, shift, most, belongs) as u64;
        Ok(())
    }

    /// Where no transition applies, adds the cells that heads are waiting for. False if none is.
    #[inline(always)]
    pub fn extend(&mut self) -> Result<bool, Limit> {
        let mut has_grown = false;
        for tape in &mut self.tapes {
            if tape.is_on_unseen() {
                if tape.used >= self.most_cells {
                    return Err(Limit::Cells);
                }
                tape.reach(self.blank);
                has_grown = true;
            }
        }
        Ok(has_grown)
    }
}
