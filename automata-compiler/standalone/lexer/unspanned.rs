//! Items in the two shapes that logos gives them.

use core::ops::Deref;
use core::ops::DerefMut;
use core::ops::Range;

/// An iterator over the items of an [`Unspanned`], to which it derefs, each beside its span.
#[must_use = "iterators are lazy"]
pub struct Spanned<'s, T: Lex<'s>>(Unspanned<'s, T>);

/// An iterator over bare tokens and errors, from [`Tokens::unspanned`].
///
/// It derefs to its [`Tokens`], which has the `span()` and the `slice()` of the last item.
#[must_use = "iterators are lazy"]
pub struct Unspanned<'s, T: Lex<'s>>(pub(crate) Tokens<'s, T>);

// With Unspanned.
impl<'s, T: Lex<'s, Error: Default>> Tokens<'s, T> {
    /// Gives items of the type `Result<Token, Error>`, as a logos lexer does. An error that no
    /// callback made is the `Default` of its type.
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

    #[inline]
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> Deref for Unspanned<'s, T> {
    type Target = Tokens<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Unspanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, State: Clone>> Clone for Unspanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> Deref for Spanned<'s, T> {
    type Target = Unspanned<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, State: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
