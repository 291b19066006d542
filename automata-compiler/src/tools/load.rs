//! From the text of a file, or a pattern, to machines.

use super::finite::Automaton;
use super::machine::Body;
use super::{Error, LoadOptions, Machine};
use crate::diagnostic::Diagnostic;
use crate::read::files::{self, Model};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// One for each item of a spec; a file of any other format has just one.
    pub machines: Vec<Machine>,
    /// What was guessed, or looks like a slip.
    pub warnings: Vec<Diagnostic>,
}

impl Machine {
    /// Reads a file, whose format is told from its `text`.
    ///
    /// `file_name` only names a machine that has no name of its own. [`decode`](crate::decode)
    /// gives the text of a file in any encoding.
    ///
    /// # Errors
    /// With each fault of the file, and its place in `text`.
    pub fn load(file_name: &str, text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
        let mut warnings = Vec::new();
        let machines = match files::read(text, options.labels, &mut warnings) {
            Some(model) => {
                let body = match model? {
                    Model::Finite(finite) => {
                        Body::Finite(Automaton::from(finite).narrowed(options)?)
                    }
                };
                vec![Self { name: file_name.to_owned(), body }]
            }
            None => Vec::new(),
        };
        Ok(Loaded { machines, warnings })
    }

    /// The machine that accepts the inputs which `pattern` matches from end to end.
    ///
    /// # Errors
    /// If the pattern is not a regex in [`LoadOptions::syntax`].
    pub fn from_regex(pattern: &str, options: &LoadOptions) -> Result<Self, Error> {
        let automaton = Automaton::from_regex(pattern, options.syntax)?.narrowed(options)?;
        Ok(Self { name: "Pattern".to_owned(), body: Body::Finite(automaton) })
    }
}
