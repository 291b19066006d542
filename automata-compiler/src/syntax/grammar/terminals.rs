//! The parts of a rule that are no variables, whose meaning depends on what the grammar reads.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::{Cursor, Name, Parsed, TokenKind};
use crate::theory::finite::Domain;
use crate::theory::grammar::vocabulary::Vocabulary;
use crate::theory::grammar::{Grammar, Part};
use crate::theory::symbols::{Symbol, SymbolSet};

pub enum Atom<'a> {
    Symbols(SymbolSet),
    /// `_`.
    Any,
    Regex(String),
    /// Another item, or a variant of a lexer.
    Name(Name<'a>),
}

impl<'a> Atom<'a> {
    /// The next one and its place, if one is next. `input` is what the grammar's inputs are made of.
    pub fn read(cursor: &mut Cursor<'a>, input: &Domain) -> Parsed<Option<(Self, Place)>> {
        let start = *cursor;
        let atom = match cursor.kind() {
            _ if cursor.eat("_") => Self::Any,
            Some(TokenKind::Word) => Self::Name(cursor.name("a variable")?),
            Some(TokenKind::Literal) if cursor.text().ends_with(['"', '#']) => {
                Self::Regex(cursor.string("a regex in a plain string")?)
            }
            Some(TokenKind::Literal) => Self::Symbols(cursor.symbol_range(input)?),
            _ => return Ok(None),
        };
        Ok(Some((atom, cursor.since(start).whole_place())))
    }
}

pub trait Terminals {
    /// `None` for a name that it does not know.
    fn parts(
        &mut self,
        atom: &Atom<'_>,
        place: Place,
        grammar: &mut Grammar,
        found: &mut Findings,
    ) -> Parsed<Option<Vec<Part>>>;

    /// For an entry of a `skip` line. `None` for a name that it does not know.
    fn skip(&mut self, _: &Atom<'_>, _: Place, _: &mut Findings) -> Parsed<Option<()>> {
        Ok(None)
    }

    /// The names that it offers, besides those of other items.
    fn names(&self) -> Vec<String> {
        Vec::new()
    }

    /// Over tokens, gives the grammar its domain. `whole` is the place of all the rules.
    fn finish(&mut self, _: &mut Grammar, _whole: Place) -> Parsed<Option<Vocabulary>> {
        Ok(None)
    }
}

/// What messages call a token that is plain text: `'+'` or `"let"`.
pub fn quoted(text: &[Symbol], input: &Domain) -> String {
    let shown = match text {
        [only] => input.show(*only),
        _ => input.show_word(text),
    };
    shown.trim_start_matches('b').to_owned()
}

/// Makes the grammar one over these tokens, each with a class of its own.
pub fn name_tokens(grammar: &mut Grammar, names: Vec<String>) {
    (0..names.len() as Symbol).for_each(|token| _ = grammar.terminal(&SymbolSet::single(token)));
    grammar.domain = Domain::Named(names);
}

pub fn too_large(cause: impl std::fmt::Display, place: Place) -> Diagnostic {
    Diagnostic::error(format!("the grammar is too large: {cause}")).past_limit().at(place)
}

pub fn other_symbols(name: Name<'_>) -> Diagnostic {
    let message = format!("`{}` reads another type of symbol than this grammar", name.text);
    Diagnostic::error(message).at(name.place)
}
