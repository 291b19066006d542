//! The limits of a run, and its result.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// How far a run may go before it is given up as undecided.
///
/// The default is 100,000,000 steps and 10,000,000 cells.
///
/// ```
/// use automata_runtime::turing::{Limit, Limits, Verdict};
///
/// automata_runtime::automata! { turing Endless { start on;  on { '_' => on / '1' R } } }
///
/// assert_eq!(Endless::run("", Limits::new(10, 99)).verdict(), Verdict::Undecided(Limit::Steps));
/// assert_eq!(Endless::run("", Limits::new(99, 10)).verdict(), Verdict::Undecided(Limit::Cells));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// The most transitions to take.
    pub steps: u64,
    /// The most cells on one tape that hold the input or are read.
    pub cells: usize,
}

impl Limits {
    /// Limits of so many steps, and so many cells on each tape.
    pub const fn new(steps: u64, cells: usize) -> Self {
        Self { steps, cells }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new(100_000_000, 10_000_000)
    }
}

/// One of the [`Limits`], which have an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::steps`].
    Steps,
    /// [`Limits::cells`].
    Cells,
}

/// How a run ended.
///
/// ```
/// use automata_runtime::turing::{Limits, Verdict};
///
/// automata_runtime::automata! {
///     turing Ones { start scan;  accept done;  scan { '1' => scan / R, '_' => done }  done {} }
/// }
///
/// assert_eq!(Ones::run("111", Limits::default()).verdict(), Verdict::Accepted);
/// assert_eq!(Ones::run("101", Limits::default()).verdict(), Verdict::Rejected);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The machine entered an accepting state.
    Accepted,
    /// The machine had no move.
    Rejected,
    /// The machine would have gone past this limit.
    Undecided(Limit),
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Undecided(Limit::Steps) => "undecided at the step limit",
            Self::Undecided(Limit::Cells) => "undecided at the tape limit",
        })
    }
}

/// What a Turing machine did with one input.
///
/// ```
/// automata_runtime::automata! {
///     turing Duplicate {
///         tapes 2;
///         start copy;
///         accept done;
///         copy { ('1', '_') => copy / (R, '1' R), ('_', '_') => done / (S, S) }
///         done {}
///     }
/// }
///
/// let run = Duplicate::run("111", Default::default());
/// assert_eq!((run.state(), run.steps()), ("done", 4));
/// assert_eq!(run.tapes(), ["111", "111"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Run {
    pub(super) verdict: Verdict,
    pub(super) steps: u64,
    pub(super) state: &'static str,
    pub(super) tapes: Vec<String>,
}

impl Run {
    /// How it ended.
    pub const fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The number of transitions taken.
    pub const fn steps(&self) -> u64 {
        self.steps
    }

    /// The name of the state in which it ended.
    pub const fn state(&self) -> &'static str {
        self.state
    }

    /// The first tape, from the first cell that is not blank to the last.
    pub fn tape(&self) -> &str {
        &self.tapes[0]
    }

    /// Every tape, each as [`tape`](Self::tape) gives the first.
    pub fn tapes(&self) -> &[String] {
        &self.tapes
    }
}
