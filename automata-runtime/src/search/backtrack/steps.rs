//! The steps of a backtracker, and how generated code packs them.

use super::repeat::{ClassSet, Repeat};
use crate::packed::{Halves, Longs};

/// `next` is the step that follows.
pub enum Step {
    /// Up to eight bytes, which are `word` in the bits of `mask`.
    Literal {
        word: u64,
        mask: u64,
        length: usize,
        next: usize,
    },
    One {
        set: ClassSet,
        next: usize,
    },
    /// A short repeat that never gives a symbol back.
    Run {
        set: ClassSet,
        min: usize,
        max: usize,
        next: usize,
    },
    Repeat {
        repeat: &'static Repeat,
        memo: usize,
        next: usize,
    },
    Fork {
        preferred: usize,
        other: usize,
        guard: Guard,
    },
    /// For each class, and last for the end of the input, the step to go on with.
    Switch {
        targets: Halves,
    },
    /// An assertion's truth table.
    Assert {
        look: u64,
        next: usize,
    },
    Around {
        around: usize,
        next: usize,
    },
    Mark {
        slot: usize,
        next: usize,
    },
    Fail,
    Accept,
}

/// Which ways of a fork can begin with each class, and last with the end of the input.
#[derive(Clone, Copy)]
pub struct Guard {
    /// Two bits a class. Where they are absent, both ways can.
    pub bits: &'static [u8],
    /// Whether the other way always leads to a match.
    pub is_other_sure: bool,
}

impl Guard {
    pub const NONE: Self = Self { bits: &[], is_other_sure: false };
    pub(super) const PREFERRED: u8 = 1;
    pub(super) const OTHER: u8 = 2;
    pub(super) const BOTH: u8 = 3;

    #[inline(always)]
    pub(super) fn ways(self, class: usize) -> u8 {
        if class / 4 < self.bits.len() {
            self.bits[class / 4] >> (2 * (class % 4)) & Self::BOTH
        } else {
            Self::BOTH
        }
    }
}

pub trait Steps {
    /// The number that stands for the end of the input among the classes.
    fn class_count(&self) -> usize;

    fn step(&self, index: usize) -> Step;
}

/// Steps in byte strings, which cost the Rust compiler little and the linker nothing.
#[derive(Clone, Copy, Debug)]
pub struct PackedSteps {
    /// A step is a word of four bits of kind and three fields, and any words that it needs after it.
    code: Longs,
    /// The sets, guards and switches, to which fields point.
    data: &'static [u8],
    repeats: &'static [Repeat],
    class_count: usize,
}

impl PackedSteps {
    const FIELD_BITS: u32 = 20;

    pub const fn new(
        code: &'static [u8],
        data: &'static [u8],
        repeats: &'static [Repeat],
        class_count: usize,
    ) -> Self {
        Self { code: Longs::new(code), data, repeats, class_count }
    }
}

impl Steps for PackedSteps {
    #[inline(always)]
    fn class_count(&self) -> usize {
        self.class_count
    }

    #[inline(always)]
    fn step(&self, index: usize) -> Step {
        const FIELD: u64 = (1 << PackedSteps::FIELD_BITS) - 1;
        let head = self.code.get(index);
        let next = (head >> 4 & FIELD) as usize;
        let a = (head >> (4 + Self::FIELD_BITS) & FIELD) as usize;
        let b = (head >> (4 + 2 * Self::FIELD_BITS)) as usize;
        match head & 15 {
            0 => {
                let (mask, word) = (self.code.get(index + 2), self.code.get(index + 1));
                Step::Literal { word, mask, length: a, next }
            }
            1 => Step::One { set: ClassSet::new(self.data.split_at(a).1), next },
            2 => Step::Repeat { repeat: &self.repeats[a], memo: b, next },
            kind @ (3 | 4) => {
                let guard = Guard { bits: self.data.split_at(b).1, is_other_sure: kind == 4 };
                Step::Fork { preferred: next, other: a, guard }
            }
            5 => Step::Switch { targets: Halves::new(self.data.split_at(a).1) },
            6 => Step::Assert { look: self.code.get(index + 1), next },
            7 => Step::Mark { slot: a, next },
            8 => Step::Fail,
            10 => {
                // A bound of 0 stands for none.
                let max = if b >> 8 == 0 { usize::MAX } else { b >> 8 };
                Step::Run { set: ClassSet::new(self.data.split_at(a).1), min: b & 0xFF, max, next }
            }
            11 => Step::Around { around: a, next },
            _ => Step::Accept,
        }
    }
}
