//! What a rule's callback may return.

use core::convert::Infallible;
use core::marker::PhantomData;

/// The result of a callback that decides whether there is a token at all.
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// The callback that always skips.
#[must_use]
pub fn skip<'s, T: Lex<'s>>(_: &mut Tokens<'s, T>) -> Skip {
    Skip
}

/// What a callback may return for a variant whose fields are `V`, in a lexer whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{V}`",
    note = "return that, or an `Option`, a `Result` or a `Filter` of it",
    note = "to fail with an error of your own, name its type in the setting `error`"
)]
pub(crate) trait Outcome<V, E> {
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

/// What a callback returned for a variant of `T` with the fields `V`, in a lexer whose error is `E`.
///
/// One trait cannot take all that a callback may return, since its impls would overlap. So `split`
/// and `settle` are each several methods, and Rust picks the first whose bounds can hold.
pub(crate) struct Returned<R, V, T, E> {
    value: R,
    types: PhantomData<(V, T, E)>,
}

/// A step whose error `F` has yet to become the lexer's `E`.
pub(crate) struct Split<T, F, E> {
    step: Step<T, F>,
    error: PhantomData<E>,
}

/// Runs a callback. Its bound is what gives a closure the type of its parameter.
#[inline(always)]
pub(crate) fn call<'s, T: Lex<'s>, V, R>(
    lexer: &mut Tokens<'s, T>,
    callback: impl FnOnce(&mut Tokens<'s, T>) -> R,
) -> Returned<R, V, T, T::Error> {
    Returned { value: callback(lexer), types: PhantomData }
}

/// Runs the callback that makes a lexer's errors, for the kinds that have no cause of their own.
#[inline]
pub(crate) fn explain<'s, T: Lex<'s>, F: Into<T::Error>>(
    lexer: &mut Tokens<'s, T>,
    kind: LexErrorKind<T::Error>,
    callback: impl FnOnce(&mut Tokens<'s, T>) -> F,
) -> LexErrorKind<T::Error> {
    match kind {
        LexErrorKind::UnexpectedChar(_)
        | LexErrorKind::UnexpectedByte(_)
        | LexErrorKind::InvalidValue => LexErrorKind::Custom(callback(lexer).into()),
        other => other,
    }
}

impl<R: Outcome<V, E>, V, T, E> Returned<R, V, T, E> {
    #[inline(always)]
    pub(crate) fn split(self, token: impl FnOnce(V) -> Option<T>) -> Split<T, E, E> {
        Split::new(match self.value.into_step() {
            Ok(Some(fields)) => Ok(token(fields)),
            Ok(None) => Ok(None),
            Err(kind) => Err(kind),
        })
    }
}

/// `split`, for what is no [`Outcome`].
pub(crate) trait SplitOther<R, V, T, E> {
    fn split<Mark>(self, token: impl FnOnce(V) -> Option<T>) -> Split<T, R::Failure, E>
    where
        R: Wrapper<V, T, Mark>;
}

impl<R, V, T, E> SplitOther<R, V, T, E> for Returned<R, V, T, E> {
    #[inline(always)]
    fn split<Mark>(self, token: impl FnOnce(V) -> Option<T>) -> Split<T, R::Failure, E>
    where
        R: Wrapper<V, T, Mark>,
    {
        Split::new(self.value.open(token))
    }
}

/// Marks that keep the impls of [`Takes`] and [`Wrapper`] from overlapping. They are inferred.
pub(crate) enum AsFields {}

pub(crate) enum AsToken {}

pub(crate) enum AsVerdict {}

pub(crate) struct Bare<Mark>(Mark);

pub(crate) struct Wrapped<Mark>(Mark);

/// The fields of a variant of `T`, for which a callback may give an `X`.
///
/// `X` is a parameter, and not `Self`, because rustc infers a parameter from the only impl that fits.
#[diagnostic::on_unimplemented(
    message = "this callback gives `{X}`, but its variant needs `{Self}`",
    note = "return that, or an `Option`, a `Result` or a `Filter` of it",
    note = "a variant without fields also takes a `bool`, a `Skip` or a whole token"
)]
pub(crate) trait Takes<X, T, Mark>: Sized {
    fn step<F>(value: X, token: impl FnOnce(Self) -> Option<T>) -> Step<T, F>;
}

impl<V, T> Takes<V, T, AsFields> for V {
    #[inline(always)]
    fn step<F>(fields: V, token: impl FnOnce(V) -> Option<T>) -> Step<T, F> {
        Ok(token(fields))
    }
}

impl<T> Takes<T, T, AsToken> for () {
    #[inline(always)]
    fn step<F>(whole: T, _: impl FnOnce(()) -> Option<T>) -> Step<T, F> {
        Ok(Some(whole))
    }
}

impl<T> Takes<bool, T, AsVerdict> for () {
    #[inline(always)]
    fn step<F>(is_token: bool, token: impl FnOnce(()) -> Option<T>) -> Step<T, F> {
        if is_token {
            Ok(token(()))
        } else {
            Err(LexErrorKind::InvalidValue)
        }
    }
}

impl<T> Takes<Skip, T, AsVerdict> for () {
    #[inline(always)]
    fn step<F>(_: Skip, _: impl FnOnce(()) -> Option<T>) -> Step<T, F> {
        Ok(None)
    }
}

/// What `V` [takes](Takes), bare or in an `Option`, a `Result` or a `Filter`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{V}`",
    note = "return that, or an `Option`, a `Result` or a `Filter` of it",
    note = "a variant without fields also takes a `bool`, a `Skip` or a whole token"
)]
pub(crate) trait Wrapper<V, T, Mark> {
    type Failure;

    fn open(self, token: impl FnOnce(V) -> Option<T>) -> Step<T, Self::Failure>;
}

impl<X, V: Takes<X, T, Mark>, T, Mark> Wrapper<V, T, Bare<Mark>> for X {
    type Failure = Infallible;

    #[inline(always)]
    fn open(self, token: impl FnOnce(V) -> Option<T>) -> Step<T, Infallible> {
        V::step(self, token)
    }
}

impl<X, V: Takes<X, T, Mark>, T, Mark> Wrapper<V, T, Wrapped<Mark>> for Option<X> {
    type Failure = Infallible;

    #[inline(always)]
    fn open(self, token: impl FnOnce(V) -> Option<T>) -> Step<T, Infallible> {
        V::step(self.ok_or(LexErrorKind::InvalidValue)?, token)
    }
}

impl<X, F, V: Takes<X, T, Mark>, T, Mark> Wrapper<V, T, Wrapped<Mark>> for Result<X, F> {
    type Failure = F;

    #[inline(always)]
    fn open(self, token: impl FnOnce(V) -> Option<T>) -> Step<T, F> {
        V::step(self.map_err(LexErrorKind::Custom)?, token)
    }
}

impl<X, F, V: Takes<X, T, Mark>, T, Mark> Wrapper<V, T, Wrapped<Mark>> for Filter<X, F> {
    type Failure = F;

    #[inline(always)]
    fn open(self, token: impl FnOnce(V) -> Option<T>) -> Step<T, F> {
        match self {
            Self::Emit(value) => V::step(value, token),
            Self::Skip => Ok(None),
            Self::Fail(error) => Err(LexErrorKind::Custom(error)),
        }
    }
}

impl<T, F, E> Split<T, F, E> {
    #[inline(always)]
    fn new(step: Step<T, F>) -> Self {
        Self { step, error: PhantomData }
    }
}

impl<T, Same> Split<T, Same, Same> {
    #[inline(always)]
    pub(crate) fn settle(self) -> Step<T, Same> {
        self.step
    }
}

/// `settle`, for an error that converts to the lexer's.
pub(crate) trait SettleInto<T, E> {
    fn settle(self) -> Step<T, E>;
}

impl<T, F: Into<E>, E> SettleInto<T, E> for Split<T, F, E> {
    #[inline(always)]
    fn settle(self) -> Step<T, E> {
        self.step.map_err(|kind| kind.map_custom(|error| LexErrorKind::Custom(error.into())))
    }
}

/// An error that says nothing, and so suits any lexer.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, which does not convert to the lexer's error",
    note = "name a type in the setting `error` that has `From<{Self}>`, or fail with `()`"
)]
pub(crate) trait Mute {}

impl Mute for () {}

impl Mute for Infallible {}

/// `settle`, for any other error.
pub(crate) trait SettleMute<T, F, E> {
    fn settle(&mut self) -> Step<T, E>
    where
        F: Mute;
}

impl<T, F, E> SettleMute<T, F, E> for Split<T, F, E> {
    #[inline(always)]
    fn settle(&mut self) -> Step<T, E>
    where
        F: Mute,
    {
        let step = core::mem::replace(&mut self.step, Ok(None));
        step.map_err(|kind| kind.map_custom(|_| LexErrorKind::InvalidValue))
    }
}
