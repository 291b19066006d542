//! From the text of a file, or a pattern, to machines.

use syn::ext::IdentExt;

use super::finite::Automaton;
use super::lexer::Lexer;
use super::machine::Body;
use super::{Error, Format, LoadOptions, Machine, beyond};
use crate::compile::name_for_file;
use crate::diagnostic::Diagnostic;
use crate::read::beyond::{compact, doubt};
use crate::read::files::{self, Model};
use crate::read::spec::{self, Item, Spec};
use crate::theory::beyond::Beyond;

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
        let Some(model) = files::read(text, options.labels, &mut warnings) else {
            return load_spec(text, options);
        };
        let body = match model? {
            Model::Finite(finite) => Body::Finite(Automaton::from(finite).narrowed(options)?),
            Model::Beyond(machine) => {
                let model = beyond::Model::load(*machine, Format::Textbook, options);
                warnings.extend(doubt(model.machine()));
                Body::Beyond(model.into())
            }
        };
        Ok(Loaded {
            machines: vec![Self { name: name_for_file(file_name.as_ref()).to_string(), body }],
            warnings,
        })
    }

    /// The Turing machine that `notation` gives in the compact form `1RB1LB_1LA1RZ`.
    ///
    /// # Errors
    /// With the first fault, and its place in `notation`.
    pub fn from_compact(notation: &str, options: &LoadOptions) -> Result<Self, Error> {
        let machine = Beyond::Turing(compact::read(notation)?);
        let model = beyond::Model::load(machine, Format::Spec, options);
        Ok(Self { name: "Turing".to_owned(), body: Body::Beyond(model.into()) })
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

fn load_spec(text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
    let spec = Spec::read(text);
    if spec.has_errors() {
        return Err(spec.diagnostics.into());
    }
    let machines = spec.items.into_iter().map(|item| of_item(item, options));
    Ok(Loaded { machines: machines.collect::<Result<_, _>>()?, warnings: spec.diagnostics })
}

fn of_item(item: Item, options: &LoadOptions) -> Result<Machine, Error> {
    let body = match item.body {
        spec::Body::Finite(definition) => {
            Body::Finite(Automaton::from(*definition).narrowed(options)?)
        }
        spec::Body::Regex { pattern, input, .. } => {
            Body::Finite(Automaton::from_pattern(&pattern, input)?.narrowed(options)?)
        }
        spec::Body::Lexer(lexer) => Body::Lexer(Lexer::new(*lexer)?.into()),
        spec::Body::Beyond(machine) => {
            Body::Beyond(beyond::Model::load(*machine, Format::Spec, options).into())
        }
    };
    Ok(Machine { name: item.header.name.unraw().to_string(), body })
}
