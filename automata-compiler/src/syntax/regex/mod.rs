//! Regex syntax, by way of regex-syntax.

mod around;
pub mod derive;
mod fault;
mod lower;
mod pieces;
mod weight;

#[cfg(feature = "convert")]
pub use fault::too_many_classes;
pub use lower::MAX_STATES;
pub use pieces::Pieces;

use regex_syntax::hir::{self, Hir};

use crate::support::diagnostic::Diagnostic;
use crate::theory::regex::{Input, Pattern};
use crate::theory::symbols::Unit;

pub const MAX_PATTERN_BYTES: usize = 1 << 20;

/// The tree of a pattern, unless it has a fault. Look-arounds are groups in it.
pub fn tree(source: &str) -> Option<regex_syntax::ast::Ast> {
    around::parse(source).ok()
}

/// A pattern that has been parsed, before its symbols are chosen to be bytes or characters.
#[derive(Clone, Debug)]
pub struct Parsed {
    source: String,
    input: Input,
    hir: Hir,
}

/// Parses a pattern whose symbols are the elements of its input: characters of text, or bytes.
///
/// An error has no place of its own: its message shows the pattern with a caret.
pub fn parse(source: &str, input: Input) -> Result<Pattern, Diagnostic> {
    let parsed = Parsed::new(source, input)?;
    if input == Input::Bytes && parsed.hir.properties().look_set().contains_word_unicode() {
        let message = "a Unicode word boundary needs text, but this machine reads bytes";
        return Err(Diagnostic::error(message).with_help(r"write `(?-u:\b)` for ASCII words"));
    }
    parsed.lower(if input == Input::Text { Unit::Char } else { Unit::Byte })
}

impl Parsed {
    pub fn new(source: &str, input: Input) -> Result<Self, Diagnostic> {
        if source.len() > MAX_PATTERN_BYTES {
            return Err(Diagnostic::error(format!(
                "the pattern is longer than the limit of {MAX_PATTERN_BYTES} bytes"
            )));
        }
        let mut tree = around::parse(source)?;
        weight::lighten(source, &mut tree)?;
        let mut translator =
            hir::translate::TranslatorBuilder::new().utf8(input == Input::Text).build();
        let hir = translator
            .translate(source, &tree)
            .map_err(|error| fault::of_meaning(&error, source))?;
        Ok(Self { source: source.to_owned(), input, hir })
    }

    /// The unit that suits all of `patterns`, which have the same kind of input.
    pub fn best_unit(patterns: &[Self], input: Input) -> Unit {
        let any = |test: fn(&Hir) -> bool| patterns.iter().any(|pattern| test(&pattern.hir));
        if input == Input::Text || (any(lower::wants_chars) && !any(lower::needs_bytes)) {
            Unit::Char
        } else {
            Unit::Byte
        }
    }

    /// The pattern in the unit that suits it.
    pub fn into_pattern(self) -> Result<Pattern, Diagnostic> {
        let unit = Self::best_unit(std::slice::from_ref(&self), self.input);
        self.lower(unit)
    }

    pub fn lower(self, unit: Unit) -> Result<Pattern, Diagnostic> {
        let mut lowering = lower::Lowering::new(unit);
        let expr = lowering.expr(&self.hir).filter(|expr| expr.state_bound() <= MAX_STATES);
        let Some(expr) = expr else {
            let message = format!(
                "the pattern is too large: with its repeats written out, it passes the limit of {MAX_STATES} states"
            );
            return Err(Diagnostic::error(message)
                .with_help("repeat with `+` or `*`, and check the length of the match in code")
                .past_limit());
        };
        let static_group_count = match expr.has_look_around() {
            true => lower::static_group_count(&expr),
            false => self.hir.properties().static_explicit_captures_len(),
        };
        Ok(Pattern {
            source: self.source,
            expr,
            input: self.input,
            unit,
            group_names: lowering.group_names,
            static_group_count: static_group_count.map(|count| count + 1),
        })
    }
}
