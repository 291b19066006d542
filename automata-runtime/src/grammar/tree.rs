//! Parse trees, stored flat so that nothing about them needs recursion.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use crate::machine::Symbol;

/// The result of a parse: a node for each use of a rule whose name does not start with `_`.
///
/// `Display` gives it on one line, such as `E(E(T("1")) "+" T("2"))`.
pub struct Tree<'a, R: 'static, I: Symbol = char> {
    input: &'a I::Slice,
    /// In preorder.
    entries: Vec<Entry>,
    kinds: &'static [R],
}

/// One use of a rule in a [`Tree`].
pub struct Node<'t, 'a, R: 'static, I: Symbol = char> {
    tree: &'t Tree<'a, R, I>,
    index: usize,
}

/// The nodes directly below a [`Node`], from left to right.
pub struct Children<'t, 'a, R: 'static, I: Symbol = char> {
    tree: &'t Tree<'a, R, I>,
    rest: Range<usize>,
}

/// A [`Node`] and all below it, parents first. Reversed, each node comes after its children.
pub struct Descendants<'t, 'a, R: 'static, I: Symbol = char> {
    tree: &'t Tree<'a, R, I>,
    rest: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    kind: u32,
    alternative: u32,
    start: usize,
    end: usize,
    /// The index after its last descendant; while it is open, that of its parent.
    after: usize,
}

/// Hears of each node from left to right.
pub(super) trait Sink {
    fn open(&mut self, kind: u32, alternative: u32, at: usize);
    fn close(&mut self, at: usize);
}

impl Sink for () {
    fn open(&mut self, _: u32, _: u32, _: usize) {}
    fn close(&mut self, _: usize) {}
}

impl Sink for Builder {
    #[inline]
    fn open(&mut self, kind: u32, alternative: u32, at: usize) {
        self.open(kind, alternative, at);
    }

    #[inline]
    fn close(&mut self, at: usize) {
        self.close(at);
    }
}

/// A tree in the making.
#[derive(Debug, Default)]
pub struct Builder {
    entries: Vec<Entry>,
    open: usize,
}

impl Builder {
    /// Begins a child of the innermost open node.
    #[inline]
    pub fn open(&mut self, kind: u32, alternative: u32, at: usize) {
        let after = core::mem::replace(&mut self.open, self.entries.len());
        self.entries.push(Entry { kind, alternative, start: at, end: at, after });
    }

    /// Ends the innermost open node.
    #[inline]
    pub fn close(&mut self, at: usize) {
        let after = self.entries.len();
        let entry = &mut self.entries[self.open];
        (self.open, entry.after, entry.end) = (entry.after, after, at);
    }

    pub(super) fn finish<'a, R, I: Symbol>(
        self,
        input: &'a I::Slice,
        kinds: &'static [R],
    ) -> Tree<'a, R, I> {
        Tree { input, entries: self.entries, kinds }
    }
}

impl<'a, R, I: Symbol> Tree<'a, R, I> {
    /// The node of the start rule, which spans the whole input.
    pub fn root(&self) -> Node<'_, 'a, R, I> {
        Node { tree: self, index: 0 }
    }
}

impl<'t, 'a, R, I: Symbol> Node<'t, 'a, R, I> {
    fn entry(self) -> &'t Entry {
        &self.tree.entries[self.index]
    }

    /// Which rule it is.
    pub fn rule(self) -> R
    where
        R: Copy,
    {
        self.tree.kinds[self.entry().kind as usize]
    }

    /// Which of the rule's alternatives matched, counted from zero.
    pub fn alternative(self) -> usize {
        self.entry().alternative as usize
    }

    /// The bytes of the input that it covers.
    pub fn span(self) -> Range<usize> {
        self.entry().start..self.entry().end
    }

    /// The input that it covers: a `&str` or a `&[u8]`.
    pub fn text(self) -> &'a I::Slice
    where
        I::Slice: Index<Range<usize>, Output = I::Slice>,
    {
        &self.tree.input[self.span()]
    }

    /// The nodes directly below it.
    pub fn children(self) -> Children<'t, 'a, R, I> {
        Children { tree: self.tree, rest: self.index + 1..self.entry().after }
    }

    /// The node itself, and all below it.
    pub fn descendants(self) -> Descendants<'t, 'a, R, I> {
        Descendants { tree: self.tree, rest: self.index..self.entry().after }
    }
}

impl<'t, 'a, R, I: Symbol> Iterator for Children<'t, 'a, R, I> {
    type Item = Node<'t, 'a, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let node = Node { tree: self.tree, index: self.rest.next()? };
        self.rest.start = node.entry().after;
        Some(node)
    }
}

impl<'t, 'a, R, I: Symbol> Iterator for Descendants<'t, 'a, R, I> {
    type Item = Node<'t, 'a, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.next().map(|index| Node { tree: self.tree, index })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<R, I: Symbol> DoubleEndedIterator for Descendants<'_, '_, R, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.rest.next_back().map(|index| Node { tree: self.tree, index })
    }
}

impl<R, I: Symbol> ExactSizeIterator for Descendants<'_, '_, R, I> {}

macro_rules! iterator_traits {
    ($($name:ident)*) => {$(
        impl<R, I: Symbol> FusedIterator for $name<'_, '_, R, I> {}

        impl<R, I: Symbol> Clone for $name<'_, '_, R, I> {
            fn clone(&self) -> Self {
                Self { tree: self.tree, rest: self.rest.clone() }
            }
        }

        impl<R: fmt::Debug, I: Symbol> fmt::Debug for $name<'_, '_, R, I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}
iterator_traits!(Children Descendants);

impl<R, I: Symbol> Clone for Node<'_, '_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Symbol> Copy for Node<'_, '_, R, I> {}

impl<R, I: Symbol> Clone for Tree<'_, R, I> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<R, I: Symbol> PartialEq for Tree<'_, R, I> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries && self.input.as_ref() == other.input.as_ref()
    }
}

impl<R, I: Symbol> Eq for Tree<'_, R, I> {}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.tree.kinds[self.entry().kind as usize], self.span())
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tree").field(&self.root().descendants()).finish()
    }
}

impl<R: fmt::Display, I: Symbol> fmt::Display for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut writer =
            Writer { input: self.tree.input.as_ref(), at: self.entry().start, gap: "", f };
        let mut open: Vec<&Entry> = Vec::new();
        for node in self.descendants() {
            writer.text::<I>(node.entry().start)?;
            write!(writer.f, "{}{}(", writer.gap, self.tree.kinds[node.entry().kind as usize])?;
            writer.gap = "";
            open.push(node.entry());
            while let Some(entry) = open.pop_if(|entry| entry.after == node.index + 1) {
                writer.text::<I>(entry.end)?;
                writer.f.write_str(")")?;
                writer.gap = " ";
            }
        }
        Ok(())
    }
}

impl<R: fmt::Display, I: Symbol> fmt::Display for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

struct Writer<'a, 'f> {
    input: &'a [u8],
    at: usize,
    /// What comes before the next item.
    gap: &'static str,
    f: &'a mut fmt::Formatter<'f>,
}

impl Writer<'_, '_> {
    /// Writes what no child covers, up to `end`.
    fn text<I: Symbol>(&mut self, end: usize) -> fmt::Result {
        let text = &self.input[core::mem::replace(&mut self.at, end)..end];
        if text.is_empty() {
            return Ok(());
        }
        let gap = core::mem::replace(&mut self.gap, " ");
        match I::IS_CHAR {
            true => write!(self.f, "{gap}{:?}", char::slice_of(text)),
            false => write!(self.f, "{gap}\"{}\"", text.escape_ascii()),
        }
    }
}
