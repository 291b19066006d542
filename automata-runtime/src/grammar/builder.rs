//! The nodes of a tree, and the two orders in which parsers make them.

use alloc::vec::Vec;
use core::ops::Range;

use super::memory::{Full, Memory, Progress, forecast};
use super::stack::Stack;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub kind: u16,
    pub alternative: u16,
    /// In bytes, or over tokens in tokens.
    pub start: u32,
    pub end: u32,
    /// The index after its last descendant.
    pub after: u32,
}

/// In preorder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nodes {
    pub(super) entries: Vec<Entry>,
    /// The upper halves of each entry's start and end. It is empty below 4 GiB.
    upper: Vec<[u32; 2]>,
}

impl Nodes {
    #[inline]
    pub(super) fn range(&self, index: usize) -> Range<usize> {
        let entry = &self.entries[index];
        let [start, end] = self.upper.get(index).copied().unwrap_or_default();
        let whole = |upper: u32, lower: u32| (u64::from(upper) << 32 | u64::from(lower)) as usize;
        whole(start, entry.start)..whole(end, entry.end)
    }

    /// From entries in postorder, in which `after` is the index of the first descendant.
    pub(super) fn from_postorder(
        mut entries: Vec<Entry>,
        memory: &mut Memory,
    ) -> Result<Self, Full> {
        // Backwards, a node is read before its descendants and written after them. Those that
        // wait for that are as many as the gap between the two indices, so it works in place.
        let mut waiting: Vec<(u32, Entry)> = Vec::new();
        let mut written = entries.len();
        for index in (0..entries.len()).rev() {
            let first = entries[index].after;
            let entry = Entry { after: written as u32, ..entries[index] };
            if first as usize != index {
                memory.push(&mut waiting, (first, entry))?;
                continue;
            }
            written -= 1;
            entries[written] = entry;
            while let Some((_, parent)) = waiting.pop_if(|parent| parent.0 == first) {
                written -= 1;
                entries[written] = parent;
            }
        }
        Ok(Self { entries, upper: Vec::new() })
    }
}

/// Hears of each node from left to right, and pays for the parser's stack.
pub(super) trait Sink {
    fn open(&mut self, _kind: u32, _alternative: u32, _at: usize) {}
    fn close(&mut self, _at: usize) {}
    fn push(&mut self, stack: &mut Stack, entry: u32);
}

impl Sink for () {
    #[inline]
    fn push(&mut self, stack: &mut Stack, entry: u32) {
        stack.push(entry);
    }
}

impl Sink for Builder {
    #[inline]
    fn open(&mut self, kind: u32, alternative: u32, at: usize) {
        self.open_wide(kind, alternative, at);
    }

    #[inline]
    fn close(&mut self, at: usize) {
        self.close_wide(at);
    }

    #[inline]
    fn push(&mut self, stack: &mut Stack, entry: u32) {
        self.push(stack, entry);
    }
}

/// The `end` of an open node that is the last part of its parent.
const ENDS_PARENT: u32 = 1;

/// A tree in the making, from the top down. While a node is open, its `after` is its parent.
///
/// Once memory runs out it drops what it is told, so that generated code need not check.
#[derive(Debug, Default)]
pub struct Builder {
    nodes: Nodes,
    open: usize,
    /// The position at the end of the input.
    end: usize,
    pub(super) memory: Memory,
    pub(super) is_full: bool,
}

impl Builder {
    pub(super) fn new(memory: Memory, end: usize) -> Self {
        Self { memory, end, ..Self::default() }
    }

    /// Begins a child of the innermost open node. Only the lower half of `at` is kept.
    #[inline]
    pub fn open(&mut self, kind: u32, alternative: u32, at: usize) {
        if self.nodes.entries.len() == self.nodes.entries.capacity() {
            return self.grow_and_open(kind, alternative, at);
        }
        let (kind, alternative) = (kind as u16, alternative as u16);
        let entry = Entry { kind, alternative, start: at as u32, end: 0, after: self.open as u32 };
        let index = self.nodes.entries.len();
        self.nodes.entries.push(entry);
        self.open = index;
    }

    /// Ends the innermost open node. Only the lower half of `at` is kept.
    #[inline]
    pub fn close(&mut self, at: usize) {
        let after = self.nodes.entries.len() as u32;
        let Some(entry) = self.nodes.entries.get_mut(self.open) else { return };
        self.open = entry.after as usize;
        (entry.after, entry.end) = (after, at as u32);
    }

    /// As [`Self::open`], at any offset.
    #[inline]
    pub(super) fn open_wide(&mut self, kind: u32, alternative: u32, at: usize) {
        self.open(kind, alternative, at);
        if u32::try_from(at).is_err() {
            self.set_upper(0, at);
        }
    }

    /// As [`Self::close`], at any offset.
    #[inline]
    pub(super) fn close_wide(&mut self, at: usize) {
        if u32::try_from(at).is_err() {
            self.set_upper(1, at);
        }
        self.close(at);
    }

    /// Pushes on a parser's stack, within the limit.
    #[inline]
    pub fn push(&mut self, stack: &mut Stack, entry: u32) {
        if !stack.push_inline(entry) {
            self.push_on_heap(stack, entry);
        }
    }

    #[cold]
    #[inline(never)]
    fn push_on_heap(&mut self, stack: &mut Stack, entry: u32) {
        self.is_full |= stack.push_on_heap(entry, &mut self.memory).is_err();
    }

    /// Marks the innermost open node, for [`Self::close_with_parents`].
    #[inline]
    pub(super) fn mark_last(&mut self) {
        if let Some(entry) = self.nodes.entries.get_mut(self.open) {
            entry.end = ENDS_PARENT;
        }
    }

    /// Ends the innermost open node, and the parent of each marked one that it ends.
    #[inline]
    pub(super) fn close_with_parents(&mut self, at: usize) {
        while let Some(entry) = self.nodes.entries.get(self.open) {
            let ends_parent = entry.end == ENDS_PARENT;
            self.close_wide(at);
            if !ends_parent {
                break;
            }
        }
    }

    pub(super) fn finish(self) -> Result<Nodes, Full> {
        if self.is_full { Err(Full) } else { Ok(self.nodes) }
    }

    #[cold]
    #[inline(never)]
    fn grow_and_open(&mut self, kind: u32, alternative: u32, at: usize) {
        let entries = &mut self.nodes.entries;
        let wanted = forecast(entries.len(), Progress { done: at, total: self.end });
        self.is_full = self.is_full || self.memory.grow(entries, wanted).is_err();
        if self.is_full {
            self.open = usize::MAX;
        } else {
            self.open(kind, alternative, at);
        }
    }

    /// Of the innermost open node.
    #[cold]
    fn set_upper(&mut self, side: usize, at: usize) {
        let index = self.open;
        if self.is_full {
            return;
        }
        while self.nodes.upper.len() <= index {
            if self.memory.push(&mut self.nodes.upper, [0; 2]).is_err() {
                self.is_full = true;
                return;
            }
        }
        self.nodes.upper[index][side] = (at as u64 >> 32) as u32;
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::Builder;

    #[test]
    fn spans_go_past_four_gibibytes() {
        let (mut builder, far) = (Builder::default(), 5 << 32 | 7);
        builder.open(0, 0, 0);
        for span in [1..2, 3..far, far..far + 1] {
            builder.open_wide(1, 0, span.start);
            builder.close_wide(span.end);
        }
        builder.close_wide(2 * far);
        let nodes = builder.finish().unwrap();
        assert_eq!(
            [0, 1, 2, 3].map(|index| nodes.range(index)),
            [0..2 * far, 1..2, 3..far, far..far + 1]
        );
    }
}
