//! The one error of the public interface.

use std::fmt;

use super::budget::OverBudget;
use super::diagnostic::{Diagnostic, Severity, attribute};

/// More than this would scroll the first, which matter most, out of sight.
const MOST_SHOWN: usize = 50;

/// Whether the request was refused, or its answer was out of reach.
///
/// [`Error`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source has a fault or is too large, or the operation does not apply to the machine.
    Invalid,
    /// An operation on a loaded machine reached a limit before its answer.
    Limit,
}

/// Why no source was generated, or a machine could not be loaded, or an operation on it failed.
///
/// `Debug` writes what `Display` does, so that `?` and `unwrap` in a build script read well.
///
/// ```
/// use automata_compiler::{ErrorKind, Generator};
///
/// let error = Generator::new().regex("A", "(a").regex("B", "b{2,1}").generate().unwrap_err();
/// assert_eq!((error.kind(), error.diagnostics().len()), (ErrorKind::Invalid, 2));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Whether the request was refused, or its answer was out of reach.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Each fault, and any warnings that came with them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }

    #[cfg(feature = "convert")]
    pub(crate) fn and(mut self, warning: Option<Diagnostic>) -> Self {
        self.diagnostics.extend(warning);
        self
    }

    /// Names the source that every fault is in.
    pub(crate) fn within(mut self, origin: &str, text: &str) -> Self {
        attribute(&mut self.diagnostics, origin, text);
        self
    }

    pub(crate) fn limit(diagnostic: Diagnostic) -> Self {
        Self { kind: ErrorKind::Limit, diagnostics: vec![diagnostic] }
    }
}

#[doc(hidden)]
impl From<Vec<Diagnostic>> for Error {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self { kind: ErrorKind::Invalid, diagnostics }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic].into()
    }
}

#[doc(hidden)]
impl From<OverBudget> for Error {
    fn from(cause: OverBudget) -> Self {
        Self::limit(Diagnostic::error(format!("a limit was reached before the answer: {cause}")))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().take(MOST_SHOWN).enumerate() {
            let separator = if index == 0 { "" } else { "\n" };
            let label = if diagnostic.severity == Severity::Warning { "warning: " } else { "" };
            write!(f, "{separator}{label}{diagnostic}")?;
        }
        match self.diagnostics.len().saturating_sub(MOST_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
