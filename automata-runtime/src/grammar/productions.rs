//! The rules of a grammar as constants.

use core::ops::Range;

use super::engine::holds;
use crate::packed::Words;

/// What Earley's parser reads. [`Tables`](super::v1::Tables) describes the fields that it shares.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Productions {
    pub class_count: usize,
    pub dots: Words,
    pub rules: Words,
    pub variables: Words,
    pub sets: &'static [u8],
    /// By rule, one more than the set that precedence bars from following it, or zero. It is empty
    /// where there is no precedence.
    pub barred: Words,
}

#[derive(Clone, Copy)]
pub(super) enum Dot {
    Terminal(usize),
    Variable(usize),
    /// A variable at the end of a rule that makes no node.
    Tail(usize),
    End(usize),
}

impl Productions {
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
    pub(super) fn holds(&self, set: usize, class: usize) -> bool {
        holds(self.sets, 8 * set + class)
    }

    #[inline]
    pub(super) fn rules_of(&self, variable: usize) -> Range<usize> {
        self.variables.get(variable)..self.variables.get(variable + 1)
    }

    #[inline]
    pub(super) fn first_dot(&self, rule: usize) -> usize {
        self.rules.get(4 * rule)
    }

    /// Whether a rule can be empty, or begin with the class.
    #[inline]
    pub(super) fn may_begin(&self, rule: usize, class: usize) -> bool {
        let entry = self.rules.get(4 * rule + 1);
        entry % 2 == 1 || self.holds(entry / 2, class)
    }

    /// That of the nodes which a rule makes, if it makes any.
    #[inline]
    pub(super) fn kind(&self, rule: usize) -> Option<u32> {
        (self.rules.get(4 * rule + 2) as u32).checked_sub(1)
    }

    #[inline]
    pub(super) fn alternative(&self, rule: usize) -> u32 {
        self.rules.get(4 * rule + 3) as u32
    }

    #[inline]
    pub(super) fn barred_after(&self, rule: usize) -> Option<usize> {
        (rule < self.barred.count()).then(|| self.barred.get(rule))?.checked_sub(1)
    }
}
