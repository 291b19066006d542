//! What the LR parser and Earley's read: classes of characters, or kinds of token.

use super::memory::{Full, Memory, Progress};
use crate::classes::Classes;

pub trait Input {
    /// That of the next symbol. At the end it is the number of classes.
    fn class(&self) -> usize;

    /// In bytes, or for tokens in tokens.
    fn position(&self) -> usize;

    fn progress(&self) -> Progress;

    /// Passes the next symbol, which is not the end.
    fn advance(&mut self, memory: &mut Memory) -> Result<(), Full>;

    /// Whether the input truly ends here, and not for a fault.
    fn is_complete(&self) -> bool;
}

/// An input that a parse can go over again, to see exactly where it failed.
pub trait Replay: Input {
    /// The symbols that have been passed, from the first.
    fn replay(&self) -> impl Input;
}

/// Characters or bytes.
pub(super) struct Symbols<'a> {
    classes: &'a Classes,
    end: usize,
    bytes: &'a [u8],
    at: usize,
    class: usize,
    width: usize,
}

impl<'a> Symbols<'a> {
    #[inline]
    pub(super) fn new(classes: &'a Classes, end: usize, bytes: &'a [u8], at: usize) -> Self {
        let mut symbols = Self { classes, end, bytes, at, class: end, width: 0 };
        symbols.step();
        symbols
    }

    #[inline(always)]
    pub(super) fn step(&mut self) {
        self.at += self.width;
        (self.class, self.width) = match self.at < self.bytes.len() {
            true => self.classes.at(self.bytes, self.at),
            false => (self.end, 0),
        };
    }
}

impl Input for Symbols<'_> {
    #[inline(always)]
    fn class(&self) -> usize {
        self.class
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.at
    }

    #[inline(always)]
    fn progress(&self) -> Progress {
        Progress { done: self.at, total: self.bytes.len() }
    }

    #[inline(always)]
    fn advance(&mut self, _: &mut Memory) -> Result<(), Full> {
        self.step();
        Ok(())
    }

    #[inline(always)]
    fn is_complete(&self) -> bool {
        self.width == 0
    }
}

impl Replay for Symbols<'_> {
    fn replay(&self) -> impl Input {
        Symbols::new(self.classes, self.end, &self.bytes[..self.at], 0)
    }
}
