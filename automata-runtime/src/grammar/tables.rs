//! A grammar over characters as constants, with the choices of a predictive parser.

use super::productions::Productions;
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
    pub(super) fn productions(&self) -> Productions {
        let Self { class_count, dots, rules, variables, sets, .. } = *self;
        Productions { class_count, dots, rules, variables, sets, barred: Words::new(&[]) }
    }
}
