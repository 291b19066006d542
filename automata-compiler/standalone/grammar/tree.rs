//! Parse trees, stored flat so that nothing about them needs recursion.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// The result of a parse: a node for each use of a rule whose name does not start with `_`.
///
/// `Display` gives it on one line, such as `E(E(T("1")) "+" T("2"))`.
pub struct Tree<'a, R: 'static, I: Symbol = char> {
    input: &'a I::Slice,
    /// In preorder.
    entries: Vec<Entry<R>>,
    /// `None` over characters.
    lexemes: Option<Vec<Lexeme>>,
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
struct Entry<R> {
    rule: R,
    alternative: u16,
    /// In bytes, or over tokens in tokens.
    start: usize,
    end: usize,
    /// The index after its last descendant.
    after: usize,
}

/// Where a token is in the input, and which it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Lexeme {
    start: usize,
    end: usize,
    name: &'static str,
}

/// The `end` of a node that has no token, and stands at the start of a parent that has.
const LEADING: usize = usize::MAX;

impl<'a, R: Copy, I: Symbol> Tree<'a, R, I> {
    /// From entries in postorder, in which `after` is the index of the first descendant.
    fn new(input: &'a I::Slice, mut entries: Vec<Entry<R>>, lexemes: Option<Vec<Lexeme>>) -> Self {
        // Backwards, a node is read before its descendants and written after them. Those that wait
        // for that are as many as the gap between the two indices, so it works in place.
        let mut waiting = Vec::new();
        let mut written = entries.len();
        for index in (0..entries.len()).rev() {
            waiting.push((entries[index].after, Entry { after: written, ..entries[index] }));
            while let Some((_, entry)) = waiting.pop_if(|(first, _)| *first == index) {
                written -= 1;
                entries[written] = entry;
            }
        }
        // In preorder, an earlier node that has the token at a position first is an ancestor.
        let mut latest_start = LEADING;
        for entry in entries.iter_mut().filter(|_| lexemes.is_some()) {
            if entry.start != entry.end {
                latest_start = entry.start;
            } else if entry.start == latest_start {
                entry.end = LEADING;
            }
        }
        Self { input, entries, lexemes }
    }
}

impl<'a, R, I: Symbol> Tree<'a, R, I> {
    /// The node of the start rule. It spans the whole input, but for skipped text at its ends.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'a, R, I> {
        Node { tree: self, index: 0 }
    }
}

impl<'t, 'a, R, I: Symbol> Node<'t, 'a, R, I> {
    fn entry(self) -> &'t Entry<R> {
        &self.tree.entries[self.index]
    }

    /// The index after its last descendant.
    fn after(self) -> usize {
        self.entry().after
    }

    fn label(self) -> &'t R {
        &self.entry().rule
    }

    /// The tokens that it covers, or over characters the bytes.
    fn extent(self) -> Range<usize> {
        let Entry { start, end, .. } = *self.entry();
        start..if end == LEADING { start } else { end }
    }

    /// Which rule it is.
    #[must_use]
    pub fn rule(self) -> R
    where
        R: Copy,
    {
        *self.label()
    }

    /// Which of the rule's alternatives matched, counted from zero.
    #[must_use]
    pub fn alternative(self) -> usize {
        self.entry().alternative.into()
    }

    /// The bytes of the input that it covers.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let extent = self.extent();
        let Some(list) = &self.tree.lexemes else { return extent };
        let start = || list[extent.start].start;
        let end = || list[..extent.end].last().map_or(0, |last| last.end);
        match self.entry().end {
            LEADING => start()..start(),
            _ if extent.is_empty() => end()..end(),
            _ => start()..end(),
        }
    }

    /// The input that it covers: a `&str` or a `&[u8]`.
    #[must_use]
    pub fn text(self) -> &'a I::Slice {
        &self.tree.input[self.span()]
    }

    /// The nodes directly below it.
    #[must_use]
    pub fn children(self) -> Children<'t, 'a, R, I> {
        Children { tree: self.tree, rest: self.index + 1..self.after() }
    }

    /// The node itself, and all below it.
    #[must_use]
    pub fn descendants(self) -> Descendants<'t, 'a, R, I> {
        Descendants { tree: self.tree, rest: self.index..self.after() }
    }
}

impl<'t, 'a, R, I: Symbol> Iterator for Children<'t, 'a, R, I> {
    type Item = Node<'t, 'a, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let node = Node { tree: self.tree, index: self.rest.next()? };
        self.rest.start = node.after();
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

impl<R, I: Symbol> FusedIterator for Children<'_, '_, R, I> {}

impl<R, I: Symbol> Clone for Children<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self { tree: self.tree, rest: self.rest.clone() }
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Children<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<R, I: Symbol> FusedIterator for Descendants<'_, '_, R, I> {}

impl<R, I: Symbol> Clone for Descendants<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self { tree: self.tree, rest: self.rest.clone() }
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Descendants<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<R, I: Symbol> Clone for Node<'_, '_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Symbol> Copy for Node<'_, '_, R, I> {}

impl<R: Clone, I: Symbol> Clone for Tree<'_, R, I> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), lexemes: self.lexemes.clone(), ..*self }
    }
}

impl<R: PartialEq, I: Symbol> PartialEq for Tree<'_, R, I> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
            && self.lexemes == other.lexemes
            && self.input.as_ref() == other.input.as_ref()
    }
}

impl<R: Eq, I: Symbol> Eq for Tree<'_, R, I> {}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.label(), self.span())
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tree").field(&self.root().descendants()).finish()
    }
}

impl<R: fmt::Display, I: Symbol> fmt::Display for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.label())?;
        let (mut open, mut gap) = (Vec::from([self.parts()]), "");
        while let Some(parts) = open.last_mut() {
            let before = core::mem::replace(&mut gap, " ");
            match parts.next() {
                Some(Part::Token(token)) => write!(f, "{before}{token}")?,
                Some(Part::Node(child)) => {
                    write!(f, "{before}{}(", child.label())?;
                    open.push(child.parts());
                    gap = "";
                }
                None => {
                    f.write_str(")")?;
                    open.pop();
                }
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
