//! The transitions of a machine that reads characters or bytes.

use super::symbol::Symbol;
use crate::classes::Classes;
use crate::packed::{Halves, Words};

/// Numbers, each as narrow as the largest allows.
#[derive(Clone, Copy, Debug)]
pub enum Entries {
    Bytes(&'static [u8]),
    Halves(Halves),
    Words(Words),
}

impl Entries {
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match self {
            Self::Bytes(entries) => entries[index] as usize,
            Self::Halves(entries) => entries.get(index),
            Self::Words(entries) => entries.get(index),
        }
    }
}

/// The input may end in this state.
const ACCEPTS: u8 = 1;
/// No input leaves this state.
const SETTLED: u8 = 2;
/// On the dead state: no transition is missing.
#[cfg(feature = "simd")]
const UNREACHED: u8 = 4;

/// A byte that stands for every character past ASCII, where a machine treats them alike.
const ANY_LEAD: u32 = 0xC2;

/// The last state is the dead one, where missing transitions lead.
///
/// A machine that treats all characters past ASCII alike has the classes of bytes: a lead byte
/// stands for its character, and a continuation byte leaves the state as it is.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub(super) classes: Classes,
    pub(super) class_count: usize,
    /// A column of targets for each class, so that a step waits for nothing but one load.
    pub(super) targets: Entries,
    flags: &'static [u8],
    pub(super) start: usize,
}

impl Table {
    pub const fn new(
        classes: Classes,
        class_count: usize,
        targets: Entries,
        flags: &'static [u8],
        start: usize,
    ) -> Self {
        Self { classes, class_count, targets, flags, start }
    }

    #[inline(always)]
    pub(super) const fn dead(&self) -> usize {
        self.flags.len() - 1
    }

    /// Written so that it cannot panic, which keeps a matcher small.
    #[inline(always)]
    const fn flags_of(&self, state: usize) -> u8 {
        self.flags[if state < self.dead() { state } else { self.dead() }]
    }

    #[inline(always)]
    pub const fn accepts(&self, state: usize) -> bool {
        self.flags_of(state) & ACCEPTS != 0
    }

    #[inline(always)]
    pub(super) const fn is_settled(&self, state: usize) -> bool {
        self.flags_of(state) & SETTLED != 0
    }

    /// The number of states that a run can be in.
    #[cfg(feature = "simd")]
    #[inline(always)]
    pub(super) const fn reachable_states(&self) -> usize {
        self.flags.len() - (self.flags[self.dead()] & UNREACHED != 0) as usize
    }

    /// The position of a transition in `targets`, and in any table laid out like it.
    #[inline(always)]
    pub(super) const fn edge(&self, state: usize, class: usize) -> usize {
        class * self.flags.len() + state
    }

    #[inline(always)]
    pub(super) const fn next(&self, state: usize, class: usize) -> usize {
        self.targets.get(self.edge(state, class))
    }

    #[inline(always)]
    pub const fn class_of_byte(&self, byte: u8) -> usize {
        self.classes.of(byte as u32)
    }

    #[inline(always)]
    pub(super) fn class_of<I: Symbol>(&self, symbol: I) -> usize {
        match char::from_u32(symbol.into()) {
            Some(symbol) if I::IS_CHAR => self.class_of_char(symbol),
            _ => self.classes.of(symbol.into()),
        }
    }

    #[inline(always)]
    pub const fn class_of_char(&self, symbol: char) -> usize {
        let stands_in = self.classes.reads_bytes() && !symbol.is_ascii();
        self.classes.of(if stands_in { ANY_LEAD } else { symbol as u32 })
    }

    #[inline(always)]
    pub const fn step(&self, state: usize, class: usize) -> Option<usize> {
        let target = self.next(state, class);
        if target == self.dead() { None } else { Some(target) }
    }

    /// The last live state on the way through `input`, and how many bytes lead to it.
    #[cold]
    pub(super) fn locate(&self, mut state: usize, input: &[u8]) -> (usize, usize) {
        let mut at = 0;
        while at < input.len() {
            let (class, length) = self.classes.at(input, at);
            let Some(target) = self.step(state, class) else { break };
            (state, at) = (target, at + length);
        }
        (state, at)
    }
}
