//! From the text of a file, or a pattern, to machines.

use std::io::Read;

use syn::ext::IdentExt;

use super::finite::Automaton;
use super::lexer::Lexer;
use super::machine::Body;
use super::recogniser::{self, Recogniser};
use super::{Error, Format, LoadOptions, Machine};
use crate::driver::compile::name_for_file;
use crate::formats::busy_beaver::read as compact;
use crate::formats::encoding::Decoded;
use crate::formats::jflap::doubt;
use crate::formats::read::{self as files, Model};
use crate::support::diagnostic::{Diagnostic, attribute};
use crate::syntax::spec::{self, Item, Spec};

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
    /// The machines in the `text` of a file, whose format is told from its content.
    ///
    /// `origin` stands for the file's path, in messages and as a default name.
    ///
    /// # Errors
    ///
    /// The file has faults. The error has each of them.
    pub fn load(origin: &str, text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
        load_decoded(origin, Decoded::of_text(text.to_owned()), options)
    }

    /// As [`load`](Self::load), for the file that `reader` gives, in any encoding.
    ///
    /// # Errors
    ///
    /// Also if the reader fails, or what it gives is not text or is past the limit on a file's size.
    pub fn read(origin: &str, reader: impl Read, options: &LoadOptions) -> Result<Loaded, Error> {
        let decoded = Decoded::of_reader(reader);
        load_decoded(
            origin,
            decoded.map_err(|fault| Error::from(fault).within(origin, ""))?,
            options,
        )
    }

    /// The Turing machine that `notation` gives in the compact form `1RB1LB_1LA1RZ`.
    ///
    /// # Errors
    ///
    /// The notation has a fault.
    pub fn from_compact(notation: &str, options: &LoadOptions) -> Result<Self, Error> {
        let failed = |fault| Error::from(fault).within("turing", notation);
        let machine = Recogniser::Turing(compact::read(notation).map_err(failed)?);
        let model = recogniser::Model::load(machine, Format::Spec, options)?;
        Ok(Self { name: "Turing".to_owned(), body: Body::Recogniser(model.into()) })
    }

    /// The machine that accepts the inputs which `pattern` matches from end to end.
    ///
    /// # Errors
    ///
    /// The pattern is not a regex in [`LoadOptions::syntax`], or its machine would pass a limit.
    pub fn from_regex(pattern: &str, options: &LoadOptions) -> Result<Self, Error> {
        let build = || -> Result<_, Error> {
            Automaton::from_regex(pattern, options.syntax)?.narrowed(options)
        };
        let automaton = build().map_err(|error| error.within("regex", pattern))?;
        Ok(Self { name: "Pattern".to_owned(), body: Body::Finite(automaton) })
    }
}

fn load_decoded(origin: &str, file: Decoded, options: &LoadOptions) -> Result<Loaded, Error> {
    let Decoded { text, warning } = file;
    let loaded = load_text(origin, &text, options);
    // A guessed encoding may be the cause of a fault.
    let mut loaded = loaded.map_err(|error| error.and(warning.clone()).within(origin, &text))?;
    loaded.warnings.splice(..0, warning);
    attribute(&mut loaded.warnings, origin, &text);
    Ok(loaded)
}

fn load_text(origin: &str, text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
    let mut warnings = Vec::new();
    let Some(model) = files::read(text, options.labels, &mut warnings) else {
        return load_spec(text, options);
    };
    let body = match model? {
        Model::Finite(finite) => Body::Finite(Automaton::from(finite).narrowed(options)?),
        Model::Grammar(grammar) => imported(grammar.into(), options, &mut warnings)?,
        Model::Pushdown(machine) => {
            imported(Recogniser::Pushdown(machine), options, &mut warnings)?
        }
        Model::Turing(machine) => imported(Recogniser::Turing(machine), options, &mut warnings)?,
    };
    let name = name_for_file(origin.as_ref()).to_string();
    Ok(Loaded { machines: vec![Machine { name, body }], warnings })
}

fn imported(
    machine: Recogniser,
    options: &LoadOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Body, Error> {
    let model = recogniser::Model::load(machine, Format::Textbook, options)?;
    warnings.extend(match model.machine() {
        Recogniser::Pushdown(machine) => doubt::pushdown(machine),
        Recogniser::Turing(machine) => doubt::turing(machine),
        _ => None,
    });
    Ok(Body::Recogniser(model.into()))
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
        spec::Body::Grammar(machine) => Body::Recogniser(
            recogniser::Model::load((*machine).into(), Format::Spec, options)?.into(),
        ),
        spec::Body::Pushdown(machine) => Body::Recogniser(
            recogniser::Model::load(Recogniser::Pushdown(*machine), Format::Spec, options)?.into(),
        ),
        spec::Body::Turing(machine) => Body::Recogniser(
            recogniser::Model::load(Recogniser::Turing(*machine), Format::Spec, options)?.into(),
        ),
    };
    Ok(Machine { name: item.header.name.unraw().to_string(), body })
}
