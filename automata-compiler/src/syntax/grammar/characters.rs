//! The terminals of a grammar that has no lexer.

use super::embed;
use super::terminals::{Atom, Terminals, other_symbols, too_large};
use crate::support::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::syntax::finite::algebra::regex_language;
use crate::syntax::limits::reading_budget;
use crate::syntax::regex;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::scope::Scope;
use crate::syntax::spec::{Body, Parsed};
use crate::theory::finite::Domain;
use crate::theory::grammar::{Grammar, Part};
use crate::theory::regex::expr::Facing;
use crate::theory::regex::{Expr, Input};

pub struct Characters<'a> {
    scope: &'a Scope<'a>,
    /// What each regex and language that was met stands for, by its spelling.
    known: FastMap<String, Vec<Part>>,
    budget: Budget,
}

impl<'a> Characters<'a> {
    pub fn new(scope: &'a Scope<'a>) -> Self {
        Self { scope, known: FastMap::default(), budget: reading_budget() }
    }
}

impl Terminals for Characters<'_> {
    fn parts(
        &mut self,
        atom: &Atom<'_>,
        place: Place,
        grammar: &mut Grammar,
        found: &mut Findings,
    ) -> Parsed<Option<Vec<Part>>> {
        let (spelling, pattern) = match atom {
            Atom::Symbols(symbols) => return Ok(Some(vec![grammar.terminal(symbols)])),
            Atom::Any => return Ok(Some(vec![grammar.terminal(&grammar.domain.universe())])),
            Atom::Regex(source) => (format!("\"{source}\""), Some(source)),
            Atom::Name(name) => match self.scope.bodies.get(name.text) {
                Some(Body::Regex { pattern, .. }) => (name.text.to_owned(), Some(pattern)),
                _ => (name.text.to_owned(), None),
            },
        };
        if let Some(known) = self.known.get(&spelling) {
            return Ok(Some(known.clone()));
        }
        let input = if grammar.domain == Domain::Char { Input::Text } else { Input::Bytes };
        // Without a `?` it has no look-around and nothing lazy. A fault is reported below.
        let suspect = pattern.filter(|source| source.contains('?'));
        let suspect = suspect.and_then(|source| regex::parse(source, input).ok());
        if suspect.as_ref().is_some_and(|pattern| looks_outside(&pattern.expr)) {
            let message = "this look-around would see only the terminal's own text, and not what is beside it";
            let help = "put it in a `lexer` item, and write `grammar Name(Token)`";
            return Err(Diagnostic::error(message).at(place).with_help(help));
        }
        let language = match (atom, pattern) {
            (Atom::Regex(_), Some(source)) => {
                regex_language(source, &grammar.domain, &mut self.budget)
                    .map_err(|error| error.at(place))?
            }
            (&Atom::Name(name), _) => match self.scope.terminal(name)? {
                Some(language) if language.domain != grammar.domain => {
                    return Err(other_symbols(name));
                }
                Some(language) => language,
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        if suspect.is_some_and(|pattern| pattern.expr.is_lazy()) {
            let message = "a lazy repeat means the same as a greedy one here, so this can read past its first possible end";
            let help = "a `skip` line makes the grammar read tokens, and a token does end there; \
                        or else rule the end out, as in `/\\*([^*]|\\*+[^*/])*\\*+/`";
            found.warn(Diagnostic::warning(message).at(place).with_help(help));
        }
        let parts = embed::add(grammar, &spelling, &language, &mut self.budget)
            .map_err(|over| too_large(over, place))?;
        self.known.insert(spelling, parts.clone());
        Ok(Some(parts))
    }
}

/// Whether a look-around ends the pattern or begins it, facing out.
fn looks_outside(expr: &Expr) -> bool {
    let faces = |part: Option<&&Expr>, facing| matches!(part, Some(Expr::Around(around)) if around.facing == facing);
    let parts = expr.sequence();
    faces(parts.first(), Facing::Behind) || faces(parts.last(), Facing::Ahead)
}
