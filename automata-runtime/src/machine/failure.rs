//! The errors of a machine whose actions can fail.

use core::fmt::{self, Debug, Display, Formatter};

use super::error::{Error, NoTransition, UnexpectedEnd};

/// An action with a `?` failed. The actions before it have run, and none after it.
///
/// It comes inside a [`StepError`] or a [`FeedError`], which have examples.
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
///
/// ```
/// use automata_runtime::machine::StepError;
///
/// automata_runtime::automata! {
///     mealy Decimal(u8) with Byte {
///         error &'static str;
///         start digits;
///         digits { c @ '0'..='9' => _ / push(c - b'0')? }
///     }
/// }
///
/// struct Byte(u8);
///
/// impl Byte {
///     fn push(&mut self, digit: u8) -> Result<(), &'static str> {
///         self.0 = self.0.checked_mul(10).and_then(|tens| tens.checked_add(digit)).ok_or("too large")?;
///         Ok(())
///     }
/// }
///
/// fn main() {
///     let mut machine = Decimal::new();
///     assert!(matches!(machine.step(&mut Byte(0), b'x'), Err(StepError::NoTransition(_))));
///
///     let Err(StepError::Action(failed)) = machine.step(&mut Byte(25), b'6') else { panic!() };
///     assert_eq!((failed.state, failed.error), (DecimalState::Digits, "too large"));
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepError<S, I, E> {
    /// No arm reads the symbol, or no guard holds.
    NoTransition(NoTransition<S, I>),
    /// The input may not end here.
    UnexpectedEnd(UnexpectedEnd<S>),
    /// An action failed.
    Action(ActionError<S, E>),
}

/// The error of `run` and of a stream, in a machine that has an `error` line.
///
/// ```
/// use automata_runtime::machine::FeedError;
///
/// automata_runtime::automata! {
///     mealy Decimal(u8) with Byte {
///         error &'static str;
///         start digits;
///         digits { c @ '0'..='9' => _ / push(c - b'0')? }
///     }
/// }
///
/// struct Byte(u8);
///
/// impl Byte {
///     fn push(&mut self, digit: u8) -> Result<(), &'static str> {
///         self.0 = self.0.checked_mul(10).and_then(|tens| tens.checked_add(digit)).ok_or("too large")?;
///         Ok(())
///     }
/// }
///
/// fn main() {
///     assert!(matches!(Decimal::run(&mut Byte(0), "2x"), Err(FeedError::Input(_))));
///
///     let error = Decimal::run(&mut Byte(0), "256").unwrap_err();
///     assert_eq!(error.position(), 2);
///     assert!(matches!(error, FeedError::Action { cause, .. } if cause.error == "too large"));
/// }
/// ```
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
