//! Why a machine stopped.

use core::any::type_name;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Formatter, Write};

/// The error of `step`. The machine is as it was before the step.
///
/// ```
/// automata_runtime::automata! {
///     dfa Pairs { start even;  accept even;  even { 'a' => odd }  odd { 'b' => even } }
/// }
///
/// let error = Pairs::new().step('b').unwrap_err();
/// assert_eq!((error.state, error.symbol), (PairsState::Even, 'b'));
/// assert_eq!(error.to_string(), "state Even has no transition for 'b'");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NoTransition<S, I> {
    /// The state that has no transition for the symbol.
    pub state: S,
    /// The symbol that was refused.
    pub symbol: I,
}

/// The error of a transducer's `finish`: its `accept` line does not list the state.
///
/// ```
/// automata_runtime::automata! {
///     mealy Unescape -> str {
///         start plain;
///         accept plain;
///         plain   { '%' => escaped, c @ _ => _ / c }
///         escaped { c @ _ => plain / c }
///     }
/// }
///
/// let mut machine = Unescape::new();
/// machine.step('%').unwrap();
/// assert_eq!(machine.finish().unwrap_err().state, UnescapeState::Escaped);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnexpectedEnd<S> {
    /// The state in which the input ended.
    pub state: S,
}

/// The error of a run over many symbols.
///
/// ```
/// use automata_runtime::machine::ErrorKind;
///
/// automata_runtime::automata! {
///     dfa Pairs { start even;  accept even;  even { 'a' => odd }  odd { 'b' => even } }
/// }
///
/// let error = Pairs::stream().feed("abaa").unwrap_err();
/// assert_eq!(error.kind(), &ErrorKind::NoTransition('a'));
/// assert_eq!((error.state(), error.position()), (&PairsState::Odd, 3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error<S, I> {
    pub(super) kind: ErrorKind<I>,
    pub(super) state: S,
    pub(super) position: usize,
}

impl<S, I> Error<S, I> {
    /// What went wrong.
    pub const fn kind(&self) -> &ErrorKind<I> {
        &self.kind
    }

    /// What went wrong, with a refused symbol by value.
    pub fn into_kind(self) -> ErrorKind<I> {
        self.kind
    }

    /// The state that the machine had reached.
    ///
    /// Streams and `translate` run the minimal machine, so of several states that behave alike
    /// they name the one that was declared first.
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// How much input came before: symbols in `transduce`, and bytes everywhere else.
    pub const fn position(&self) -> usize {
        self.position
    }
}

/// What went wrong in an [`Error`], which has an example.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<I> {
    /// The state has no transition for this symbol.
    NoTransition(I),
    /// A machine that reads characters was fed bytes that are not UTF-8, or are cut short.
    InvalidUtf8,
    /// The input may not end in this state.
    UnexpectedEnd,
    /// An action failed in an earlier call, which gave its error.
    ActionFailed,
}

/// The error of parsing a generated enum: no state or symbol has that name.
///
/// ```
/// automata_runtime::automata! {
///     dfa Pairs { start even;  accept even;  even { 'a' => odd }  odd { 'b' => even } }
/// }
///
/// assert_eq!("odd".parse(), Ok(PairsState::Odd));
/// assert_eq!("od".parse::<PairsState>().unwrap_err().to_string(), "no `PairsState` has that name");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnknownName {
    of_type: &'static str,
}

impl UnknownName {
    #[doc(hidden)]
    pub const fn new(of_type: &'static str) -> Self {
        Self { of_type }
    }
}

impl<S, I> From<Infallible> for NoTransition<S, I> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// A symbol as a spec writes it: a byte is `b'b'`, not `98`.
struct Shown<'a, I>(&'a I);

impl<I: Debug> Debug for Shown<'_, I> {
    /// `I` may borrow, which rules out `Any`. So a byte is known by its type's name, and is read
    /// back from its digits.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        struct Digits(u8);
        impl Write for Digits {
            fn write_str(&mut self, digits: &str) -> fmt::Result {
                self.0 = digits.bytes().fold(self.0, |value, digit| value * 10 + (digit - b'0'));
                Ok(())
            }
        }
        if type_name::<I>() != type_name::<u8>() {
            return self.0.fmt(f);
        }
        let mut byte = Digits(0);
        write!(byte, "{:?}", self.0)?;
        write!(f, "b'{}'", byte.0.escape_ascii())
    }
}

impl<S: Debug, I: Debug> Debug for NoTransition<S, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("NoTransition");
        fields.field("state", &self.state).field("symbol", &Shown(&self.symbol)).finish()
    }
}

impl<I: Debug> Debug for ErrorKind<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoTransition(symbol) => {
                f.debug_tuple("NoTransition").field(&Shown(symbol)).finish()
            }
            Self::InvalidUtf8 => f.write_str("InvalidUtf8"),
            Self::UnexpectedEnd => f.write_str("UnexpectedEnd"),
            Self::ActionFailed => f.write_str("ActionFailed"),
        }
    }
}

impl<S: Debug, I: Debug> Display for NoTransition<S, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "state {:?} has no transition for {:?}", self.state, Shown(&self.symbol))
    }
}

impl<S: Debug> Display for UnexpectedEnd<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the input may not end in state {:?}", self.state)
    }
}

impl<S: Debug, I: Debug> Display for Error<S, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let state = &self.state;
        match &self.kind {
            ErrorKind::NoTransition(symbol) => {
                Display::fmt(&NoTransition { state, symbol: Shown(symbol) }, f)
            }
            ErrorKind::InvalidUtf8 => f.write_str("the input is not valid UTF-8"),
            ErrorKind::ActionFailed => f.write_str("an action has failed"),
            ErrorKind::UnexpectedEnd => Display::fmt(&UnexpectedEnd { state }, f),
        }?;
        write!(f, " at position {}", self.position)
    }
}

impl Display for UnknownName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "no `{}` has that name", self.of_type)
    }
}

impl<S: Debug, I: Debug> core::error::Error for NoTransition<S, I> {}
impl<S: Debug> core::error::Error for UnexpectedEnd<S> {}
impl<S: Debug, I: Debug> core::error::Error for Error<S, I> {}
impl core::error::Error for UnknownName {}
