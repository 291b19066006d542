//! The user's types that a spec mentions. All machines that read a type share its symbols, so
//! that they can be compared and combined.

use std::rc::Rc;

use super::outputs::{Outputs, is_echo, parts};
use super::symbols::{OutputType, Symbols, Type};
use super::table::{Pattern, Table};
use super::values::Space;
use crate::support::hash::FastMap;
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::item::Syntax;
use crate::syntax::spec::model::RustType;
use crate::syntax::spec::tokens::TokenKind;
use crate::theory::finite::Domain;

/// The types that some machine reads, by their spelling.
#[derive(Default)]
pub struct Types {
    spaces: FastMap<String, Space>,
}

impl Types {
    /// Learns from every pattern and output. Their faults are reported when they are read again.
    pub fn new<'a: 'b, 'b>(items: impl Iterator<Item = &'b Syntax<'a>> + Clone) -> Self {
        let mut types = Self::default();
        for syntax in items.clone() {
            match syntax {
                Syntax::Table(table) if matches!(table.input, Type::Rust(_)) => {
                    let arms = table.all_arms().filter_map(|arm| match arm.pattern {
                        Pattern::Symbols(written) => Some(written),
                        _ => None,
                    });
                    types.learn_patterns(&table.input, table.alphabet.into_iter().chain(arms));
                }
                Syntax::Language { input: Some(input), alphabet, .. } => {
                    types.learn_patterns(input, alphabet.iter().copied())
                }
                _ => {}
            }
        }
        for syntax in items {
            if let Syntax::Table(table) = syntax
                && let Some(output @ OutputType { symbol: Type::Rust(written), .. }) = &table.output
                && let Some(space) = types.spaces.get_mut(&written.spelling())
            {
                let constants: Option<Vec<_>> =
                    constants(table, output).map(|part| space.constant(part)).collect();
                constants.iter().flatten().for_each(|pattern| space.learn(pattern));
            }
        }
        types
    }

    fn learn_patterns<'a>(&mut self, input: &Type<'a>, lists: impl Iterator<Item = Cursor<'a>>) {
        let Type::Rust(written) = input else { return };
        let Ok(fresh) = Space::new(*written) else { return };
        let space = self.spaces.get_or_insert(written.spelling(), fresh);
        for list in lists {
            let patterns = list.list(|cursor| space.pattern(cursor));
            patterns.iter().flatten().for_each(|pattern| space.learn(pattern));
        }
    }

    pub fn input(&self, input: &Type<'_>) -> Parsed<Symbols> {
        let written = match input {
            Type::Known(domain) => return Ok(Symbols::new(domain.clone(), None)),
            Type::Rust(written) => *written,
        };
        let mut rust = self.rust_type(written)?;
        let (domain, values) =
            rust.space.values().map_err(|error| error.at(written.whole_place()))?;
        (rust.values, rust.is_read) = (values, true);
        Ok(Symbols::new(domain, Some(Rc::new(rust))))
    }

    /// Outputs are symbols that another machine could read where they can be, else any constants.
    pub fn outputs(&self, table: &Table<'_>, output: &OutputType<'_>) -> Parsed<Outputs> {
        let are_symbols = match &output.symbol {
            Type::Known(Domain::Char | Domain::Byte) => constants(table, output).all(|part| {
                part.is_empty()
                    || part.kind() == Some(TokenKind::Literal) && part.second().is_empty()
            }),
            Type::Known(_) => true,
            Type::Rust(written) => self.spaces.get(&written.spelling()).is_some_and(|space| {
                constants(table, output).all(|part| space.constant(part).is_some())
            }),
        };
        let symbols = match output.written.filter(|_| !are_symbols) {
            Some(written) => {
                Symbols::new(Domain::Named(Vec::new()), Some(Rc::new(self.rust_type(written)?)))
            }
            None => self.input(&output.symbol)?,
        };
        Ok(Outputs::of(symbols, output.arity))
    }

    fn rust_type(&self, written: Cursor<'_>) -> Parsed<RustType> {
        let spelling = written.spelling();
        let space = self.spaces.get(&spelling).cloned().map_or_else(|| Space::new(written), Ok)?;
        Ok(RustType {
            tokens: written.to_stream()?,
            spelling,
            values: Vec::new(),
            space,
            is_read: false,
        })
    }
}

/// Every part of an output that is not an echo.
fn constants<'a>(table: &Table<'a>, output: &OutputType<'_>) -> impl Iterator<Item = Cursor<'a>> {
    table.all_outputs().flat_map(|(written, binding)| {
        let parts = parts(written, output.arity).unwrap_or_default();
        parts.into_iter().filter(move |&part| !is_echo(part, binding))
    })
}
