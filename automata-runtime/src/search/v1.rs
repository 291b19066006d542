//! The names in which source from version 0.1 describes a program, as constants that make today's.

pub use super::machine::Machine;
pub use super::nfa::Nfa;
use super::prefilter::{Anchor, Prefilter};
pub use super::program::Program;
use super::program::{GroupCode, GroupFinder, PikeUse};
pub use super::retreat::{Piece, Retreat};
pub use super::runs::{RunEdges, Runs};
pub use super::slots::Slot;
pub use super::span::Attempt;
pub use super::sweep::Sweep;
pub use super::symbols::{Input, Symbols};
pub use super::table::Table;
pub use super::tagged::TaggedTable;
pub use crate::vector::byte_class::ByteClass;
pub use crate::vector::probes::{Prefixes, Probe, Probes};

#[derive(Clone, Copy, Debug)]
pub enum Scanner {
    Start,
    End,
    Everywhere,
    Sweep,
    Probes(Probes, Retreat),
    Stretch(ByteClass, usize, Retreat),
    Runs(Runs),
}

#[derive(Clone, Copy, Debug)]
pub enum LockstepUse {
    Never,
    IfRereading,
    Always,
}

#[derive(Clone, Copy, Debug)]
pub enum Groups {
    None,
    Code(GroupCode, Option<TaggedTable>),
    Table(TaggedTable),
    Nfa(Nfa),
}

impl Program {
    pub const fn scanner(self, scanner: Scanner) -> Self {
        match scanner {
            Scanner::Start => self.anchor(Anchor::Start),
            Scanner::End => self.anchor(Anchor::End),
            Scanner::Everywhere => self,
            Scanner::Sweep => self.prefilter(Prefilter::Sweep),
            Scanner::Probes(probes, retreat) => self.prefilter(Prefilter::Probes(probes, retreat)),
            Scanner::Stretch(class, length, retreat) => {
                self.prefilter(Prefilter::MinRun(class, length, retreat))
            }
            Scanner::Runs(runs) => self.prefilter(Prefilter::runs(runs)),
        }
    }

    pub const fn lockstep(self, lockstep: LockstepUse) -> Self {
        self.pike(match lockstep {
            LockstepUse::Never => PikeUse::Never,
            LockstepUse::IfRereading => PikeUse::IfRereading,
            LockstepUse::Always => PikeUse::Always,
        })
    }

    pub const fn backtracker(self, backtracker: backtrack::Backtracker) -> Self {
        self.backtrack(backtracker.backtracker)
    }

    pub const fn groups(
        self,
        groups: Groups,
        names: &'static [Option<&'static str>],
        static_count: Option<usize>,
    ) -> Self {
        let program = self.group_names(names, static_count);
        match groups {
            Groups::None => program,
            Groups::Code(code, None) => program.group_code(code),
            Groups::Code(code, Some(table)) => {
                program.group_code(code).group_finder(GroupFinder::Tagged(table))
            }
            Groups::Table(table) => program.group_finder(GroupFinder::Tagged(table)),
            Groups::Nfa(nfa) => program.group_finder(GroupFinder::Nfa(nfa)),
        }
    }
}

impl Probes {
    /// The code is not needed: the kernel for short inputs takes its place.
    pub const fn near(self, _code: fn(&[u8], usize) -> (usize, u64)) -> Self {
        self
    }
}

/// What the code that [`Probes::near`] drops would call. It rules out no position.
pub fn find_equal(_: &[u8], from: usize, _: isize, _: [(usize, u8, u8); 3]) -> (usize, u64) {
    (from, u64::MAX)
}

pub mod backtrack {
    use crate::search::backtrack::{self, Backtrack, Guard, Job, Memo, Steps};
    pub use crate::search::backtrack::{ClassSet, Order, Repeat};
    use crate::search::span::Attempt;

    /// The last number in each is the step that follows.
    #[derive(Clone, Copy, Debug)]
    pub enum Step {
        One(ClassSet, usize),
        Repeat(&'static Repeat, usize),
        Fork(usize, usize),
        Assert(u64, usize),
        Mark(usize, usize),
        Accept,
    }

    #[derive(Clone, Copy, Debug)]
    pub struct Backtracker {
        pub(super) backtracker: backtrack::Backtracker,
    }

    impl Backtracker {
        pub const fn new<const N: usize>(steps: &'static [Step; N], start: usize) -> Self {
            Self { backtracker: backtrack::Backtracker::new(steps, start) }
        }
    }

    impl<const N: usize> Backtrack for [Step; N] {
        fn attempt(&self, job: &mut Job<'_>, from: backtrack::Thread) -> Attempt {
            backtrack::run(self.as_slice(), job, from)
        }
    }

    impl Steps for [Step] {
        fn class_count(&self) -> usize {
            0
        }

        #[inline(always)]
        fn step(&self, index: usize) -> backtrack::Step {
            use backtrack::Step as Today;
            match self[index] {
                Step::One(set, next) => Today::One { set, next },
                Step::Repeat(repeat, next) => Today::Repeat { repeat, memo: Memo::NO_SLOT, next },
                Step::Fork(preferred, other) => {
                    Today::Fork { preferred, other, guard: Guard::NONE }
                }
                Step::Assert(look, next) => Today::Assert { look, next },
                Step::Mark(slot, next) => Today::Mark { slot, next },
                Step::Accept => Today::Accept,
            }
        }
    }
}
