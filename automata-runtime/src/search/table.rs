//! A DFA as a table.

use super::span::Attempt;
use super::symbols::Symbols;
use crate::packed::Words;

/// Entries go class by class, so that finding the column does not wait for the state. A last
/// column is for the end of the input.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    /// The next state, and above it the action to take before the symbol. 0 is none of either.
    entries: Words,
    pub(super) state_count: usize,
    /// The start state after each side.
    starts: [u16; 7],
}

/// What a state does on a symbol.
#[derive(Clone, Copy)]
pub struct Entry {
    pub next: usize,
    pub action: usize,
}

impl Table {
    pub(crate) const DEAD: usize = 0;

    pub const fn new(entries: Words, state_count: usize, starts: [u16; 7]) -> Self {
        Self { entries, state_count, starts }
    }

    #[inline]
    pub(super) fn start(&self, symbols: &Symbols, input: &[u8], at: usize) -> usize {
        self.starts[symbols.side_before(input, at)].into()
    }

    #[inline(always)]
    pub(crate) fn entry(&self, state: usize, class: usize) -> Entry {
        let entry = self.entries.get(class * self.state_count + state);
        Entry { next: entry & 0xFFFF, action: entry >> 16 }
    }

    #[inline]
    pub(crate) fn action_at_end(&self, state: usize) -> usize {
        self.entries.get(self.entries.count() - self.state_count + state) >> 16
    }

    /// The action at the end of a run over the `length` symbols before `at`, or over all that there are.
    #[inline]
    pub fn recall(&self, symbols: &Symbols, input: &[u8], at: usize, length: usize) -> usize {
        let mut from = symbols.back(input, at, length);
        let mut state = self.start(symbols, input, from);
        while from < at {
            let (class, width) = symbols.classes.at(input, from);
            state = self.entry(state, class).next;
            from += width;
        }
        self.action_at_end(state)
    }

    /// Runs from `state` at `at`. An action is one more than the number of symbols since a match ended.
    #[inline]
    pub fn late_attempt(
        &self,
        symbols: &Symbols,
        input: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> Attempt {
        let (mut action, mut action_at) = (0, at);
        while at < input.len() && state != Self::DEAD {
            let (class, width) = symbols.classes.at(input, at);
            let entry = self.entry(state, class);
            if entry.action != 0 {
                (action, action_at) = (entry.action, at);
            }
            state = entry.next;
            at += width;
        }
        let end = match (self.action_at_end(state), action) {
            (0, 0) => Attempt::FAILED,
            (0, _) => symbols.back(input, action_at, action - 1),
            (last, _) => symbols.back(input, at, last - 1),
        };
        Attempt { end, reach: at }
    }

    /// Runs from `at`, taking every action to mean that a match ends.
    #[inline(never)]
    pub(super) fn attempt(&self, symbols: &Symbols, input: &[u8], mut at: usize) -> Attempt {
        let (mut state, mut end) = (self.start(symbols, input, at), Attempt::FAILED);
        while at < input.len() {
            let (class, width) = symbols.classes.at(input, at);
            let entry = self.entry(state, class);
            end = if entry.action == 0 { end } else { at };
            if entry.next == Self::DEAD {
                return Attempt { end, reach: at };
            }
            state = entry.next;
            at += width;
        }
        Attempt { end: if self.action_at_end(state) == 0 { end } else { at }, reach: at }
    }
}
