//! The table-driven LR parser.

use alloc::vec::Vec;

use super::builder::{Entry, Nodes};
use super::engine::{Engine, Failure, Stuck};
use super::input::{Input, Replay};
use super::memory::{Full, Memory};
use crate::packed::{Halves, Longs, Words};

/// The rows of an LR table, laid over one another.
///
/// A row's columns are the classes, the end of the input, one for the action that stands for
/// every blank, and then the variables. A state is the index at which its row begins.
#[derive(Clone, Copy, Debug)]
pub struct Lr {
    /// It is also the class of the end of the input.
    pub class_count: usize,
    /// The first state.
    pub start: usize,
    /// From the lowest bit up: its column (16 bits), its action (3), the length of its rule (13),
    /// and then a state (32), or the column of the rule's variable (16) and its label (16).
    pub cells: Longs,
    /// By label, from 1: the kind of node in the low half, and the alternative in the high one.
    pub labels: Words,
    /// By variable, one more than the kind of its nodes, or zero.
    pub kinds: Halves,
}

const REDUCE: u64 = 1;
const SHIFT: u64 = 2;
/// Within a regex: a shift to the same state, which need not be remembered.
const STAY: u64 = 3;
const ACCEPT: u64 = 4;

#[derive(Clone, Copy)]
struct Cell(u64);

impl Cell {
    #[inline(always)]
    fn column(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline(always)]
    fn action(self) -> u64 {
        self.0 >> 16 & 7
    }

    #[inline(always)]
    fn length(self) -> usize {
        (self.0 as u32 >> 19) as usize
    }

    #[inline(always)]
    fn state(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    fn variable(self) -> usize {
        usize::from((self.0 >> 32) as u16)
    }

    #[inline(always)]
    fn label(self) -> usize {
        (self.0 >> 48) as usize
    }
}

/// A symbol on the stack.
#[derive(Clone, Copy)]
struct Frame {
    /// The state before it.
    state: u32,
    start: u32,
    /// How many nodes there were before it.
    nodes: u32,
}

#[derive(Default)]
struct Run {
    frames: Vec<Frame>,
    /// In postorder.
    entries: Vec<Entry>,
}

/// What a run is for.
type Goal = u8;
const VERDICT: Goal = 0;
const TREE: Goal = 1;
/// The stack straight after the last shift.
const STACK: Goal = 2;

impl Engine for Lr {
    fn accepts(&self, mut input: impl Input) -> bool {
        let end = self.run::<VERDICT>(&mut input, &mut Run::default(), &mut Memory::default());
        matches!(end, Ok(None))
    }

    fn parse(&self, input: &mut impl Replay, memory: &mut Memory) -> Result<Nodes, Failure> {
        let mut run = Run::default();
        let is_accepted = self.run::<TREE>(input, &mut run, memory)?.is_none();
        memory.free(run.frames);
        if is_accepted {
            return Ok(Nodes::from_postorder(run.entries, memory)?);
        }
        memory.free(run.entries);
        Err(Failure::Stuck(self.diagnose(input.replay(), memory)?))
    }
}

impl Lr {
    #[inline(always)]
    fn action(&self, state: usize, class: usize) -> Cell {
        let own = Cell(self.cells.get(state + class));
        if own.column() == class { own } else { Cell(self.cells.get(state + self.class_count + 1)) }
    }

    #[inline(always)]
    fn target(&self, state: usize, variable: usize) -> usize {
        Cell(self.cells.get(state + variable)).state()
    }

    /// Gives the state in which it stopped, or `None` if it accepted.
    #[inline]
    fn run<const GOAL: Goal>(
        &self,
        input: &mut impl Input,
        run: &mut Run,
        memory: &mut Memory,
    ) -> Result<Option<usize>, Full> {
        let Run { frames, entries } = run;
        let mut state = self.start;
        loop {
            if GOAL == STACK && input.is_complete() {
                return Ok(Some(state));
            }
            let (class, position) = (input.class(), input.position() as u32);
            let frame =
                |state, nodes| Frame { state: state as u32, start: position, nodes: nodes as u32 };
            let mut cell = self.action(state, class);
            // The frame of a rule's first symbol stays, as that of its variable.
            while cell.action() == REDUCE {
                match cell.length() {
                    0 => memory.push(frames, frame(state, entries.len()))?,
                    length => frames.truncate(frames.len() + 1 - length),
                }
                let first = frames[frames.len() - 1];
                if GOAL == TREE && cell.label() != 0 {
                    let label = self.labels.get(cell.label() - 1);
                    let (kind, alternative) = (label as u16, (label >> 16) as u16);
                    let entry = Entry {
                        kind,
                        alternative,
                        start: first.start,
                        end: position,
                        after: first.nodes,
                    };
                    memory.push_along(entries, entry, input.progress())?;
                }
                state = self.target(first.state as usize, cell.variable());
                cell = self.action(state, class);
            }
            match cell.action() {
                SHIFT => {
                    memory.push(frames, frame(state, entries.len()))?;
                    state = cell.state();
                }
                STAY => {}
                ACCEPT if input.is_complete() => return Ok(None),
                _ => return Ok(Some(state)),
            }
            input.advance(memory)?;
        }
    }

    /// The parser may have reduced before it saw the fault. So it runs again up to there, and each
    /// class is tried.
    #[cold]
    fn diagnose(&self, mut passed: impl Input, memory: &mut Memory) -> Result<Stuck, Full> {
        let mut run = Run::default();
        let top = self.run::<STACK>(&mut passed, &mut run, memory)?.unwrap_or(self.start);
        let mut stuck = Stuck::new(passed.position(), self.class_count);
        let mut readers = Vec::new();
        for class in 0..=self.class_count {
            if let Some(state) = self.reader(&run.frames, top, class) {
                stuck.expected[class] = true;
                readers.extend((!readers.contains(&state)).then_some(state));
            }
        }
        for variable in 0..self.kinds.count() {
            let column = self.class_count + 2 + variable;
            if readers.iter().any(|state| Cell(self.cells.get(state + column)).column() == column) {
                stuck.kinds.extend(self.kinds.get(variable).checked_sub(1));
            }
        }
        Ok(stuck)
    }

    /// The state that shifts or accepts a class, after any reductions. The frames stay as they are.
    fn reader(&self, mut frames: &[Frame], mut state: usize, class: usize) -> Option<usize> {
        let mut pushed: Vec<usize> = Vec::new();
        loop {
            let cell = self.action(state, class);
            match cell.action() {
                REDUCE => {}
                SHIFT | STAY | ACCEPT => return Some(state),
                _ => return None,
            }
            for _ in 0..cell.length() {
                state = pushed.pop().or_else(|| Some(frames.split_off_last()?.state as usize))?;
            }
            pushed.push(state);
            state = self.target(state, cell.variable());
        }
    }
}
