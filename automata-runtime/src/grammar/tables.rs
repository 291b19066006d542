//! A grammar as constants.

use alloc::vec::Vec;

use super::tree::Sink;
use crate::classes::Classes;
use crate::packed::Words;

/// Rule 0, at dot 0, is the start variable alone. Every rule is useful.
#[derive(Debug)]
pub struct Tables {
    /// The class of each symbol.
    pub classes: Classes,
    /// It is also the class of the end of the input.
    pub class_count: usize,
    /// The last symbol and the class of each run of symbols, in order.
    pub runs: Words,
    /// The parts of each rule, then its end: an index times four, plus the number of a `Dot`.
    pub dots: Words,
    /// Four entries a rule: its first dot; twice the set that can come first in it, plus one if it
    /// can be empty; one more than its nodes' kind, or zero if it makes none; its alternative.
    pub rules: Words,
    /// The first rule of each variable, then the number of rules.
    pub variables: Words,
    /// Sets of classes, with a bit for each class. A set goes by the offset of its first byte.
    pub sets: &'static [u8],
    /// The k for which the grammar is strong LL(k); zero for Earley's parser.
    pub lookahead: usize,
    /// A row for each variable, then rows that look further, with an entry for each class: an
    /// index times four, plus the number of a `Choice`.
    pub choices: Words,
}

#[derive(Clone, Copy)]
pub(super) enum Dot {
    Terminal(usize),
    Variable(usize),
    /// A variable at the end of a rule that makes no node.
    Tail(usize),
    End(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Choice {
    None,
    Rule(usize),
    /// A rule that makes no node, reads one symbol and comes back to its variable.
    Loop(usize),
    /// The row that the next symbol is looked up in.
    Peek(usize),
}

impl Tables {
    /// The rule that the lookahead at `at` selects for a variable, or zero.
    #[inline]
    pub fn predict(&self, mut row: usize, input: &[u8], mut at: usize) -> usize {
        loop {
            let (class, width) = self.symbol(input, at);
            match self.choice(row, class) {
                Choice::None => return 0,
                Choice::Rule(rule) | Choice::Loop(rule) => return rule,
                Choice::Peek(next) => (row, at) = (next, at + width),
            }
        }
    }

    /// The class and the length of the symbol at `at`.
    #[inline]
    pub(super) fn symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        if at < input.len() { self.classes.at(input, at) } else { (self.class_count, 0) }
    }

    #[inline]
    pub(super) fn dot(&self, dot: usize) -> Dot {
        let entry = self.dots.get(dot);
        match entry % 4 {
            0 => Dot::Terminal(entry / 4),
            1 => Dot::Variable(entry / 4),
            2 => Dot::Tail(entry / 4),
            _ => Dot::End(entry / 4),
        }
    }

    #[inline]
    pub(super) fn choice(&self, row: usize, class: usize) -> Choice {
        let entry = self.choices.get(row * (self.class_count + 1) + class);
        match entry % 4 {
            0 => Choice::None,
            1 => Choice::Rule(entry / 4),
            2 => Choice::Loop(entry / 4),
            _ => Choice::Peek(entry / 4),
        }
    }

    #[inline]
    pub(super) fn holds(&self, set: usize, class: usize) -> bool {
        self.sets[set + class / 8] >> (class % 8) & 1 == 1
    }

    #[inline]
    pub(super) fn rules_of(&self, variable: usize) -> core::ops::Range<usize> {
        self.variables.get(variable)..self.variables.get(variable + 1)
    }

    #[inline]
    pub(super) fn first_dot(&self, rule: usize) -> usize {
        self.rules.get(4 * rule)
    }

    /// The set that can come first in a rule, and whether the rule can be empty.
    #[inline]
    pub(super) fn first(&self, rule: usize) -> (usize, bool) {
        let entry = self.rules.get(4 * rule + 1);
        (entry / 2, entry % 2 == 1)
    }

    #[inline]
    pub(super) fn open(&self, rule: usize, at: usize, sink: &mut impl Sink) {
        if let Some(kind) = self.rules.get(4 * rule + 2).checked_sub(1) {
            sink.open(kind as u32, self.rules.get(4 * rule + 3) as u32, at);
        }
    }

    #[inline]
    pub(super) fn close(&self, rule: usize, at: usize, sink: &mut impl Sink) {
        if self.rules.get(4 * rule + 2) > 0 {
            sink.close(at);
        }
    }
}

/// The first position at which the input stops being the start of a word.
pub(super) struct Stuck {
    pub(super) at: usize,
    /// The sets of the classes that could stand there.
    pub(super) sets: Vec<usize>,
    pub(super) may_end: bool,
}
