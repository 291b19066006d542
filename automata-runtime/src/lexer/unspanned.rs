//! Items in the two shapes that logos gives them.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use super::{Lex, LexErrorKind, Tokens};

/// An iterator over the items of an [`Unspanned`], to which it derefs, each beside its span.
#[must_use = "iterators are lazy"]
pub struct Spanned<'s, T: Lex<'s>>(Unspanned<'s, T>);

/// An iterator over bare tokens and errors, from [`Tokens::unspanned`].
///
/// It derefs to its [`Tokens`], which has the `span()` and the `slice()` of the last item.
#[must_use = "iterators are lazy"]
pub struct Unspanned<'s, T: Lex<'s>>(Tokens<'s, T>);

impl<'s, T: Lex<'s, Error: Default>> Tokens<'s, T> {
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
    pub fn unspanned(self) -> Unspanned<'s, T> {
        Unspanned(self)
    }
}

impl<'s, T: Lex<'s>> Unspanned<'s, T> {
    /// [`Tokens::bump`]. Through `DerefMut`, its argument could not be worked out from `self`.
    #[inline]
    pub fn bump(&mut self, length: usize) {
        self.0.bump(length);
    }

    /// Pairs each item with its span, as `spanned` does in logos.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }
}

impl<'s, T: Lex<'s, Error: Default>> Iterator for Unspanned<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.next() {
            None => None,
            Some(Ok((token, _))) => Some(Ok(token)),
            Some(Err(error)) => Some(Err(match error.into_kind() {
                LexErrorKind::Custom(error) => error,
                _ => T::Error::default(),
            })),
        }
    }
}

impl<'s, T: Lex<'s, Error: Default>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

/// The traits that an iterator passes on from the one inside it.
macro_rules! wraps {
    ($outer:ident, $inner:ident) => {
        impl<'s, T: Lex<'s, Error: Default>> core::iter::FusedIterator for $outer<'s, T> {}

        impl<'s, T: Lex<'s>> Deref for $outer<'s, T> {
            type Target = $inner<'s, T>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $outer<'s, T> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s, State: Clone>> Clone for $outer<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s, State: fmt::Debug, Mode: fmt::Debug>> fmt::Debug for $outer<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($outer)).field(&self.0).finish()
            }
        }
    };
}

wraps!(Unspanned, Tokens);
wraps!(Spanned, Unspanned);
