//! What a format gives to be written.

use super::diagram::model::Diagram;
use super::shared::listing::Listing;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::FiniteMachine;
use crate::theory::pushdown::Pushdown;
use crate::theory::syntax::Syntax;
use crate::theory::turing::Turing;

/// The text of a file, or why the format cannot hold the machine.
type Written = Result<String, Diagnostic>;

/// A format's names, and a function for each thing that it can hold. The `&str` is the machine's
/// name.
pub struct Writer {
    /// For `--format`, the usual one first. Each is a file extension too.
    pub names: &'static [&'static str],
    /// A line for the command's help.
    pub summary: &'static str,
    /// The notation, if it holds a finite acceptor as a bare regex.
    pub regex: Option<Syntax>,
    pub finite: Option<fn(&str, &FiniteMachine) -> Written>,
    pub grammar: Option<fn(&str, &Listing<'_>) -> Written>,
    pub pushdown: Option<fn(&str, &Pushdown) -> Written>,
    pub turing: Option<fn(&str, &Turing) -> Written>,
    pub diagram: Option<fn(&Diagram) -> Written>,
}

impl Writer {
    /// One that holds nothing yet.
    pub const fn named(names: &'static [&'static str], summary: &'static str) -> Self {
        Self {
            names,
            summary,
            regex: None,
            finite: None,
            grammar: None,
            pushdown: None,
            turing: None,
            diagram: None,
        }
    }
}
