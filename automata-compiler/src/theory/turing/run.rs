//! The reference interpreter. A nondeterministic machine is searched breadth first.

use std::cell::OnceCell;
use std::collections::VecDeque;

use super::{Action, Extent, Shift, Transition, Turing, TuringStateId};
use crate::support::budget::Budget;
use crate::support::hash::Numbering;
use crate::theory::symbols::Symbol;

/// Transitions are filed by the low bits of what they read on the first tape.
const BUCKETS: u32 = 64;
/// What a search pays, in cells, to keep a tape beside the cells on it.
const TAPE_OVERHEAD: usize = 16;
/// How often a run is checked for a move that changes nothing, and so repeats for ever.
const STEPS_BETWEEN_LOOKS: u64 = 1024;
const CLASH_WORK: usize = 20_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// In a search, of all branches together.
    pub steps: u64,
    /// On one tape; in a search, on all the tapes that it keeps.
    pub cells: usize,
}

impl Limits {
    pub const DEFAULT: Self = Self { steps: 100_000_000, cells: 10_000_000 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    Rejected,
    StepLimit,
    TapeLimit,
}

/// The cells that held the input or have been read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tape {
    pub cells: VecDeque<Symbol>,
    /// It may be one cell past either end.
    pub head: isize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: TuringStateId,
    pub tapes: Vec<Tape>,
}

pub struct Run {
    pub outcome: Outcome,
    /// The length of the run that ends in `last`.
    pub steps: u64,
    /// Of a search that did not accept, the end of a longest branch.
    pub last: Configuration,
    /// The first configurations of that run.
    pub trace: Vec<Configuration>,
    /// Whether the outcome may depend on where the input ends.
    pub saw_end: bool,
    /// What it cost, in the units of a budget.
    pub work: usize,
}

pub struct Interpreter<'a> {
    machine: &'a Turing,
    is_deterministic: bool,
    leaving: Vec<Vec<&'a Transition>>,
    buckets: Vec<OnceCell<Vec<Vec<&'a Transition>>>>,
}

impl Tape {
    /// The cells from the first that is not blank to the last.
    pub fn written(&self, blank: Symbol) -> impl Iterator<Item = Symbol> + '_ {
        let end = self.cells.iter().rposition(|&cell| cell != blank).map_or(0, |last| last + 1);
        self.cells.range(..end).copied().skip_while(move |&cell| cell == blank)
    }

    /// Makes sure of a cell under the head, unless that takes more than `most`.
    fn reach(&mut self, blank: Symbol, most: usize) -> bool {
        if (self.head as usize) < self.cells.len() {
            return true;
        }
        if self.cells.len() >= most {
            return false;
        }
        match self.head {
            -1 => (self.head, _) = (0, self.cells.push_front(blank)),
            _ => self.cells.push_back(blank),
        }
        true
    }
}

impl Configuration {
    fn is_past_end(&self) -> bool {
        self.tapes[0].head == self.tapes[0].cells.len() as isize
    }

    fn is_unchanged_by(&self, transition: &Transition) -> bool {
        transition.to == self.state
            && self.tapes.iter().zip(&transition.actions).all(|(tape, action)| {
                action.shift == Shift::Stay
                    && action.write.is_none_or(|symbol| symbol == tape.cells[tape.head as usize])
            })
    }

    fn take(&mut self, transition: &Transition) {
        self.state = transition.to;
        for (tape, action) in self.tapes.iter_mut().zip(&transition.actions) {
            if let Some(symbol) = action.write {
                tape.cells[tape.head as usize] = symbol;
            }
            tape.head += isize::from(action.shift == Shift::Right)
                - isize::from(action.shift == Shift::Left);
        }
    }
}

impl<'a> Interpreter<'a> {
    pub fn new(machine: &'a Turing) -> Self {
        let is_deterministic = matches!(machine.clash(&mut Budget::new(0, CLASH_WORK)), Ok(None));
        let buckets = vec![OnceCell::new(); machine.states.len()];
        Self { machine, is_deterministic, leaving: machine.by_state(), buckets }
    }

    /// Keeps the first `traced` configurations.
    pub fn run(&self, input: &[Symbol], limits: Limits, traced: usize) -> Run {
        let last = self.initial(input);
        let mut run = Run {
            outcome: Outcome::TapeLimit,
            steps: 0,
            last,
            trace: Vec::new(),
            saw_end: self.machine.extent == Extent::LinearBounded,
            work: 0,
        };
        if run.last.tapes[0].cells.len() <= limits.cells {
            run.outcome = match self.is_deterministic {
                true => self.follow(&mut run, limits, traced),
                false => self.search(&mut run, limits, traced),
            };
        }
        run
    }

    fn initial(&self, input: &[Symbol]) -> Configuration {
        let blank = self.machine.blank;
        let tape = |index: usize| match (self.machine.extent, index) {
            (Extent::Unbounded, 0) => Tape { cells: input.to_vec().into(), head: 0 },
            (Extent::Unbounded, _) => Tape { cells: VecDeque::new(), head: 0 },
            (_, 0) => Tape { cells: [&[blank], input, &[blank]].concat().into(), head: 1 },
            (_, _) => Tape { cells: vec![blank; input.len() + 2].into(), head: 1 },
        };
        Configuration {
            state: self.machine.start,
            tapes: (0..self.machine.tapes).map(tape).collect(),
        }
    }

    fn follow(&self, run: &mut Run, limits: Limits, traced: usize) -> Outcome {
        loop {
            if run.trace.len() < traced {
                run.trace.push(run.last.clone());
            }
            if self.machine.state(run.last.state).accepts {
                return Outcome::Accepted;
            }
            run.saw_end |= run.last.is_past_end();
            if !run.last.tapes.iter_mut().all(|tape| tape.reach(self.machine.blank, limits.cells)) {
                return Outcome::TapeLimit;
            }
            let Some(transition) = self.applicable(&run.last).next() else {
                return Outcome::Rejected;
            };
            if run.steps == limits.steps {
                return Outcome::StepLimit;
            }
            let is_time_to_look =
                run.steps.is_multiple_of(STEPS_BETWEEN_LOOKS) && run.trace.len() >= traced;
            if is_time_to_look && run.last.is_unchanged_by(transition) {
                run.steps = limits.steps;
                return Outcome::StepLimit;
            }
            run.last.take(transition);
            (run.steps, run.work) = (run.steps + 1, run.work.saturating_add(1));
        }
    }

    fn search(&self, run: &mut Run, limits: Limits, traced: usize) -> Outcome {
        let (mut reached, mut sources) = (Numbering::default(), Vec::new());
        reached.number(&run.last);
        let outcome = self.explore(&mut reached, &mut sources, limits);
        let mut path: Vec<usize> =
            std::iter::successors(Some(sources.len()), |at| Some(sources[at.checked_sub(1)?]))
                .collect();
        path.reverse();
        run.saw_end |= reached.values().iter().any(Configuration::is_past_end);
        run.work = reached
            .values()
            .iter()
            .flat_map(|c| &c.tapes)
            .map(|t| 4 * TAPE_OVERHEAD + t.cells.len())
            .sum();
        run.steps = path.len() as u64 - 1;
        run.trace = path.iter().take(traced).map(|&at| reached.values()[at].clone()).collect();
        run.last = reached.values()[sources.len()].clone();
        outcome
    }

    /// `sources` gets the index of what each configuration but the first came from.
    fn explore(
        &self,
        reached: &mut Numbering<Configuration>,
        sources: &mut Vec<usize>,
        limits: Limits,
    ) -> Outcome {
        if self.machine.state(self.machine.start).accepts {
            return Outcome::Accepted;
        }
        let (mut next, mut steps, mut cells) = (0, 0, 0);
        while let Some(mut current) = reached.values().get(next).cloned() {
            current
                .tapes
                .iter_mut()
                .for_each(|tape| _ = tape.reach(self.machine.blank, usize::MAX));
            for transition in self.applicable(&current) {
                cells += current.tapes.iter().map(|t| TAPE_OVERHEAD + t.cells.len()).sum::<usize>();
                if steps == limits.steps || cells > limits.cells {
                    return if steps == limits.steps {
                        Outcome::StepLimit
                    } else {
                        Outcome::TapeLimit
                    };
                }
                steps += 1;
                let mut after = current.clone();
                after.take(transition);
                if reached.number(&after) as usize > sources.len() {
                    sources.push(next);
                }
                if self.machine.state(after.state).accepts {
                    return Outcome::Accepted;
                }
            }
            next += 1;
        }
        Outcome::Rejected
    }

    /// Every head is on a cell.
    fn applicable<'s>(
        &'s self,
        current: &'s Configuration,
    ) -> impl Iterator<Item = &'a Transition> + 's {
        let (state, first) = (current.state.index(), &current.tapes[0]);
        let buckets = self.buckets[state].get_or_init(|| file_by_bucket(&self.leaving[state]));
        let candidates = buckets[(first.cells[first.head as usize] % BUCKETS) as usize].iter();
        candidates.copied().filter(|transition| {
            let mut tapes = current.tapes.iter().zip(&transition.actions);
            tapes.all(|(tape, action)| self.fits(tape, action, transition.to))
        })
    }

    fn fits(&self, tape: &Tape, action: &Action, target: TuringStateId) -> bool {
        let (machine, head) = (self.machine, tape.head as usize);
        if machine.extent == Extent::LinearBounded && (head == 0 || head + 1 == tape.cells.len()) {
            let outward = if head == 0 { Shift::Left } else { Shift::Right };
            return action.fits_end(machine.blank, outward, machine.state(target).accepts);
        }
        action.read.contains(tape.cells[head])
    }
}

fn file_by_bucket<'a>(transitions: &[&'a Transition]) -> Vec<Vec<&'a Transition>> {
    let mut buckets = vec![Vec::new(); BUCKETS as usize];
    for &transition in transitions {
        let read = &transition.actions[0].read;
        let is_broad = read.len() >= u64::from(BUCKETS);
        for (low, bucket) in (0..).zip(&mut buckets) {
            if is_broad || read.iter().any(|symbol| symbol % BUCKETS == low) {
                bucket.push(transition);
            }
        }
    }
    buckets
}
