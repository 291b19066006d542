//! What a plan depends on beside its pattern.

/// Whether the runtime is known to have a heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    Heap,
    /// A plan that would allocate gives way to a larger one that would not, if there is one.
    Unknown,
}

/// Overrides the planner, so that tests can put every strategy through the same cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forced {
    /// Tables in place of code and the backtracker. In a set, joint DFAs.
    Tables,
    /// No prefilter. In a set, no shortcut.
    Everywhere,
    /// A DFA's sweep as the prefilter.
    Sweep,
    /// The prefilter with this index, whatever it costs. In a set, the screen.
    Prefilter(usize),
    /// The Pike VM on the DFA.
    PikeOnDfa,
    /// The Pike VM on the NFA, for matches and for groups.
    PikeOnNfa,
    /// The backtracker, and no DFA.
    Backtracker,
    /// The same, behind the sweep of a bit NFA with at most this many positions.
    BitNfa(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub memory: Memory,
    pub forced: Option<Forced>,
}

impl Options {
    /// For source that may be built with any features.
    pub const PORTABLE: Self = Self { memory: Memory::Unknown, forced: None };
}
