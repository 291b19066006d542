//! What follows the `/` of an arm or of a Moore state.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::arm::Arm;
use super::bindings::{first_use, symbol_literal, text_literal};
use super::leaf::Value;
use super::symbols::Symbols;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::syntax::spec::cursor::{Cursor, Name, Parsed};
use crate::syntax::spec::model::RustType;
use crate::syntax::spec::tokens::{Bracket, TokenKind};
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

/// What the output of an arm may depend on.
#[derive(Clone, Copy)]
pub struct Reading<'a, 'b> {
    pub arm: &'b Arm<'a>,
    pub input: &'b Symbols,
    /// The string that the arm has read, if it is not one symbol.
    pub text: Option<&'b [Symbol]>,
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
    Expressions {
        rust: RustType,
        names: Numbering<String>,
        /// `char` or `u8`, where a string stands for several of them.
        text: Option<Symbols>,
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
                Source::Expressions { rust: rust.clone(), names: numbered(names), text: None }
            }
            _ => Source::Known(symbols),
        };
        Self { arity, source }
    }

    pub fn of_expressions(rust: RustType, text: Option<Symbols>, arity: Arity) -> Self {
        Self { arity, source: Source::Expressions { rust, names: Numbering::default(), text } }
    }

    /// The type, with every symbol that has been read.
    pub fn into_symbols(self) -> Symbols {
        match self.source {
            Source::Known(symbols) => symbols,
            Source::Cubes { width, values } => {
                Symbols::new(Domain::Cubes { width, values: values.into_values() }, None)
            }
            Source::Expressions { rust, names, .. } => {
                Symbols::new(Domain::Named(names.into_values()), Some(Rc::new(rust)))
            }
        }
    }

    pub fn read(
        &mut self,
        written: Cursor<'_>,
        reading: Option<Reading<'_, '_>>,
    ) -> Parsed<Output> {
        let mut output = Output::new();
        for part in parts(written, self.arity)? {
            let pieces = match reading {
                Some(reading) => self.of_arm(part, reading)?,
                None => pieces(&self.symbols(part)?),
            };
            output.extend(pieces);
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

    /// What `output` is where its arm has read `symbol`, although another is the last to be read.
    pub fn fixed(&mut self, output: &Output, symbol: Symbol, input: &Domain) -> Output {
        let fix = |&piece: &Piece| match (piece, &mut self.source) {
            (Piece::Echo, _) => Piece::Symbol(symbol),
            (Piece::Symbol(value), Source::Expressions { rust, names, .. })
                if rust.is_computed && names.values()[value as usize].starts_with('|') =>
            {
                let name = format!("({})({})", names.values()[value as usize], input.show(symbol));
                let (read, body) =
                    (symbol_literal(symbol, input), &rust.values[value as usize].tokens);
                let tokens = quote!({ let __symbol = #read; #body });
                Piece::Symbol(add_value(rust, names, &name, tokens))
            }
            _ => piece,
        };
        output.iter().map(fix).collect()
    }

    fn of_arm(&mut self, part: Cursor<'_>, reading: Reading<'_, '_>) -> Parsed<Output> {
        let Reading { arm, input, text } = reading;
        let is_echo = is_echo(part, arm.binding_name());
        match &mut self.source {
            Source::Expressions { rust, names, text: Some(own) }
                if is_echo && own.suits(input) && text.is_some() =>
            {
                Ok(pieces(&literals(rust, names, text.unwrap_or_default(), &own.domain)))
            }
            Source::Expressions { rust, names, .. }
                if rust.is_computed && first_use(part, &arm.bound_names()).is_some() =>
            {
                let (name, tokens) = computed(rust, part, reading)?;
                Ok(vec![Piece::Symbol(add_value(rust, names, &name, tokens))])
            }
            _ if !is_echo => Ok(pieces(&self.symbols(part)?)),
            Source::Known(symbols) if symbols.suits(input) && !input.is_generated() => {
                Ok(text.map_or_else(|| vec![Piece::Echo], pieces))
            }
            _ => Err(part.error(format!(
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
            Source::Expressions { rust, names, text: Some(text) }
                if part.kind() == Some(TokenKind::Literal) && part.second().is_empty() =>
            {
                literals(rust, names, &part.whole(|part| text.word(part))?, &text.domain)
            }
            Source::Expressions { rust, names, .. } => {
                let (name, tokens) = rust.space.qualified(part)?;
                vec![add_value(rust, names, &name, tokens)]
            }
        })
    }
}

fn pieces(symbols: &[Symbol]) -> Output {
    symbols.iter().copied().map(Piece::Symbol).collect()
}

fn add_value(
    rust: &mut RustType,
    names: &mut Numbering<String>,
    name: &String,
    tokens: TokenStream,
) -> Symbol {
    let symbol = names.number(name);
    if symbol as usize == rust.values.len() {
        rust.values.push(Value { tokens, is_open: false });
    }
    symbol
}

fn literals(
    rust: &mut RustType,
    names: &mut Numbering<String>,
    text: &[Symbol],
    domain: &Domain,
) -> Vec<Symbol> {
    let add = |&symbol: &Symbol| {
        add_value(rust, names, &domain.show(symbol), symbol_literal(symbol, domain))
    };
    text.iter().map(add).collect()
}

/// An output that depends on what is read: its name, which is like a closure, and an expression in
/// which that is `__symbol`.
fn computed(
    rust: &RustType,
    part: Cursor<'_>,
    reading: Reading<'_, '_>,
) -> Parsed<(String, TokenStream)> {
    let Reading { arm, input, text } = reading;
    let (name, body) = rust.space.qualified(part)?;
    let binding = arm.binding.map(|mut word| word.identifier("a name")).transpose()?;
    let has_inner_names = arm.bound_names().len() > usize::from(binding.is_some());
    if let (Some(written), Some(read), true) = (arm.written_pattern(), &input.rust, has_inner_names)
    {
        let pattern = read.space.rust_pattern(written)?;
        let pattern = binding.map_or(quote!(#pattern), |binding| quote!(#binding @ (#pattern)));
        let whole = arm.binding.map(|word| format!("{} @ ", word.text())).unwrap_or_default();
        let tokens = quote!((match __symbol { #pattern => #body, _ => ::core::unreachable!() }));
        return Ok((format!("|{whole}{}| {name}", written.spelling()), tokens));
    }
    let name = format!("|{}| {name}", arm.binding.map_or("", |word| word.text()));
    let Some(text) = text else { return Ok((name, quote!({ let #binding = __symbol; #body }))) };
    let literal = text_literal(text, &input.domain);
    Ok((
        format!("({name})({})", input.domain.show_word(text)),
        quote!({ let #binding = #literal; #body }),
    ))
}

pub fn no_output() -> Diagnostic {
    Diagnostic::error("this step has no output")
        .with_help("write `/ output` after the target, or make the output type `Option<T>`")
}
