//! How a program reads its input, and what its assertions see.

use core::fmt::Debug;

use super::truths::Truths;
use crate::classes::Classes;
use crate::utf8;
use crate::vector::byte_class::ByteClass;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Bytes,
}

impl Input {
    /// The first position from `at` on at which a symbol may begin.
    #[inline]
    pub(super) fn align(self, input: &[u8], at: usize) -> usize {
        match self {
            Self::Text => utf8::next_boundary(input, at),
            Self::Bytes => at,
        }
    }
}

/// How many symbols around a position the look-arounds can read.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "for streams"))]
pub struct Reach {
    pub(crate) behind: usize,
    pub(super) ahead: usize,
}

impl Reach {
    pub const fn new(behind: usize, ahead: usize) -> Self {
        Self { behind, ahead }
    }
}

/// What tests look-arounds. A trait object, so that a program without any does not link it.
pub trait Judge: Debug + Sync {
    fn holds(
        &self,
        symbols: &Symbols,
        around: usize,
        input: &[u8],
        at: usize,
        truths: &mut Truths,
    ) -> bool;

    /// `None` if they can read any distance.
    fn reach(&self) -> Option<Reach>;
}

/// What a machine sees besides the two symbols around a position.
#[derive(Clone, Copy, Debug)]
enum Farther {
    Nothing,
    Arounds(&'static dyn Judge),
    /// A lexer's start depends on so many symbols before it, and the function tells which it is.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "the number is for streams"))]
    Past(u8, fn(&[u8], usize) -> usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    pub(crate) classes: &'static Classes,
    /// What assertions look at. It differs only where bytes are read beside Unicode words.
    context: &'static Classes,
    /// The side that each class of `context` is on; empty for a pattern with no assertions.
    sides: &'static [u8],
    farther: Farther,
}

impl Symbols {
    /// The side that stands for either end of the input.
    pub(super) const EDGE: usize = 0;

    pub const fn new(
        classes: &'static Classes,
        context: &'static Classes,
        sides: &'static [u8],
    ) -> Self {
        Self { classes, context, sides, farther: Farther::Nothing }
    }

    pub const fn arounds(self, judge: &'static dyn Judge) -> Self {
        Self { farther: Farther::Arounds(judge), ..self }
    }

    pub const fn past(self, length: u8, start_at: fn(&[u8], usize) -> usize) -> Self {
        Self { farther: Farther::Past(length, start_at), ..self }
    }

    /// Whether the look-around with this number holds at `at`.
    #[inline]
    pub(super) fn holds(
        &self,
        around: usize,
        input: &[u8],
        at: usize,
        truths: &mut Truths,
    ) -> bool {
        matches!(self.farther, Farther::Arounds(judge) if judge.holds(self, around, input, at, truths))
    }

    /// How many symbols can be read besides those two. `None` is any number.
    #[cfg(feature = "alloc")]
    pub(crate) fn reach(&self) -> Option<Reach> {
        match self.farther {
            Farther::Nothing => Some(Reach::new(0, 0)),
            Farther::Arounds(judge) => judge.reach(),
            Farther::Past(length, _) => Some(Reach::new(length.into(), 0)),
        }
    }

    /// Which of a lexer's starts applies at `at`.
    #[inline(always)]
    pub fn start_at(&self, input: &[u8], at: usize) -> usize {
        match self.farther {
            Farther::Past(_, start_at) => start_at(input, at),
            _ => self.side_before(input, at),
        }
    }

    /// The position `count` symbols before `at`, or the start of the input.
    #[inline]
    pub fn back(&self, input: &[u8], mut at: usize, mut count: usize) -> usize {
        while count > 0 && at > 0 {
            at -= self.classes.ending_at(input, at).1;
            count -= 1;
        }
        at
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn side_before(&self, input: &[u8], at: usize) -> usize {
        if at == 0 || self.sides.is_empty() {
            Self::EDGE
        } else {
            self.side_of(self.context.before(input, at))
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn side_after(&self, input: &[u8], at: usize) -> usize {
        if at == input.len() || self.sides.is_empty() {
            Self::EDGE
        } else {
            self.side_of(self.context.at(input, at).0)
        }
    }

    /// Whether the pattern has assertions or look-arounds.
    #[inline(always)]
    pub(super) fn sees_outside(&self) -> bool {
        !self.sides.is_empty() || !matches!(self.farther, Farther::Nothing)
    }

    /// For a pattern that has assertions.
    #[inline(always)]
    pub(super) fn side_of(&self, class: usize) -> usize {
        self.sides[class] as usize
    }

    /// The bit for this position in an assertion's truth table.
    #[inline(always)]
    pub(super) fn surroundings(&self, input: &[u8], at: usize) -> u64 {
        Self::between(self.side_before(input, at), self.side_after(input, at))
    }

    /// The bit for a position between these two sides.
    #[inline(always)]
    pub(super) fn between(before: usize, after: usize) -> u64 {
        1 << ((8 * before + after) & 63)
    }
}

/// How a match can begin.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    pub bytes: ByteClass,
    pub may_be_empty: bool,
}

impl Opening {
    #[inline(always)]
    pub fn allows(&self, input: &[u8], at: usize) -> bool {
        if at < input.len() { self.bytes.contains(input[at]) } else { self.may_be_empty }
    }
}
