//! The faults of one item, so that all of them can be reported at once.

use super::cursor::Parsed;
use crate::support::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Findings {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The warnings that `#[allow(conflicts)]` turns off.
    pub conflicts: Vec<Diagnostic>,
}

impl Findings {
    const MOST: usize = 100;

    pub fn keep<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Whether there are so many errors that reading on is no help.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= Self::MOST
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < Self::MOST {
            self.warnings.push(warning);
        }
    }
}
