//! The plan for one regex. The runtime's `Program` says what its parts do.

use super::backtrack::Backtracker;
use super::bit_nfa::{BitNfa, SmallDfa};
use super::byte_set::ByteSet;
use super::late::Late;
use super::prefilter::{Anchor, Prefilter};
use super::prefixes::Prefixes;
use super::reading::Reading;
use super::requirement::Requirement;
use super::retreat::Retreat;
use crate::plan::direct::Direct;
use crate::theory::regex::determinise::ActionDfa;
use crate::theory::regex::expr::{Length, Pattern};
use crate::theory::regex::registers::RegisterDfa;
use crate::theory::regex::thompson::Thompson;

#[derive(Clone, Debug)]
pub enum Machine {
    Dfa(ActionDfa),
    Nfa,
}

#[derive(Clone, Debug)]
pub enum Attempter {
    Code(Direct),
    Late(Box<Late>),
    Backtracker,
    Machine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PikeUse {
    Never,
    IfRereading,
    Always,
}

#[derive(Clone, Debug)]
pub enum Sweep {
    Shift(ActionDfa),
    Table(ActionDfa),
}

/// `is_match` for a pattern that is anchored at the start.
#[derive(Clone, Debug)]
pub struct Test {
    /// The lengths of input that can match.
    pub length: Length,
    /// The bytes with which it can end, if those are few.
    pub last: Option<ByteSet>,
    /// Without code of its own, it makes an ordinary attempt.
    pub code: Option<Direct>,
}

/// A tagged DFA as code.
pub struct GroupCode {
    pub machine: RegisterDfa,
    pub code: Direct,
    pub duty: Duty,
}

/// Which attempts the code for groups makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    ForGroups,
    /// Where attempts are few, a second function would not repay its size.
    All,
}

pub enum GroupFinder {
    Machine,
    Tagged(RegisterDfa),
    Nfa,
}

pub struct RegexPlan {
    pub pattern: Pattern,
    pub nfa: Thompson,
    pub reading: Reading,
    pub anchor: Anchor,
    pub prefilter: Prefilter,
    /// What the prefilter is expected to leave, in failed attempts for each byte of input.
    pub cost: f32,
    pub requirements: Vec<Requirement>,
    pub whole: Retreat,
    pub first: ByteSet,
    /// For a pattern that is anchored at the start, the literals that it begins with.
    pub openings: Option<Prefixes>,
    pub last: ByteSet,
    pub futile: ByteSet,
    pub test: Option<Test>,
    pub attempter: Attempter,
    pub backtracker: Option<Backtracker>,
    pub sweep: Option<Sweep>,
    pub bit_nfa: Option<BitNfa>,
    /// The subsets of the bit NFA.
    pub small_dfa: Option<SmallDfa>,
    pub pike: PikeUse,
    pub machine: Machine,
    pub group_code: Option<GroupCode>,
    pub group_finder: GroupFinder,
}

impl RegexPlan {
    /// Whether the NFA is part of the program.
    pub fn has_nfa(&self) -> bool {
        matches!(self.machine, Machine::Nfa) || matches!(self.group_finder, GroupFinder::Nfa)
    }
}
