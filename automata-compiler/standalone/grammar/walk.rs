//! The tokens of a node, and folding a tree into a value.

use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// A token that a [`Node`] reads itself, and not through a child. Over characters, it is a stretch
/// of the node that no child covers.
pub struct Token<'a, I: Symbol = char> {
    input: &'a I::Slice,
    start: usize,
    end: usize,
    name: &'static str,
}

/// A child of a [`Node`], or one of its own tokens.
pub enum Part<'t, 'a, R: 'static, I: Symbol = char> {
    /// A child.
    Node(Node<'t, 'a, R, I>),
    /// A token.
    Token(Token<'a, I>),
}

/// The children and the own tokens of a [`Node`], from left to right.
pub struct Parts<'t, 'a, R: 'static, I: Symbol = char> {
    parent: Node<'t, 'a, R, I>,
    /// The index of the next child, if it is below the parent.
    child: usize,
    /// What is left of the parent's extent.
    rest: Range<usize>,
}

/// The own tokens of a [`Node`], from left to right.
pub struct NodeTokens<'t, 'a, R: 'static, I: Symbol = char>(Parts<'t, 'a, R, I>);

/// The values of a node's children in a [fold](Node::fold), from left to right.
#[derive(Debug)]
pub struct Folded<'v, T>(Drain<'v, T>);

impl<'a, I: Symbol> Token<'a, I> {
    /// The bytes of the input that it covers.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// The input that it covers: a `&str` or a `&[u8]`.
    #[must_use]
    pub fn text(self) -> &'a I::Slice {
        &self.input[self.span()]
    }

    /// What errors call it, such as `'+'`, `"let"` or `Number`. Over characters it is empty.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }
}

impl<'t, 'a, R, I: Symbol> Node<'t, 'a, R, I> {
    /// Its children and its own tokens, in order.
    #[must_use]
    pub fn parts(self) -> Parts<'t, 'a, R, I> {
        Parts { parent: self, child: self.index + 1, rest: self.extent() }
    }

    /// Its own tokens, such as `(` and `)` but nothing of the child between them.
    #[must_use]
    pub fn tokens(self) -> NodeTokens<'t, 'a, R, I> {
        NodeTokens(self.parts())
    }

    /// The text of its first own token: `+` for `Expr '+' Expr`, and `-` for `'-' Expr`.
    #[must_use]
    pub fn operator(self) -> Option<&'a I::Slice> {
        self.tokens().next().map(Token::text)
    }

    /// Makes a value of each node from the values of its children, and gives this node's.
    ///
    /// Nodes come in postorder: from left to right, each after its children. There is no recursion.
    pub fn fold<T>(self, mut make: impl FnMut(Self, Folded<'_, T>) -> T) -> T {
        let Ok(value) = self.try_fold(|node, values| Ok::<T, Infallible>(make(node, values)));
        value
    }

    /// As [`fold`](Self::fold), but it stops at the first error.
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
    fn token(&self, extent: Range<usize>) -> (Token<'a, I>, usize) {
        let Range { start, end } = extent;
        let Some(lexemes) = &self.lexemes else {
            return (Token { input: self.input, start, end, name: "" }, end);
        };
        let lexeme = lexemes[start];
        (
            Token { input: self.input, start: lexeme.start, end: lexeme.end, name: lexeme.name },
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

#[allow(clippy::expl_impl_clone_on_copy)]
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
        if <I::Slice as Source>::IS_TEXT {
            return write!(f, "{:?}", self.text());
        }
        write!(f, "\"{}\"", self.text().as_ref().escape_ascii())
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
