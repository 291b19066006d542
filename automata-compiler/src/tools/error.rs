//! Why a tool has no result.

use std::fmt;

use crate::diagnostic::Diagnostic;
use crate::theory::budget::OverBudget;

/// Whether the request was wrong, or only too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source has a fault, or the operation does not apply to the machine.
    Invalid,
    /// A limit was reached before the answer was.
    Limit,
}

/// Why a [`Machine`](super::Machine) could not be loaded, or an operation on it failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Whether the request was wrong, or only too large.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Each fault. Places are in the text that was being loaded.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }

    pub(crate) fn limit(diagnostic: Diagnostic) -> Self {
        Self { kind: ErrorKind::Limit, diagnostics: vec![diagnostic] }
    }
}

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
        let messages: Vec<String> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for Error {}
