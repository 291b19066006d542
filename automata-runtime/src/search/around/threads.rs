//! The threads of a look-around's body. They have no order and carry nothing.

use core::ops::ControlFlow;

use crate::search::nfa::{Nfa, State};
use crate::search::symbols::Symbols;
use crate::store::with_scratch;

/// Some states of the NFA that lead to no others.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    start: usize,
    first: usize,
    count: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Direction {
    Forward,
    Backward,
}

/// Where threads begin.
#[derive(Clone, Copy)]
pub enum Starts {
    Here(usize),
    /// At every position, from the end of the input at which the direction begins.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "its bits need the heap"))]
    Everywhere,
}

/// What a run asks and tells, each about a position.
pub trait Watcher {
    /// Whether the look-around with this number holds.
    fn holds(&mut self, around: usize, at: usize) -> bool;

    fn accepts(&mut self, at: usize) -> ControlFlow<()>;
}

pub struct Run<'a> {
    pub nfa: &'a Nfa,
    pub symbols: &'a Symbols,
    pub input: &'a [u8],
    pub body: Body,
    pub direction: Direction,
}

impl Body {
    pub const fn new(start: usize, first: usize, count: usize) -> Self {
        Self { start, first, count }
    }
}

impl Run<'_> {
    /// Returns the position at which it stopped.
    pub fn go(&self, starts: Starts, watcher: &mut dyn Watcher) -> usize {
        let mut at = match (starts, self.direction) {
            (Starts::Here(at), _) => at,
            (Starts::Everywhere, Direction::Forward) => 0,
            (Starts::Everywhere, Direction::Backward) => self.input.len(),
        };
        let count = self.body.count;
        with_scratch(4 * count + 1, &mut |scratch| {
            // A state is visited at most once for a position, and adds one state to one of the lists.
            let (visited, rest) = scratch.split_at_mut(count);
            let (next, pending) = rest.split_at_mut(count);
            let mut lists = Lists { visited, next, next_count: 0, pending, pending_count: 0 };
            lists.push(self.body.start);
            while let ControlFlow::Continue(after) = self.step(at, &mut lists, watcher) {
                at = after;
                lists.turn();
                match starts {
                    Starts::Everywhere => lists.push(self.body.start),
                    Starts::Here(_) if lists.pending_count == 0 => break,
                    Starts::Here(_) => {}
                }
            }
        });
        at
    }

    /// Moves the pending threads over one symbol, and gives the position after it.
    #[inline(always)]
    fn step(
        &self,
        at: usize,
        lists: &mut Lists<'_>,
        watcher: &mut dyn Watcher,
    ) -> ControlFlow<(), usize> {
        let Self { nfa, symbols, input, .. } = *self;
        let symbol = match self.direction {
            Direction::Forward if at < input.len() => {
                let (class, width) = symbols.classes.at(input, at);
                Some((class, at + width))
            }
            Direction::Backward if at > 0 => {
                let (class, width) = symbols.classes.ending_at(input, at);
                Some((class, at - width))
            }
            _ => None,
        };
        while let Some(state) = lists.pop() {
            if core::mem::replace(&mut lists.visited[state - self.body.first], at + 1) == at + 1 {
                continue;
            }
            match nfa.state(state) {
                State::Step { set, next } => {
                    if symbol.is_some_and(|(class, _)| nfa.set_has(set, class)) {
                        lists.next[lists.next_count] = next;
                        lists.next_count += 1;
                    }
                }
                State::Fork { preferred, other } => {
                    lists.push(other);
                    lists.push(preferred);
                }
                State::Assert { look, .. }
                    if nfa.looks[look] & symbols.surroundings(input, at) == 0 => {}
                State::Around { around, .. } if !watcher.holds(around, at) => {}
                State::Assert { next, .. }
                | State::Around { next, .. }
                | State::Mark { next, .. } => {
                    lists.push(next);
                }
                State::Accept => watcher.accepts(at)?,
            }
        }
        symbol.map_or(ControlFlow::Break(()), |(_, after)| ControlFlow::Continue(after))
    }
}

struct Lists<'a> {
    /// For each state, one more than the position at which it was last visited.
    visited: &'a mut [usize],
    next: &'a mut [usize],
    next_count: usize,
    pending: &'a mut [usize],
    pending_count: usize,
}

impl Lists<'_> {
    #[inline(always)]
    fn push(&mut self, state: usize) {
        self.pending[self.pending_count] = state;
        self.pending_count += 1;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        self.pending_count = self.pending_count.checked_sub(1)?;
        Some(self.pending[self.pending_count])
    }

    #[inline(always)]
    fn turn(&mut self) {
        while self.next_count > 0 {
            self.next_count -= 1;
            self.push(self.next[self.next_count]);
        }
    }
}
