//! What a rule's callback may return.

use core::convert::Infallible;

use super::found::Step;
use super::{Lex, LexErrorKind, Tokens};

/// The result of a callback that decides whether there is a token at all.
///
/// ```
/// use automata_runtime::{Lexer, lexer::{Filter, Tokens}};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token<'a> { #[regex("[a-z]+", unless_short)] Word(&'a str) }
///
/// fn unless_short<'a>(lexer: &mut Tokens<'a, Token<'a>>) -> Filter<&'a str> {
///     if lexer.slice().len() < 3 { Filter::Skip } else { Filter::Emit(lexer.slice()) }
/// }
///
/// assert!(Token::lex("a cat").eq([Ok((Token::Word("cat"), 2..5))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<V, E = Infallible> {
    /// There is a token, with these fields.
    Emit(V),
    /// There is none, as for a skip rule.
    Skip,
    /// There is an error.
    Fail(E),
}

/// The result of a callback, on a variant without fields, whose match gives no token.
///
/// ```
/// use automata_runtime::{Lexer, lexer::Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(state = usize)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
///     #[token("\n", |lexer| { lexer.state += 1; Skip })] Newline,
/// }
///
/// let mut tokens = Token::lex("\n\nword");
/// assert_eq!(tokens.next(), Some(Ok((Token::Word, 2..6))));
/// assert_eq!(tokens.state, 2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// The callback that always skips, as `logos::skip` does.
///
/// Written with its whole path, `automata_runtime::lexer::skip`, it is as fast as a skip rule.
///
/// ```
/// #[derive(automata_runtime::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token(" ", automata_runtime::lexer::skip)] Space,
///     #[token("x")] X,
/// }
///
/// assert!(Token::lex(" x ").eq([Ok((Token::X, 1..2))]));
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Tokens<'s, T>) -> Skip {
    Skip
}

/// What a callback may return for a variant whose fields are `V`, in a lexer whose error is `E`.
///
/// `V` is `()` for no fields, the field's type for one, and a tuple for several.
///
/// | Returned | Meaning |
/// |---|---|
/// | `V` | A token |
/// | `Option<V>` | A token, or [`LexErrorKind::InvalidValue`] |
/// | `Result<V, impl Into<E>>` | A token, or [`LexErrorKind::Custom`] |
/// | [`Filter<V, E>`] | A token, nothing, or [`LexErrorKind::Custom`] |
///
/// Callbacks may return more than this trait covers. Where `V` is `()`, a `bool`, a [`Skip`] or a
/// whole token may stand in its place. A `Filter` may have any error that converts to `E`, or none.
/// An error of `()` that does not convert is [`LexErrorKind::InvalidValue`].
///
/// ```
/// use automata_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("0x[0-9a-f]+", |lexer| u8::from_str_radix(&lexer.slice()[2..], 16).ok())] Byte(u8),
/// }
///
/// assert_eq!(Token::lex("0xff").next(), Some(Ok((Token::Byte(255), 0..4))));
/// assert!(Token::lex("0x100").next().unwrap().is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{V}`",
    note = "return that, or an `Option`, a `Result` or a `Filter` of it",
    note = "to fail with an error of your own, name its type in `#[lexer(error = ...)]`"
)]
pub trait Outcome<V, E> {
    #[doc(hidden)]
    fn into_step(self) -> Step<V, E>;
}

impl<V, E> Outcome<V, E> for V {
    #[inline]
    fn into_step(self) -> Step<V, E> {
        Ok(Some(self))
    }
}

impl<V, E> Outcome<V, E> for Option<V> {
    #[inline]
    fn into_step(self) -> Step<V, E> {
        self.map(Some).ok_or(LexErrorKind::InvalidValue)
    }
}

impl<V, E, F: Into<E>> Outcome<V, E> for Result<V, F> {
    #[inline]
    fn into_step(self) -> Step<V, E> {
        self.map(Some).map_err(|error| LexErrorKind::Custom(error.into()))
    }
}

impl<V, E> Outcome<V, E> for Filter<V, E> {
    #[inline]
    fn into_step(self) -> Step<V, E> {
        match self {
            Self::Emit(fields) => Ok(Some(fields)),
            Self::Skip => Ok(None),
            Self::Fail(error) => Err(LexErrorKind::Custom(error)),
        }
    }
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum ModeChange<M> {
    Push(M),
    Pop,
    Switch(M),
}

/// Changes the mode as a rule says, unless its callback is to be called again.
#[doc(hidden)]
#[inline(always)]
pub fn change_mode<'s, T: Lex<'s>>(
    lexer: &mut Tokens<'s, T>,
    change: ModeChange<T::Mode>,
) -> Result<(), LexErrorKind<T::Error>> {
    if lexer.progress.is_waiting {
        return Ok(());
    }
    match change {
        ModeChange::Push(mode) => lexer.push_mode(mode)?,
        ModeChange::Pop => _ = lexer.pop_mode().ok_or(LexErrorKind::UnopenedMode)?,
        ModeChange::Switch(mode) => lexer.switch_mode(mode),
    }
    Ok(())
}
