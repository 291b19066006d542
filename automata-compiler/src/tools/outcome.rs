//! What comes of running a machine.

use crate::theory::textbook::working::Working;

/// Whether a machine accepts an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It does. A transducer accepts the inputs that it has an output for.
    Accepted,
    /// It does not.
    Rejected,
    /// A limit was reached first.
    Undecided,
}

/// What a machine did with one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether it accepted.
    pub verdict: Verdict,
    /// What a transducer wrote, or what is left on the tape.
    pub output: Option<String>,
    /// Why it stopped early, where that is known.
    pub reason: Option<String>,
    /// Each step, if [`RunOptions::trace`](super::RunOptions::trace) asked for them.
    pub trace: Working,
}

impl Run {
    pub(crate) fn new(verdict: Verdict, trace: Working) -> Self {
        Self { verdict, output: None, reason: None, trace }
    }
}
