//! Why a machine stopped.

use core::any::type_name;
use core::convert::Infallible;
use core::fmt;
use core::fmt::Debug;
use core::fmt::Display;
use core::fmt::Formatter;

/// The error of `step`. The machine is as it was before the step.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NoTransition<S, I> {
    /// The state that has no transition for the symbol.
    pub state: S,
    /// The symbol that was refused.
    pub symbol: I,
}

/// The error of a transducer's `finish`: its `accept` line does not list the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnexpectedEnd<S> {
    /// The state in which the input ended.
    pub state: S,
}

/// The error of a run over many symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error<S, I> {
    kind: ErrorKind<I>,
    state: S,
    position: usize,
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
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// How much input came before: symbols in `transduce`, and bytes everywhere else.
    pub const fn position(&self) -> usize {
        self.position
    }
}

/// What went wrong in an [`Error`].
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnknownName {
    of_type: &'static str,
}

impl UnknownName {
    pub(crate) const fn new(of_type: &'static str) -> Self {
        Self { of_type }
    }
}

// With transduce.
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
        impl fmt::Write for Digits {
            fn write_str(&mut self, digits: &str) -> fmt::Result {
                self.0 = digits.bytes().fold(self.0, |value, digit| value * 10 + (digit - b'0'));
                Ok(())
            }
        }
        if type_name::<I>() != type_name::<u8>() {
            return self.0.fmt(f);
        }
        let mut byte = Digits(0);
        fmt::write(&mut byte, format_args!("{:?}", self.0))?;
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

/// An action with a `?` failed. The actions before it have run, and none after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ActionError<S, E> {
    /// The state from which the transition began.
    pub state: S,
    /// The call, as the spec has it.
    pub action: &'static str,
    /// What the action returned.
    pub error: E,
}

/// The error of `step` and `finish`, in a machine that has an `error` line. The machine is in the
/// state that it was in before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepError<S, I, E> {
    /// No arm reads the symbol, or no guard holds.
    NoTransition(NoTransition<S, I>),
    /// The input may not end here.
    UnexpectedEnd(UnexpectedEnd<S>),
    /// An action failed.
    Action(ActionError<S, E>),
}

impl<S, I, E> StepError<S, I, E> {
    /// The state that the machine is in.
    pub const fn state(&self) -> &S {
        match self {
            Self::NoTransition(error) => &error.state,
            Self::UnexpectedEnd(error) => &error.state,
            Self::Action(error) => &error.state,
        }
    }
}

/// The error of `run` and of a stream, in a machine that has an `error` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FeedError<S, I, E> {
    /// The machine refused the input.
    Input(Error<S, I>),
    /// An action failed.
    Action {
        /// The bytes of input before what the arm read, or before the slice of it that was handed over.
        position: usize,
        /// Which action, and why.
        cause: ActionError<S, E>,
    },
}

impl<S, I, E> FeedError<S, I, E> {
    /// The state that the machine had reached.
    pub const fn state(&self) -> &S {
        match self {
            Self::Input(error) => error.state(),
            Self::Action { cause, .. } => &cause.state,
        }
    }

    /// How many bytes of input came before.
    pub const fn position(&self) -> usize {
        match self {
            Self::Input(error) => error.position(),
            Self::Action { position, .. } => *position,
        }
    }
}

impl<S: Debug, E: Display> Display for ActionError<S, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` failed in state {:?}: {}", self.action, self.state, self.error)
    }
}

impl<S: Debug, I: Debug, E: Display> Display for StepError<S, I, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoTransition(error) => Display::fmt(error, f),
            Self::UnexpectedEnd(error) => Display::fmt(error, f),
            Self::Action(error) => Display::fmt(error, f),
        }
    }
}

impl<S: Debug, I: Debug, E: Display> Display for FeedError<S, I, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => Display::fmt(error, f),
            Self::Action { position, cause: ActionError { state, action, error } } => {
                write!(f, "`{action}` failed in state {state:?} at position {position}: {error}")
            }
        }
    }
}

impl<S: Debug, E: Debug + Display> core::error::Error for ActionError<S, E> {}
impl<S: Debug, I: Debug, E: Debug + Display> core::error::Error for StepError<S, I, E> {}
impl<S: Debug, I: Debug, E: Debug + Display> core::error::Error for FeedError<S, I, E> {}
