//! Items in the shapes that logos gives them.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut, Range};

use super::{Lex, LexErrorKind, Tokens};

/// An iterator over the items of an [`Unspanned`], to which it derefs, each beside its span.
/// [`Unspanned::spanned`] makes one.
#[must_use = "iterators are lazy"]
pub struct Spanned<'s, T: Lex<'s>, S = Results>(Unspanned<'s, T, S>, PhantomData<S>);

/// An iterator over tokens and errors without their spans, from [`Tokens::unspanned`].
///
/// It derefs to its [`Tokens`], which has the `span()` and the `slice()` of the last item. `S` is
/// the shape of an item: [`Results`] or [`Bare`].
#[must_use = "iterators are lazy"]
pub struct Unspanned<'s, T: Lex<'s>, S = Results>(Tokens<'s, T>, PhantomData<S>);

/// An item is a `Result<Token, Error>`, as since logos 0.13.
#[derive(Debug)]
pub enum Results {}

/// An item is a token, and every error is the variant marked `#[error]`, as before logos 0.13.
///
/// ```
/// use automata_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(like_logos)]
/// enum Token { #[regex("[a-z]+")] Word, #[error] Error }
///
/// assert!(Token::lexer("one?").eq([Token::Word, Token::Error]));
/// ```
#[derive(Debug)]
pub enum Bare {}

/// A token with a variant marked `#[error]`.
pub trait ErrorToken {
    #[doc(hidden)]
    fn error_token() -> Self;
}

/// How an item is made of a token `T` or of an error.
pub trait Shape<T, E> {
    type Item;

    fn of_token(token: T) -> Self::Item;
    fn of_error(kind: LexErrorKind<E>) -> Self::Item;
}

impl<T, E: Default> Shape<T, E> for Results {
    type Item = Result<T, E>;

    #[inline(always)]
    fn of_token(token: T) -> Self::Item {
        Ok(token)
    }

    #[inline]
    fn of_error(kind: LexErrorKind<E>) -> Self::Item {
        match kind {
            LexErrorKind::Custom(error) => Err(error),
            _ => Err(E::default()),
        }
    }
}

impl<T: ErrorToken, E> Shape<T, E> for Bare {
    type Item = T;

    #[inline(always)]
    fn of_token(token: T) -> T {
        token
    }

    #[inline]
    fn of_error(_: LexErrorKind<E>) -> T {
        T::error_token()
    }
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    /// Gives items of the type `Result<Token, Error>`, as a logos lexer does. An error that no
    /// callback made is the `Default` of its type.
    ///
    /// ```
    /// use automata_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error = ())]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// let mut lexer = Token::lex("one?").unspanned();
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.next(), Some(Err(())));
    /// assert_eq!(lexer.slice(), "?");
    /// ```
    #[inline]
    pub fn unspanned(self) -> Unspanned<'s, T>
    where
        T::Error: Default,
    {
        Unspanned::new(self)
    }
}

impl<'s, T: Lex<'s>, S> Unspanned<'s, T, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(tokens: Tokens<'s, T>) -> Self {
        Self(tokens, PhantomData)
    }

    /// [`Tokens::bump`]. Through `DerefMut`, its argument could not be worked out from `self`.
    #[inline]
    pub fn bump(&mut self, length: usize) {
        self.0.bump(length);
    }

    /// Pairs each item with its span, as `spanned` does in logos.
    ///
    /// ```
    /// use automata_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error = ())]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// let items = Token::lex("one?").unspanned().spanned();
    /// assert!(items.eq([(Ok(Token::Word), 0..3), (Err(()), 3..4)]));
    /// ```
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T, S> {
        Spanned(self, PhantomData)
    }
}

impl<'s, T: Lex<'s>, S: Shape<T, T::Error>> Iterator for Unspanned<'s, T, S> {
    type Item = S::Item;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.next() {
            None => None,
            Some(Ok((token, _))) => Some(S::of_token(token)),
            Some(Err(error)) => Some(S::of_error(error.into_kind())),
        }
    }
}

impl<'s, T: Lex<'s>, S: Shape<T, T::Error>> Iterator for Spanned<'s, T, S> {
    type Item = (S::Item, Range<usize>);

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

/// The traits that an iterator passes on from the one inside it.
macro_rules! wraps {
    ($outer:ident, $inner:ty) => {
        impl<'s, T: Lex<'s>, S: Shape<T, T::Error>> core::iter::FusedIterator for $outer<'s, T, S> {}

        impl<'s, T: Lex<'s>, S> Deref for $outer<'s, T, S> {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>, S> DerefMut for $outer<'s, T, S> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s, State: Clone>, S> Clone for $outer<'s, T, S> {
            fn clone(&self) -> Self {
                Self(self.0.clone(), PhantomData)
            }
        }

        impl<'s, T: Lex<'s, State: fmt::Debug, Mode: fmt::Debug>, S> fmt::Debug
            for $outer<'s, T, S>
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($outer)).field(&self.0).finish()
            }
        }
    };
}

wraps!(Unspanned, Tokens<'s, T>);
wraps!(Spanned, Unspanned<'s, T, S>);
