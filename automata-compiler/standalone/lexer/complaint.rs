//! A lexer's errors, as a parser reports them.

use core::convert::Infallible;
use core::fmt;

/// The error of a callback. `(&Complaint(error)).describe()` serves every type of it.
pub(crate) struct Complaint<'a, E>(pub(crate) &'a E);

/// For an error that can be shown.
pub(crate) trait Describe {
    fn describe(&self) -> Option<String>;
}

impl<E: fmt::Display> Describe for Complaint<'_, E> {
    fn describe(&self) -> Option<String> {
        Some(alloc::format!("{}", self.0))
    }
}

/// A method call comes to this only where [`Describe`] does not apply.
pub(crate) trait DescribeMute {
    fn describe(&self) -> Option<String> {
        None
    }
}

impl<E> DescribeMute for &Complaint<'_, E> {}

/// `None` where it helps more to say what was expected.
pub(crate) fn complaint<E>(
    error: &LexError<E>,
    describe: fn(&E) -> Option<String>,
) -> Option<String> {
    let plain: LexErrorKind<Infallible> = match error.kind() {
        LexErrorKind::UnexpectedChar(_) | LexErrorKind::UnexpectedByte(_) => return None,
        LexErrorKind::Custom(error) => match describe(error) {
            Some(words) => return Some(words),
            None => LexErrorKind::InvalidValue,
        },
        LexErrorKind::UnopenedMode => LexErrorKind::UnopenedMode,
        LexErrorKind::UnclosedMode => LexErrorKind::UnclosedMode,
        _ => LexErrorKind::InvalidValue,
    };
    Some(alloc::format!("{plain}"))
}
