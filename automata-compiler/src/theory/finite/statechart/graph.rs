//! A statechart over characters or bytes as a graph of small steps, with no nesting and no strings.

use super::model::{Call, CodeId};
use crate::support::ids::{NfaStateId, id_type};
use crate::theory::symbols::{Symbol, SymbolSet};

id_type! {
    /// A point of a [`Graph`].
    PointId
}

#[derive(Clone, Debug)]
pub struct Graph {
    /// The first are those at which each leaf has just been entered, in the order of the leaves.
    pub points: Vec<Point>,
    /// Before the entry actions of the start.
    pub opening: PointId,
}

#[derive(Clone, Debug)]
pub struct Point {
    pub leaf: NfaStateId,
    /// The symbols that have been passed, but that no arm has taken yet.
    pub held: Vec<Symbol>,
    pub work: Work,
}

#[derive(Clone, Debug)]
pub enum Work {
    /// Looks at the next symbol. The cases divide all the symbols between them.
    Look { cases: Vec<Case>, at_end: Ending },
    /// Passes `symbols`, and hands over all since the [mark](Step::Mark), unless that is nothing.
    /// If the chunk ends first, the next begins at `resume`.
    Run { symbols: SymbolSet, calls: Vec<Call>, resume: PointId, then: PointId },
    /// Hands over as much of the count as the chunk has, and goes on once nothing is left.
    Take { calls: Vec<Call>, then: PointId },
    /// Needs no input.
    Choose(Choice),
}

#[derive(Clone, Debug)]
pub struct Case {
    pub symbols: SymbolSet,
    pub choice: Choice,
}

/// What the end of the input means at a point that waits for more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The leaf decides.
    InLeaf,
    /// A run is over, or a string will not be completed.
    GoesOn(PointId),
    Unexpected,
}

/// The first path whose test holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    pub tested: Vec<(Test, Path)>,
    pub otherwise: Path,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Guard(CodeId, Bound),
    CountIsZero,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    pub steps: Vec<Step>,
    pub end: End,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Call(Call, Bound),
    /// A run begins here.
    Mark,
    /// Passes the symbol that was looked at.
    Advance,
    AskCount(CodeId),
    CountDown,
}

/// The value of an arm's binding.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Nothing,
    /// The symbol that was looked at.
    Next,
    Symbol(Symbol),
    Text(Vec<Symbol>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Goto(PointId),
    Pause(PointId),
    /// There is no transition for the symbol that was looked at.
    RefuseNext,
    /// Or for this one of those that are held.
    RefuseHeld(usize),
}

impl From<Path> for Choice {
    fn from(otherwise: Path) -> Self {
        Self { tested: Vec::new(), otherwise }
    }
}

impl From<End> for Path {
    fn from(end: End) -> Self {
        Self { steps: Vec::new(), end }
    }
}

impl Choice {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.tested.iter().map(|(_, path)| path).chain([&self.otherwise])
    }
}

impl Graph {
    pub fn point(&self, point: PointId) -> &Point {
        &self.points[point.index()]
    }
}
