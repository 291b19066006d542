//! What generated code and the table report of the next token.

use super::error::LexErrorKind;

/// What a rule's action comes to: a token, nothing, or an error.
pub type Step<T, E> = Result<Option<T>, LexErrorKind<E>>;

/// What stands at `start..end`.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub kind: Kind,
    /// Which variant or action, from 1.
    pub outcome: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A variant without fields, and nothing more to do.
    Plain,
    Action,
    /// The table must decide what is at `start`.
    Unsure,
    /// No rule matches at `start`, which may be the end of the input.
    Unmatched,
}

#[inline(always)]
pub const fn unmatched(start: usize) -> Found {
    Found { kind: Kind::Unmatched, outcome: 0, start, end: start }
}

impl Found {
    #[inline(always)]
    pub const fn plain(outcome: usize, start: usize, end: usize) -> Self {
        Self { kind: Kind::Plain, outcome, start, end }
    }

    #[inline(always)]
    pub const fn action(outcome: usize, start: usize, end: usize) -> Self {
        Self { kind: Kind::Action, outcome, start, end }
    }

    /// Outcomes up to `last_plain` are variants.
    #[inline(always)]
    pub const fn either(outcome: usize, last_plain: usize, start: usize, end: usize) -> Self {
        let kind = if outcome <= last_plain { Kind::Plain } else { Kind::Action };
        Self { kind, outcome, start, end }
    }

    #[inline(always)]
    pub const fn unsure(start: usize) -> Self {
        Self { kind: Kind::Unsure, outcome: 0, start, end: start }
    }
}
