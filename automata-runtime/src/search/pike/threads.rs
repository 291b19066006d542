//! The threads of a Pike VM, advanced together one symbol at a time.
//!
//! No two threads are in the same state, so a step costs at most the size of the machine. A
//! thread carries a *payload* of a few words: where it started, or the positions of some groups.

use core::ops::ControlFlow;

use crate::search::machine::Machine;
use crate::search::nfa::{Nfa, State};
use crate::search::symbols::Symbols;
use crate::search::table::Table;
use crate::search::truths::Truths;

/// What must be kept between steps, beside the scratch words.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// How many words of the current list are in use.
    used: usize,
    /// Whether the current list is the second.
    is_swapped: bool,
    /// Marks states as seen in this step.
    stamp: usize,
}

/// What threads carry: `width` words, for the slots from `first_slot` on.
#[derive(Clone, Copy)]
pub struct Payload {
    pub first_slot: usize,
    pub width: usize,
}

/// Threads in order of priority, each a state and then its payload.
struct List<'s> {
    words: &'s mut [usize],
    used: usize,
}

pub struct PikeVm<'s> {
    machine: &'s Machine,
    symbols: &'s Symbols,
    current: List<'s>,
    is_swapped: bool,
    next: Next<'s>,
}

/// The list under construction, and what it takes to build it.
struct Next<'s> {
    list: List<'s>,
    payload: Payload,
    stamp: usize,
    listed: &'s mut [usize],
    visited: &'s mut [usize],
    stack: &'s mut [usize],
    truths: &'s mut Truths,
}

/// The position that a step is at.
struct Place<'a> {
    symbols: &'a Symbols,
    input: &'a [u8],
    at: usize,
    /// `None` at the end of the input.
    class: Option<usize>,
    surroundings: u64,
}

/// The most threads of a machine, and the words for following its ε moves.
struct Needs {
    threads: usize,
    closure: usize,
}

impl Needs {
    fn of(machine: &Machine) -> Self {
        match machine {
            Machine::Dfa(table) => Self { threads: table.state_count, closure: 0 },
            Machine::Nfa(nfa) => Self {
                threads: nfa.step_count(),
                closure: 3 * nfa.state_count() - 2 * nfa.step_count(),
            },
        }
    }
}

/// The scratch words for threads that carry `width` words: at most eight a state for one.
pub fn scratch_length(machine: &Machine, width: usize) -> usize {
    let Needs { threads, closure } = Needs::of(machine);
    2 * threads * (1 + width) + machine.state_count() + closure
}

impl<'s> PikeVm<'s> {
    /// `scratch` is zeroed, or as the run that `progress` came from left it.
    #[inline]
    pub fn new(
        machine: &'s Machine,
        symbols: &'s Symbols,
        payload: Payload,
        scratch: &'s mut [usize],
        progress: Progress,
        truths: &'s mut Truths,
    ) -> Self {
        let Needs { threads, closure } = Needs::of(machine);
        let (first, rest) = scratch.split_at_mut(threads * (1 + payload.width));
        let (second, rest) = rest.split_at_mut(first.len());
        let (listed, rest) = rest.split_at_mut(machine.state_count());
        let (visited, stack) = rest.split_at_mut(closure.min(listed.len()));
        let Progress { used, is_swapped, stamp } = progress;
        let (current, next) = if is_swapped { (second, first) } else { (first, second) };
        let next = Next {
            list: List { words: next, used: 0 },
            payload,
            stamp: stamp + 1,
            listed,
            visited,
            stack,
            truths,
        };
        Self { machine, symbols, current: List { words: current, used }, is_swapped, next }
    }

    #[cfg(feature = "alloc")]
    pub fn progress(&self) -> Progress {
        Progress { used: self.current.used, is_swapped: self.is_swapped, stamp: self.next.stamp }
    }

    /// Each thread's state and then its payload.
    #[inline]
    pub fn threads(&mut self) -> &mut [usize] {
        &mut self.current.words[..self.current.used]
    }

    /// Puts a thread into the next list, ahead of those that the step will add.
    #[inline]
    pub fn enlist(&mut self, state: usize, payload: &[usize]) {
        self.next.push(state, payload);
    }

    /// Makes the next list the current one.
    #[inline]
    pub fn turn(&mut self) {
        core::mem::swap(&mut self.current, &mut self.next.list);
        self.is_swapped = !self.is_swapped;
        self.next.list.used = 0;
        self.next.stamp += 1;
    }

    /// The class of the symbol at `at`, and its width. The end of the input has width 1.
    #[inline]
    pub fn symbol(&self, input: &[u8], at: usize) -> (Option<usize>, usize) {
        if at >= input.len() {
            return (None, 1);
        }
        let (class, width) = self.symbols.classes.at(input, at);
        (Some(class), width)
    }

    /// Steps every thread over the symbol at `at`, and last a new one that carries `seed`.
    ///
    /// The first thread that accepts shows its payload to `on_accept`, and ends those after it.
    #[inline(never)]
    pub fn step(
        &mut self,
        input: &[u8],
        at: usize,
        class: Option<usize>,
        seed: Option<&mut [usize]>,
        on_accept: &mut dyn FnMut(&[usize]),
    ) {
        let (stride, next) = (1 + self.next.payload.width, &mut self.next);
        let mut threads = &mut self.current.words[..self.current.used];
        let mut place = Place { symbols: self.symbols, input, at, class, surroundings: 0 };
        let start = match self.machine {
            Machine::Dfa(table) if seed.is_some() => table.start(self.symbols, input, at),
            Machine::Dfa(_) => Table::DEAD,
            Machine::Nfa(nfa) if nfa.looks.is_empty() => nfa.start(),
            Machine::Nfa(nfa) => {
                place.surroundings = self.symbols.surroundings(input, at);
                nfa.start()
            }
        };
        let mut seed = seed.map(|payload| (start, payload));
        loop {
            let thread = threads.split_off_mut(..stride).and_then(<[usize]>::split_first_mut);
            let Some((state, payload)) =
                thread.map(|(state, payload)| (*state, payload)).or_else(|| seed.take())
            else {
                break;
            };
            let flow = match self.machine {
                Machine::Dfa(table) => next.follow_dfa(table, state, payload, &place, on_accept),
                Machine::Nfa(nfa) => next.follow_nfa(nfa, state, payload, &place, on_accept),
            };
            if flow.is_break() {
                break;
            }
        }
        self.turn();
    }
}

impl Next<'_> {
    /// On the stack, a slot to restore is told from a state by this bit.
    const RESTORE: usize = 1 << (usize::BITS - 1);

    #[cfg_attr(not(unoptimised), inline(always))]
    fn push(&mut self, state: usize, payload: &[usize]) {
        if core::mem::replace(&mut self.listed[state], self.stamp) != self.stamp {
            let list = &mut self.list;
            list.words[list.used] = state;
            match payload {
                [only] => list.words[list.used + 1] = *only,
                _ => list.words[list.used + 1..][..payload.len()].copy_from_slice(payload),
            }
            list.used += 1 + payload.len();
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn follow_dfa(
        &mut self,
        table: &Table,
        state: usize,
        payload: &[usize],
        place: &Place<'_>,
        on_accept: &mut dyn FnMut(&[usize]),
    ) -> ControlFlow<()> {
        let action = match place.class {
            Some(class) => {
                let entry = table.entry(state, class);
                if entry.next != Table::DEAD {
                    self.push(entry.next, payload);
                }
                entry.action
            }
            None => table.action_at_end(state),
        };
        if action == 0 {
            return ControlFlow::Continue(());
        }
        on_accept(payload);
        ControlFlow::Break(())
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn follow_nfa(
        &mut self,
        nfa: &Nfa,
        mut state: usize,
        payload: &mut [usize],
        place: &Place<'_>,
        on_accept: &mut dyn FnMut(&[usize]),
    ) -> ControlFlow<()> {
        let mut depth = 0;
        loop {
            while core::mem::replace(&mut self.visited[state], self.stamp) != self.stamp {
                match nfa.state(state) {
                    State::Step { set, next } => {
                        if place.class.is_some_and(|class| nfa.set_has(set, class)) {
                            self.push(next, payload);
                        }
                        break;
                    }
                    State::Fork { preferred, other } => {
                        self.stack[depth] = other;
                        depth += 1;
                        state = preferred;
                    }
                    State::Assert { look, next } if nfa.looks[look] & place.surroundings != 0 => {
                        state = next
                    }
                    State::Assert { .. } => break,
                    State::Around { around, next } => {
                        if !place.symbols.holds(around, place.input, place.at, self.truths) {
                            break;
                        }
                        state = next;
                    }
                    State::Mark { slot, next } => {
                        let index = slot.wrapping_sub(self.payload.first_slot);
                        if let Some(position) = payload.get_mut(index) {
                            self.stack[depth] = core::mem::replace(position, place.at + 1);
                            self.stack[depth + 1] = Self::RESTORE | index;
                            depth += 2;
                        }
                        state = next;
                    }
                    State::Accept => {
                        on_accept(payload);
                        return ControlFlow::Break(());
                    }
                }
            }
            loop {
                let Some(top) = depth.checked_sub(1) else { return ControlFlow::Continue(()) };
                (state, depth) = (self.stack[top], top);
                if state & Self::RESTORE == 0 {
                    break;
                }
                depth -= 1;
                payload[state & !Self::RESTORE] = self.stack[depth];
            }
        }
    }
}
