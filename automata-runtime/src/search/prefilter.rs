//! What finds the places that are worth an attempt.

use super::retreat::Retreat;
use super::runs::Runs;
use crate::vector::byte_class::ByteClass;
use crate::vector::probes::Probes;

#[derive(Clone, Copy, Debug)]
pub enum Prefilter {
    /// Wherever a match can begin.
    Everywhere,
    /// The program's sweep.
    Sweep,
    /// Every match has a hit, and this is the way back to its start.
    Probes(Probes, Retreat),
    /// Every match has this many bytes of the class in a row, and this is the way back from them.
    MinRun(ByteClass, usize, Retreat),
    /// The pattern is one repeated class.
    Runs(Runs),
}

impl Prefilter {
    pub const fn runs(runs: Runs) -> Self {
        Self::Runs(runs)
    }
}

/// The end of the input that every match touches. With both, it is the start.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    None,
    Start,
    End,
}

impl Anchor {
    #[inline(always)]
    pub(super) fn is_at_start(self) -> bool {
        matches!(self, Self::Start)
    }
}
