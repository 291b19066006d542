//! The user's types that a spec mentions. All machines that read a type share its symbols, so
//! that they can be compared and combined.

use std::rc::Rc;

use quote::{format_ident, quote};

use super::arm::Arm;
use super::bindings::first_use;
use super::leaf::Leaf;
use super::outputs::{Outputs, is_echo, parts};
use super::symbols::{OutputType, Symbols, Type};
use super::table::Table;
use super::values::{Shape, Space};
use crate::support::diagnostic::Diagnostic;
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
                    let arms = table.all_arms().filter_map(|arm| arm.written_pattern());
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
                && !is_computed(table, output)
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

    /// Outputs are symbols that another machine could read where they can be, else any expressions.
    pub fn outputs(&self, table: &Table<'_>, output: &OutputType<'_>) -> Parsed<Outputs> {
        let Some(expression) = self.first_expression(table, output) else {
            return Ok(Outputs::of(self.input(&output.symbol)?, output.arity));
        };
        let is_computed = is_computed(table, output);
        let mut rust = match (&output.symbol, output.written) {
            (Type::Known(_), _) if is_computed => {
                primitive(&self.input(&output.symbol)?.spelling())
            }
            (_, Some(written)) => self.rust_type(written)?,
            (_, None) => primitive("char"),
        };
        rust.is_computed = is_computed;
        let echoes =
            |arm: Arm<'_>| own_parts(arm, output).any(|part| is_echo(part, arm.binding_name()));
        let reads_the_same = self.input(&table.input)?.spelling() == rust.spelling;
        if !rust.is_computed && reads_the_same && table.all_arms().any(echoes) {
            let message = "a machine that echoes its input can write only literals and plain variants besides";
            let error = Diagnostic::error(message).at(expression.whole_place());
            return Err(error.with_help("write the value itself here"));
        }
        let text = match &output.symbol {
            Type::Known(domain) if rust.is_computed => Some(Symbols::new(domain.clone(), None)),
            _ => None,
        };
        Ok(Outputs::of_expressions(rust, text, output.arity))
    }

    /// The first part of an output that is no symbol of its type, if the type allows such parts.
    fn first_expression<'a>(
        &self,
        table: &Table<'a>,
        output: &OutputType<'a>,
    ) -> Option<Cursor<'a>> {
        let is_literal = |part: Cursor<'_>| {
            part.is_empty() || part.kind() == Some(TokenKind::Literal) && part.second().is_empty()
        };
        match &output.symbol {
            Type::Known(Domain::Char | Domain::Byte) => {
                let found = constants(table, output).find(|&part| !is_literal(part));
                found.filter(|_| output.written.is_some() || is_computed(table, output))
            }
            Type::Known(_) => None,
            Type::Rust(written) => match self.spaces.get(&written.spelling()) {
                Some(space) if !is_computed(table, output) => {
                    constants(table, output).find(|&part| space.constant(part).is_none())
                }
                _ => Some(*written),
            },
        }
    }

    fn rust_type(&self, written: Cursor<'_>) -> Parsed<RustType> {
        let spelling = written.spelling();
        let space = self.spaces.get(&spelling).cloned().map_or_else(|| Space::new(written), Ok)?;
        Ok(RustType::new(written.to_stream()?, spelling, space))
    }
}

fn primitive(name: &str) -> RustType {
    let ident = format_ident!("{name}");
    let leaf = Leaf::new(&syn::parse_quote!(#ident), name.to_owned());
    let space = Space { shape: Shape::Leaf(0), leaves: vec![leaf] };
    RustType::new(quote!(::core::primitive::#ident), name.to_owned(), space)
}

fn own_parts<'a>(
    arm: Arm<'a>,
    output: &OutputType<'_>,
) -> impl Iterator<Item = Cursor<'a>> + use<'a> {
    arm.output.and_then(|written| parts(written, output.arity).ok()).into_iter().flatten()
}

/// Whether some output is worked out from what its arm reads, and is not just that.
fn is_computed(table: &Table<'_>, output: &OutputType<'_>) -> bool {
    table.all_arms().any(|arm| {
        let names = arm.bound_names();
        let uses = |part| !is_echo(part, arm.binding_name()) && first_use(part, &names).is_some();
        !names.is_empty() && own_parts(arm, output).any(uses)
    })
}

/// Every part of an output that is not an echo.
fn constants<'a>(table: &Table<'a>, output: &OutputType<'_>) -> impl Iterator<Item = Cursor<'a>> {
    let of_states = table.blocks.iter().filter_map(|block| parts(block.output?, output.arity).ok());
    let of_arms = table.all_arms().flat_map(|arm| {
        own_parts(arm, output).filter(move |&part| !is_echo(part, arm.binding_name()))
    });
    of_states.flatten().chain(of_arms)
}
