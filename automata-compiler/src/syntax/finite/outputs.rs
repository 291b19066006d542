//! What follows the `/` of an arm or of a Moore state.

use std::rc::Rc;

use super::leaf::Value;
use super::symbols::Symbols;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::syntax::spec::cursor::{Cursor, Name, Parsed};
use crate::syntax::spec::model::RustType;
use crate::syntax::spec::tokens::Bracket;
use crate::theory::finite::{Arity, Cube, Domain, Output, Piece};
use crate::theory::symbols::Symbol;

/// An output's symbols, strings and echoes, with `[a, b]` taken apart.
pub fn parts<'a>(written: Cursor<'a>, arity: Arity) -> Parsed<Vec<Cursor<'a>>> {
    match written.whole(|cursor| cursor.group(Bracket::Square)) {
        Ok(inside) if arity == Arity::Any => inside.list(|cursor| Ok(cursor.until(&[","]))),
        _ if written.is("empty") && written.second().is_empty() => Ok(Vec::new()),
        _ => Ok(vec![written]),
    }
}

pub fn is_echo(part: Cursor<'_>, binding: Option<Name<'_>>) -> bool {
    binding.is_some_and(|binding| {
        part.whole(|part| part.name("")).is_ok_and(|name| name.text == binding.text)
    })
}

/// Reads outputs, and gathers the symbols of a type that has only those that are written.
pub struct Outputs {
    pub arity: Arity,
    source: Source,
}

enum Source {
    Known(Symbols),
    Cubes {
        width: u32,
        values: Numbering<Cube>,
    },
    /// Any expressions of a Rust type. Two are the same if their names are.
    Constants {
        rust: RustType,
        names: Numbering<String>,
    },
}

impl Outputs {
    /// For a type that may be [`Domain::Cubes`], or may have a list of constants already.
    pub fn of(symbols: Symbols, arity: Arity) -> Self {
        fn numbered<T: Clone + Eq + std::hash::Hash>(values: &[T]) -> Numbering<T> {
            let mut numbering = Numbering::default();
            values.iter().for_each(|value| _ = numbering.number(value));
            numbering
        }
        let source = match (&symbols.domain, symbols.rust.as_deref()) {
            (Domain::Cubes { width, values }, _) => {
                Source::Cubes { width: *width, values: numbered(values) }
            }
            (Domain::Named(names), Some(rust)) if !rust.is_read => {
                Source::Constants { rust: rust.clone(), names: numbered(names) }
            }
            _ => Source::Known(symbols),
        };
        Self { arity, source }
    }

    /// The type, with every symbol that has been read.
    pub fn into_symbols(self) -> Symbols {
        match self.source {
            Source::Known(symbols) => symbols,
            Source::Cubes { width, values } => {
                Symbols::new(Domain::Cubes { width, values: values.into_values() }, None)
            }
            Source::Constants { rust, names } => {
                Symbols::new(Domain::Named(names.into_values()), Some(Rc::new(rust)))
            }
        }
    }

    /// `echo` is the name that the arm gives to what it reads, and the type of that.
    pub fn read(
        &mut self,
        written: Cursor<'_>,
        echo: Option<(Name<'_>, &Symbols)>,
    ) -> Parsed<Output> {
        let mut output = Output::new();
        for part in parts(written, self.arity)? {
            match echo.filter(|&(binding, _)| is_echo(part, Some(binding))) {
                Some((_, input)) => {
                    output.push(self.echo(input).map_err(|error| error.at(part.place()))?)
                }
                None => output.extend(self.symbols(part)?.into_iter().map(Piece::Symbol)),
            }
        }
        match (output.len(), self.arity) {
            (0, Arity::One) => Err(no_output().at(written.whole_place())),
            (2.., Arity::One | Arity::AtMostOne) => {
                Err(Diagnostic::error("this is more than one symbol")
                    .at(written.whole_place())
                    .with_help("to write several in a step, make the output type `str` or `[T]`"))
            }
            _ => Ok(output),
        }
    }

    fn echo(&self, input: &Symbols) -> Parsed<Piece> {
        match &self.source {
            Source::Known(symbols) if symbols.suits(input) && !input.is_generated() => {
                Ok(Piece::Echo)
            }
            Source::Constants { rust, .. } if rust.spelling == input.spelling() => {
                Err(Diagnostic::error(
                    "a machine that echoes its input can write only literals and plain variants besides",
                ))
            }
            _ => Err(Diagnostic::error(format!(
                "this is a `{}`, which is not the type of the output",
                input.spelling()
            ))),
        }
    }

    fn symbols(&mut self, part: Cursor<'_>) -> Parsed<Vec<Symbol>> {
        Ok(match &mut self.source {
            Source::Known(symbols) if matches!(symbols.domain, Domain::Named(_)) => {
                vec![part.whole(|part| symbols.symbol(part))?]
            }
            Source::Known(symbols)
                if self.arity != Arity::Any && part.text().ends_with(['"', '#']) =>
            {
                let (one, many) = match symbols.domain {
                    Domain::Char => ("'a'", "str"),
                    _ => ("b'a'", "[u8]"),
                };
                let error = part.error(format!("a string is not a `{}`", symbols.spelling()));
                return Err(error.with_help(format!(
                    "write one symbol, such as {one}, or make the output type `{many}`"
                )));
            }
            Source::Known(symbols) => part.whole(|part| symbols.word(part))?,
            Source::Cubes { width, values } => {
                vec![values.number(&part.whole(|part| part.cube(*width))?)]
            }
            Source::Constants { rust, names } => {
                let (name, tokens) = rust.space.qualified(part)?;
                let symbol = names.number(&name);
                if symbol as usize == rust.values.len() {
                    rust.values.push(Value { tokens, is_open: false });
                }
                vec![symbol]
            }
        })
    }
}

pub fn no_output() -> Diagnostic {
    Diagnostic::error("this step has no output")
        .with_help("write `/ output` after the target, or make the output type `Option<T>`")
}
