//! Why a finite machine gets no code.

use crate::support::budget::OverBudget;
use crate::support::diagnostic::Diagnostic;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    OverBudget(OverBudget),
    TooMany { what: &'static str, limit: usize },
    Nondeterministic { cause: String },
}

impl Refusal {
    pub fn diagnostic(self) -> Diagnostic {
        let error = Diagnostic::error(self.to_string());
        if matches!(self, Self::Nondeterministic { .. }) { error } else { error.past_limit() }
    }

    pub(super) fn unless_within(
        count: usize,
        limit: usize,
        what: &'static str,
    ) -> Result<(), Self> {
        if count <= limit { Ok(()) } else { Err(Self::TooMany { what, limit }) }
    }
}

impl From<OverBudget> for Refusal {
    fn from(cause: OverBudget) -> Self {
        Self::OverBudget(cause)
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::OverBudget(cause) => write!(f, "this machine is too large to build: {cause}"),
            Self::TooMany { what, limit } => write!(
                f,
                "this machine is too large for Rust code: it has more than {limit} {what}"
            ),
            Self::Nondeterministic { cause } => {
                write!(f, "a transducer must be deterministic to become code: {cause}")
            }
        }
    }
}
