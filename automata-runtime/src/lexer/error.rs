//! What a lexer gives in place of a token.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// A span of input that is no token. Lexing goes on after it.
///
/// `E` is what the lexer's callbacks fail with.
///
/// ```
/// use automata_runtime::{Lexer, lexer::LexErrorKind};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token { #[regex("[0-9]+")] Byte(u8) }
///
/// let errors: Vec<_> = Token::lex("1 ? 256").filter_map(Result::err).collect();
/// assert_eq!(errors[0].to_string(), "no token matches from '?' at bytes 2..3");
/// assert_eq!((errors[1].kind(), errors[1].span()), (&LexErrorKind::InvalidValue, 4..7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError<E = Infallible> {
    span: Range<usize>,
    kind: LexErrorKind<E>,
}

/// The kinds of [`LexError`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// An error lies over a token in an item. With a tag of one byte, the optimiser moves every token's
// fields in parts as small as that, and each later load of a whole field stalls.
#[repr(usize)]
pub enum LexErrorKind<E = Infallible> {
    /// No rule matches from this character on.
    UnexpectedChar(char),
    /// No rule matches from this byte on, in a lexer of bytes.
    UnexpectedByte(u8),
    /// The text is not a value of its field's type, or a callback returned `None`, `false` or
    /// `Err(())`.
    InvalidValue,
    /// A callback failed.
    Custom(E),
    /// A rule would leave a mode, but none was entered.
    UnopenedMode,
    /// The input ends in a mode that was entered and never left.
    UnclosedMode,
    /// Modes are nested more than 64 deep, and the `alloc` feature is off.
    ModesTooDeep,
    /// A stream would have to hold more than its limit for the token that starts here. It has
    /// stopped, and each later chunk gives this error alone.
    #[non_exhaustive]
    PendingTooLong {
        /// The limit, in bytes.
        limit: usize,
    },
}

impl<F> LexErrorKind<F> {
    #[inline]
    pub(super) fn map_custom<E>(self, map: impl FnOnce(F) -> LexErrorKind<E>) -> LexErrorKind<E> {
        match self {
            Self::Custom(error) => map(error),
            Self::UnexpectedChar(found) => LexErrorKind::UnexpectedChar(found),
            Self::UnexpectedByte(found) => LexErrorKind::UnexpectedByte(found),
            Self::InvalidValue => LexErrorKind::InvalidValue,
            Self::UnopenedMode => LexErrorKind::UnopenedMode,
            Self::UnclosedMode => LexErrorKind::UnclosedMode,
            Self::ModesTooDeep => LexErrorKind::ModesTooDeep,
            Self::PendingTooLong { limit } => LexErrorKind::PendingTooLong { limit },
        }
    }
}

impl<E> LexError<E> {
    pub(super) fn new(kind: LexErrorKind<E>, span: Range<usize>) -> Self {
        Self { span, kind }
    }

    /// Where it is in the input, in bytes. In text, it never splits a character.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> &LexErrorKind<E> {
        &self.kind
    }

    /// What went wrong, with a callback's error by value.
    pub fn into_kind(self) -> LexErrorKind<E> {
        self.kind
    }
}

impl<E: fmt::Display> fmt::Display for LexErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnexpectedChar(found) => write!(f, "no token matches from {found:?}"),
            Self::UnexpectedByte(found) => write!(f, "no token matches from byte {found:#04x}"),
            Self::InvalidValue => f.write_str("the token's text is not a valid value"),
            Self::Custom(error) => error.fmt(f),
            Self::UnopenedMode => f.write_str("nothing is open for this token to close"),
            Self::UnclosedMode => f.write_str("the input ends before all that it opens is closed"),
            Self::ModesTooDeep => f.write_str("the input is nested too deeply"),
            Self::PendingTooLong { limit } => {
                write!(f, "the possible token is longer than the limit of {limit} bytes")
            }
        }
    }
}

impl<E: fmt::Display> fmt::Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.kind, self.span)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for LexError<E> {}
