//! Parse trees, stored flat so that nothing about them needs recursion.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::builder::{Entry, Nodes};
use crate::machine::Symbol;

/// The result of a parse: a node for each use of a rule whose name does not start with `_`.
///
/// `Display` gives it on one line, such as `E(E(T("1")) "+" T("2"))`.
///
/// ```
/// automata_runtime::automata! {
///     grammar Sum { skip ' ';  left '+';  Sum = Sum '+' Sum | Number;  Number = "[0-9]+"; }
/// }
///
/// let tree = Sum::parse("1 + 20").unwrap();
/// assert_eq!(tree.to_string(), r#"Sum(Sum(Number("1")) "+" Sum(Number("20")))"#);
/// assert_eq!(tree.root().rule(), SumRule::Sum);
/// ```
pub struct Tree<'a, R: 'static, I: Symbol = char> {
    pub(super) input: &'a I::Slice,
    nodes: Nodes,
    /// `None` over characters.
    pub(super) lexemes: Option<Lexemes>,
    kinds: &'static [R],
}

/// One use of a rule in a [`Tree`].
///
/// It is `Copy`, and borrows the tree for `'t` and the input for `'a`.
///
/// ```
/// automata_runtime::automata! {
///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
/// }
///
/// let tree = Data::parse("[one [two]]").unwrap();
/// let inner = tree.root().children().last().unwrap();
/// assert_eq!((inner.rule(), inner.text(), inner.span()), (DataRule::List, "[two]", 5..10));
/// ```
pub struct Node<'t, 'a, R: 'static, I: Symbol = char> {
    pub(super) tree: &'t Tree<'a, R, I>,
    pub(super) index: usize,
}

/// The iterator of [`Node::children`]: the nodes directly below one, from left to right.
pub struct Children<'t, 'a, R: 'static, I: Symbol = char> {
    tree: &'t Tree<'a, R, I>,
    rest: Range<usize>,
}

/// The iterator of [`Node::descendants`]: a node and all below it, parents first. Reversed, each
/// node comes after its children.
pub struct Descendants<'t, 'a, R: 'static, I: Symbol = char> {
    tree: &'t Tree<'a, R, I>,
    rest: Range<usize>,
}

/// Where a token is in the input, and which it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed(2))]
pub(super) struct Lexeme {
    pub start: u32,
    pub end: u32,
    pub kind: u16,
}

/// All the tokens of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Lexemes {
    pub list: Vec<Lexeme>,
    /// By kind.
    pub names: &'static [&'static str],
}

/// The `end` of a node that has no token, and stands at the start of a parent that has.
const LEADING: u32 = u32::MAX;

impl<'a, R, I: Symbol> Tree<'a, R, I> {
    pub(super) fn new(input: &'a I::Slice, nodes: Nodes, kinds: &'static [R]) -> Self {
        Self { input, nodes, lexemes: None, kinds }
    }

    /// An empty node lies after the token before it, unless that would be outside its parent.
    pub(super) fn with_lexemes(mut self, lexemes: Lexemes) -> Self {
        // In preorder, an earlier node that has the token at a position first is an ancestor.
        let mut latest_start = LEADING;
        for entry in &mut self.nodes.entries {
            if entry.start != entry.end {
                latest_start = entry.start;
            } else if entry.start == latest_start {
                entry.end = LEADING;
            }
        }
        Self { lexemes: Some(lexemes), ..self }
    }

    /// The node of the start rule. It spans the whole input, but for skipped text at its ends.
    pub fn root(&self) -> Node<'_, 'a, R, I> {
        Node { tree: self, index: 0 }
    }
}

impl<'t, 'a, R, I: Symbol> Node<'t, 'a, R, I> {
    fn entry(self) -> &'t Entry {
        &self.tree.nodes.entries[self.index]
    }

    /// The index after its last descendant.
    pub(super) fn after(self) -> usize {
        self.entry().after as usize
    }

    pub(super) fn label(self) -> &'static R {
        &self.tree.kinds[usize::from(self.entry().kind)]
    }

    /// The tokens that it covers, or over characters the bytes.
    pub(super) fn extent(self) -> Range<usize> {
        let range = self.tree.nodes.range(self.index);
        let is_leading = self.tree.lexemes.is_some() && self.entry().end == LEADING;
        if is_leading { range.start..range.start } else { range }
    }

    /// Which rule it is.
    pub fn rule(self) -> R
    where
        R: Copy,
    {
        *self.label()
    }

    /// Which of the rule's alternatives matched, counted from zero.
    ///
    /// ```
    /// automata_runtime::automata! { grammar Answer { Answer = "yes" | "no" | "maybe"; } }
    ///
    /// assert_eq!(Answer::parse("no").unwrap().root().alternative(), 1);
    /// ```
    pub fn alternative(self) -> usize {
        self.entry().alternative as usize
    }

    /// The bytes of the input that it covers.
    pub fn span(self) -> Range<usize> {
        let extent = self.extent();
        let Some(Lexemes { list, .. }) = &self.tree.lexemes else { return extent };
        let start = || list[extent.start].start as usize;
        let end = || list[..extent.end].last().map_or(0, |last| last.end as usize);
        match extent.is_empty() {
            false => start()..end(),
            true if self.entry().end == LEADING => start()..start(),
            true => end()..end(),
        }
    }

    /// The input that it covers: a `&str` or a `&[u8]`.
    pub fn text(self) -> &'a I::Slice
    where
        I::Slice: Index<Range<usize>, Output = I::Slice>,
    {
        &self.tree.input[self.span()]
    }

    /// The nodes directly below it.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// let tree = Data::parse("[a [b c] d]").unwrap();
    /// assert!(tree.root().children().map(|child| child.text()).eq(["a", "[b c]", "d"]));
    /// ```
    pub fn children(self) -> Children<'t, 'a, R, I> {
        Children { tree: self.tree, rest: self.index + 1..self.after() }
    }

    /// The node itself, and all below it.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// let tree = Data::parse("[a [b c] d]").unwrap();
    /// let names = tree.root().descendants().filter(|node| node.rule() == DataRule::Name);
    /// assert!(names.map(|name| name.text()).eq(["a", "b", "c", "d"]));
    /// ```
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
        Self { nodes: self.nodes.clone(), lexemes: self.lexemes.clone(), ..*self }
    }
}

impl<R, I: Symbol> PartialEq for Tree<'_, R, I> {
    fn eq(&self, other: &Self) -> bool {
        self.nodes == other.nodes
            && self.lexemes == other.lexemes
            && self.input.as_ref() == other.input.as_ref()
    }
}

impl<R, I: Symbol> Eq for Tree<'_, R, I> {}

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
