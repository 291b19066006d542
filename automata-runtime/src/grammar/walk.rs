//! The tokens of a node, and folding a tree into a value.

use alloc::vec::{Drain, Vec};
use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::tree::{Node, Tree};
use crate::machine::Symbol;

/// A token that a [`Node`] reads itself, and not through a child. Over characters, it is a stretch
/// of the node that no child covers.
///
/// ```
/// automata_runtime::automata! { grammar Let { skip ' ';  Let = "let" _Name;  _Name = "[a-z]+"; } }
///
/// let tree = Let::parse("let width").unwrap();
/// let name = tree.root().tokens().last().unwrap();
/// assert_eq!((name.text(), name.span()), ("width", 4..9));
/// ```
pub struct Token<'a, I: Symbol = char> {
    pub(super) input: &'a I::Slice,
    start: usize,
    end: usize,
    name: &'static str,
}

/// A child of a [`Node`], or one of its own tokens. [`Node::parts`] has an example.
pub enum Part<'t, 'a, R: 'static, I: Symbol = char> {
    /// A child.
    Node(Node<'t, 'a, R, I>),
    /// A token.
    Token(Token<'a, I>),
}

/// The iterator of [`Node::parts`].
pub struct Parts<'t, 'a, R: 'static, I: Symbol = char> {
    parent: Node<'t, 'a, R, I>,
    /// The index of the next child, if it is below the parent.
    child: usize,
    /// What is left of the parent's extent.
    rest: Range<usize>,
}

/// The iterator of [`Node::tokens`].
pub struct NodeTokens<'t, 'a, R: 'static, I: Symbol = char>(Parts<'t, 'a, R, I>);

/// The values of a node's children in a [fold](Node::fold), from left to right.
#[derive(Debug)]
pub struct Folded<'v, T>(Drain<'v, T>);

impl<'a, I: Symbol> Token<'a, I> {
    /// The bytes of the input that it covers.
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// The input that it covers: a `&str` or a `&[u8]`.
    pub fn text(self) -> &'a I::Slice
    where
        I::Slice: Index<Range<usize>, Output = I::Slice>,
    {
        &self.input[self.span()]
    }

    /// What errors call it, such as `'+'`, `"let"` or `Number`. Over characters it is empty.
    pub fn name(self) -> &'static str {
        self.name
    }
}

impl<'t, 'a, R, I: Symbol> Node<'t, 'a, R, I> {
    /// Its children and its own tokens, in order.
    ///
    /// ```
    /// use automata_runtime::grammar::Part;
    ///
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// let tree = Data::parse("[a [b]]").unwrap();
    /// let shown = tree.root().parts().map(|part| match part {
    ///     Part::Node(child) => format!("{:?}", child.rule()),
    ///     Part::Token(token) => token.text().to_owned(),
    /// });
    /// assert!(shown.eq(["[", "Name", "List", "]"]));
    /// ```
    pub fn parts(self) -> Parts<'t, 'a, R, I> {
        Parts { parent: self, child: self.index + 1, rest: self.extent() }
    }

    /// Its own tokens, such as `(` and `)` but nothing of the child between them.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Data { skip ' ';  List = '[' (List | Name)* ']';  Name = "[a-z]+"; }
    /// }
    ///
    /// let tree = Data::parse("[a [b]]").unwrap();
    /// assert!(tree.root().tokens().map(|token| token.span()).eq([0..1, 6..7]));
    /// ```
    pub fn tokens(self) -> NodeTokens<'t, 'a, R, I> {
        NodeTokens(self.parts())
    }

    /// The text of its first own token: `+` for `Expr '+' Expr`, and `-` for `'-' Expr`.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Sum { skip ' ';  left '+';  Sum = Sum '+' Sum | Number;  Number = "[0-9]+"; }
    /// }
    ///
    /// assert_eq!(Sum::parse("1 + 2").unwrap().root().operator(), Some("+"));
    /// assert_eq!(Sum::parse("1").unwrap().root().operator(), None);
    /// ```
    pub fn operator(self) -> Option<&'a I::Slice>
    where
        I::Slice: Index<Range<usize>, Output = I::Slice>,
    {
        self.tokens().next().map(Token::text)
    }

    /// Makes a value of each node from the values of its children, and gives this node's.
    ///
    /// Nodes come in postorder: from left to right, each after its children. There is no recursion.
    ///
    /// ```
    /// automata_runtime::automata! { grammar Nest { N = '(' N* ')'; } }
    ///
    /// let tree = Nest::parse("(()(()))").unwrap();
    /// let depth: u32 = tree.root().fold(|_, below| 1 + below.max().unwrap_or(0));
    /// assert_eq!(depth, 3);
    /// ```
    pub fn fold<T>(self, mut make: impl FnMut(Self, Folded<'_, T>) -> T) -> T {
        let Ok(value) = self.try_fold(|node, values| Ok::<T, Infallible>(make(node, values)));
        value
    }

    /// As [`fold`](Self::fold), but it stops at the first error.
    ///
    /// ```
    /// automata_runtime::automata! {
    ///     grammar Sum { skip ' ';  left '+';  Sum = Sum '+' Sum | Number;  Number = "[0-9]+"; }
    /// }
    ///
    /// let add = |text| {
    ///     Sum::parse(text).unwrap().root().try_fold(|node, below| match node.rule() {
    ///         SumRule::Number => node.text().parse::<u8>().map(u32::from).map_err(|_| node.span()),
    ///         SumRule::Sum => Ok(below.sum()),
    ///     })
    /// };
    /// assert_eq!(add("200 + 100"), Ok(300));
    /// assert_eq!(add("1 + 256"), Err(4..7));
    /// ```
    ///
    /// # Errors
    ///
    /// The one that `make` gives.
    pub fn try_fold<T, E>(
        self,
        mut make: impl FnMut(Self, Folded<'_, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut values: Vec<T> = Vec::new();
        // The nodes between this one and the current one, each with where its children's values begin.
        let mut open: Vec<(Self, usize)> = Vec::new();
        for node in self.descendants().skip(1) {
            open.push((node, values.len()));
            while let Some((done, first)) = open.pop_if(|(open, _)| open.after() == node.index + 1)
            {
                let value = make(done, Folded(values.drain(first..)))?;
                values.push(value);
            }
        }
        make(self, Folded(values.drain(..)))
    }
}

impl<'a, R, I: Symbol> Tree<'a, R, I> {
    /// The token at the start of an extent that no child covers, and where it ends in the extent.
    pub(super) fn token(&self, extent: Range<usize>) -> (Token<'a, I>, usize) {
        let Range { start, end } = extent;
        let Some(lexemes) = &self.lexemes else {
            return (Token { input: self.input, start, end, name: "" }, end);
        };
        let lexeme = lexemes.list[start];
        let name = lexemes.names[usize::from(lexeme.kind)];
        (
            Token {
                input: self.input,
                start: lexeme.start as usize,
                end: lexeme.end as usize,
                name,
            },
            start + 1,
        )
    }
}

impl<'t, 'a, R, I: Symbol> Iterator for Parts<'t, 'a, R, I> {
    type Item = Part<'t, 'a, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let child =
            (self.child < self.parent.after()).then_some(Node { index: self.child, ..self.parent });
        let own = self.rest.start..child.map_or(self.rest.end, |child| child.extent().start);
        if !own.is_empty() {
            let (token, end) = self.parent.tree.token(own);
            self.rest.start = end;
            return Some(Part::Token(token));
        }
        let child = child?;
        self.child = child.after();
        self.rest.start = child.extent().end;
        Some(Part::Node(child))
    }
}

impl<'a, R, I: Symbol> Iterator for NodeTokens<'_, 'a, R, I> {
    type Item = Token<'a, I>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|part| if let Part::Token(token) = part { Some(token) } else { None })
    }
}

impl<T> Folded<'_, T> {
    /// The next child's value, where the grammar says that there is one.
    ///
    /// # Panics
    ///
    /// If none is left.
    #[track_caller]
    pub fn value(&mut self) -> T {
        self.0.next().expect("the node has no further child")
    }
}

impl<T> Iterator for Folded<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for Folded<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back()
    }
}

impl<T> ExactSizeIterator for Folded<'_, T> {}
impl<T> FusedIterator for Folded<'_, T> {}
impl<R, I: Symbol> FusedIterator for Parts<'_, '_, R, I> {}
impl<R, I: Symbol> FusedIterator for NodeTokens<'_, '_, R, I> {}

impl<I: Symbol> Copy for Token<'_, I> {}

impl<I: Symbol> Clone for Token<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Symbol> Copy for Part<'_, '_, R, I> {}

impl<R, I: Symbol> Clone for Part<'_, '_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Symbol> Clone for Parts<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self { rest: self.rest.clone(), ..*self }
    }
}

impl<R, I: Symbol> Clone for NodeTokens<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I: Symbol> fmt::Debug for Token<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}@{:?}", self.span())
    }
}

/// Its text in quotes.
impl<I: Symbol> fmt::Display for Token<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = &self.input.as_ref()[self.span()];
        match I::IS_CHAR {
            true => write!(f, "{:?}", char::slice_of(text)),
            false => write!(f, "\"{}\"", text.escape_ascii()),
        }
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Part<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
        }
    }
}

impl<R: fmt::Debug, I: Symbol> fmt::Debug for Parts<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<R, I: Symbol> fmt::Debug for NodeTokens<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
