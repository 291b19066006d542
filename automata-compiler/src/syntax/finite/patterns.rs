//! What the pattern of an arm reads: symbols, named classes and strings.

use super::arm::Arm;
use super::classes::Classes;
use super::symbols::Symbols;
use super::table::Table;
use super::values::field_test;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

/// Each start of a string is a state, and is kept whole.
const MAX_STRING: usize = 256;

/// The alternatives of a pattern.
#[derive(Default)]
pub struct Alternatives {
    pub symbols: SymbolSet,
    /// None is empty.
    pub strings: Vec<Vec<Symbol>>,
    /// Whether it matches only some values of its symbols, as `Key('q')` does.
    pub tests_fields: bool,
}

impl From<SymbolSet> for Alternatives {
    fn from(symbols: SymbolSet) -> Self {
        Self { symbols, ..Self::default() }
    }
}

/// Reads the patterns of one table.
pub struct Patterns<'a, 'b> {
    pub input: &'b Symbols,
    pub classes: &'b Classes<'a>,
    has_context: bool,
    /// As the table declares it.
    pub alphabet: Option<SymbolSet>,
}

impl<'a, 'b> Patterns<'a, 'b> {
    pub fn new(table: &Table<'_>, input: &'b Symbols, classes: &'b Classes<'a>) -> Self {
        Self { input, classes, has_context: table.context.is_some(), alphabet: None }
    }

    pub fn reads_text(&self) -> bool {
        matches!(self.input.domain, Domain::Char | Domain::Byte)
    }

    /// What `_` covers.
    pub fn universe(&self) -> SymbolSet {
        self.alphabet.clone().unwrap_or_else(|| self.input.domain.universe())
    }

    pub fn declare_alphabet(&mut self, written: Cursor<'_>) -> Parsed<()> {
        if !self.reads_text() || written.is_empty() {
            self.alphabet = Some(self.input.alphabet(written)?);
            return Ok(());
        }
        let sets = written.list(|cursor| {
            let start = *cursor;
            let Alternatives { symbols, strings, .. } = self.of_text(cursor)?;
            let error = || start.error("an alphabet lists symbols and classes, not strings");
            strings.is_empty().then_some(symbols).ok_or_else(error)
        })?;
        self.alphabet =
            Some(SymbolSet::from_ranges(sets.iter().flat_map(SymbolSet::ranges).copied()));
        Ok(())
    }

    /// The pattern `written` of `arm`. A string of one symbol is that symbol, unless it is bound.
    pub fn read(&self, written: Cursor<'_>, arm: &Arm<'_>) -> Parsed<Alternatives> {
        let mut rest = written;
        let mut read = match &self.input.rust {
            _ if self.reads_text() => self.of_text(&mut rest)?,
            Some(rust) if self.has_context => {
                let pattern = rust.space.pattern(&mut rest)?;
                let tests_fields = field_test(&pattern).is_some();
                Alternatives { tests_fields, ..rust.space.symbols(&pattern)?.into() }
            }
            _ => self.input.set(&mut rest)?.into(),
        };
        rest.expect_end().map_err(|error| Diagnostic { help: self.help_after(rest), ..error })?;
        if arm.binding.is_none() || arm.repeat.is_some() {
            for single in read.strings.extract_if(.., |text| text.len() == 1) {
                read.symbols = read.symbols.union(&SymbolSet::single(single[0]));
            }
        } else if !read.strings.is_empty() && !read.symbols.is_empty() {
            let error = Diagnostic::error("one name cannot stand for both a symbol and a string");
            return Err(error.at(arm.place).with_help("give each an arm of its own"));
        }
        let Some(alphabet) = &self.alphabet else { return Ok(read) };
        let within = read.symbols.intersection(alphabet);
        // A `_` inside a tuple means whatever the alphabet has there.
        let is_loose =
            self.input.rust.is_some() && !within.is_empty() && written.spelling().contains('_');
        let outside = read.symbols.difference(alphabet).first().filter(|_| !is_loose);
        let mut in_strings = read.strings.iter().flatten().copied();
        if let Some(symbol) = outside.or_else(|| in_strings.find(|&s| !alphabet.contains(s))) {
            let symbol = self.input.domain.show(symbol);
            let message = format!("{symbol} is not in the declared alphabet");
            return Err(Diagnostic::error(message).at(written.whole_place()));
        }
        Ok(Alternatives { symbols: within, ..read })
    }

    /// For the habits of regexes and of UML, where a pattern should have ended.
    fn help_after(&self, rest: Cursor<'_>) -> Option<String> {
        let help = match rest.text() {
            "[" => "a guard is written `pattern if guard => target`",
            "*" | "?" if self.reads_text() => {
                "only `+` repeats; for none at all, give this state the arms of the next as well"
            }
            "{" if self.reads_text() => {
                "count with a state for each symbol, with a guard, or with `take(count)`"
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    /// Recurses once for each level of brackets.
    fn of_text(&self, cursor: &mut Cursor<'_>) -> Parsed<Alternatives> {
        let domain = &self.input.domain;
        let mut strings = Vec::new();
        let mut sets = Vec::new();
        loop {
            if let Some(inside) = cursor.eat_group(Bracket::Round) {
                let inner = inside.whole(|inside| self.of_text(inside))?;
                strings.extend(inner.strings);
                sets.push(inner.symbols);
            } else if cursor.kind() == Some(TokenKind::Literal)
                && cursor.text().ends_with(['"', '#'])
            {
                strings.push(self.string(cursor)?);
            } else if cursor.is("[") || cursor.is("!") {
                let help = "name the class first, as in `class digit = \"[0-9]\";` or `class other = !digit;`";
                return Err(cursor.expected("a symbol, a string or a class").with_help(help));
            } else {
                sets.push(self.classes.range_or_class(cursor, domain)?);
            }
            if !cursor.eat("|") {
                break;
            }
        }
        let symbols = match sets.len() {
            1 => sets.swap_remove(0),
            _ => SymbolSet::from_ranges(sets.iter().flat_map(SymbolSet::ranges).copied()),
        };
        Ok(Alternatives { strings, ..symbols.into() })
    }

    fn string(&self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Symbol>> {
        let start = *cursor;
        let text = self.input.word(cursor)?;
        match text.len() {
            0 => Err(start.error("an arm cannot read the empty string")),
            1..=MAX_STRING => Ok(text),
            _ => {
                Err(start
                    .error(format!("a string in an arm may have {MAX_STRING} symbols at most")))
            }
        }
    }
}
