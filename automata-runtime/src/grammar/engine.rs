//! What every parser gives: the nodes of a tree, or where it got stuck.

use alloc::vec::Vec;

use super::builder::Nodes;
use super::input::{Input, Replay};
use super::memory::{Full, Memory};

/// A parser that can read characters or tokens.
pub trait Engine {
    fn accepts(&self, input: impl Input) -> bool;

    /// The input is short enough for positions of 32 bits.
    fn parse(&self, input: &mut impl Replay, memory: &mut Memory) -> Result<Nodes, Failure>;
}

pub enum Failure {
    Stuck(Stuck),
    Full,
}

impl From<Full> for Failure {
    fn from(_: Full) -> Self {
        Self::Full
    }
}

/// The first position at which the input stops being the start of a word.
pub struct Stuck {
    pub(super) at: usize,
    /// By class, whether it could stand there. The last is for the end.
    pub(super) expected: Vec<bool>,
    /// The kinds of node that could begin there, in any order and perhaps repeated.
    pub(super) kinds: Vec<usize>,
}

impl Stuck {
    pub(super) fn new(at: usize, class_count: usize) -> Self {
        Self { at, expected: alloc::vec![false; class_count + 1], kinds: Vec::new() }
    }

    pub(super) fn may_end(&self) -> bool {
        self.expected.last() == Some(&true)
    }
}

/// Whether a set, with a bit for each class, has this one.
#[inline(always)]
pub(super) fn holds(set: &[u8], class: usize) -> bool {
    set[class / 8] >> (class % 8) & 1 == 1
}
