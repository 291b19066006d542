//! A parser's stack, which allocates only once it is deep.

use alloc::vec::Vec;

use super::memory::{Full, Memory};

const INLINE: usize = 32;

/// The points at which to go on once a variable is read.
#[derive(Debug, Default)]
pub struct Stack {
    depth: usize,
    low: [u32; INLINE],
    high: Vec<u32>,
}

impl Stack {
    /// An empty stack.
    #[inline]
    pub const fn new() -> Self {
        Self { depth: 0, low: [0; INLINE], high: Vec::new() }
    }

    /// Adds an entry on top.
    #[inline]
    pub fn push(&mut self, entry: u32) {
        match self.low.get_mut(self.depth) {
            Some(slot) => *slot = entry,
            None => self.high.push(entry),
        }
        self.depth += 1;
    }

    /// Says whether there was room without allocating.
    #[inline]
    pub(super) fn push_inline(&mut self, entry: u32) -> bool {
        let Some(slot) = self.low.get_mut(self.depth) else { return false };
        *slot = entry;
        self.depth += 1;
        true
    }

    /// For when [`Self::push_inline`] has no room.
    pub(super) fn push_on_heap(&mut self, entry: u32, memory: &mut Memory) -> Result<(), Full> {
        memory.push(&mut self.high, entry)?;
        self.depth += 1;
        Ok(())
    }

    /// Takes the top entry.
    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
        self.depth = self.depth.checked_sub(1)?;
        self.low.get(self.depth).copied().or_else(|| self.high.pop())
    }

    /// From the bottom up.
    pub(super) fn entries(&self) -> impl Iterator<Item = u32> {
        self.low[..self.depth.min(INLINE)].iter().chain(&self.high).copied()
    }
}
