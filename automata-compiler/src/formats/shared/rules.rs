//! Collects the rules of a grammar file.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::{FastMap, Numbering};
use crate::theory::finite::Domain;
use crate::theory::grammar::{AnyGrammar, Part, PhraseGrammar, Rewrite};
use crate::theory::symbols::SymbolSet;

const MAX_PARTS: usize = 1_000_000;
const MOST_WARNINGS: usize = 20;

/// A rule that is given twice counts once.
pub struct Rules {
    grammar: PhraseGrammar,
    rules: Numbering<Rewrite>,
    parts: usize,
    /// Where each variable is first named.
    places: Vec<Place>,
    defined: FastMap<Part, ()>,
}

impl Rules {
    pub fn new() -> Self {
        let (rules, parts, places, defined) = Default::default();
        Self { grammar: PhraseGrammar::new(Domain::Char), rules, parts, places, defined }
    }

    pub fn variable(&mut self, name: &str, place: Place) -> Part {
        let variable = self.grammar.base.named(name);
        self.places.resize(self.grammar.base.variable_count(), place);
        Part::Variable(variable)
    }

    pub fn terminal(&mut self, symbols: &SymbolSet) -> Part {
        self.grammar.base.terminal(symbols)
    }

    pub fn character(&mut self, character: char) -> Part {
        self.terminal(&SymbolSet::single(character.into()))
    }

    /// Gives a left side these right sides, which may be none.
    pub fn add(
        &mut self,
        left: &[Part],
        rights: Vec<Vec<Part>>,
        place: Place,
    ) -> Result<(), Diagnostic> {
        let fault = |message: String| Err(Diagnostic::error(message).at(place));
        if left.is_empty() {
            return fault("this rule has no left side".into());
        } else if self.defined.is_empty() && !matches!(left, [Part::Variable(_)]) {
            return fault(
                "the first rule's left side is the start, so it must be one variable".into(),
            );
        }
        self.defined.extend(left.iter().map(|&part| (part, ())));
        for right in rights {
            self.parts += left.len() + right.len();
            if self.parts > MAX_PARTS {
                return fault(format!("the grammar passes the limit of {MAX_PARTS} symbols"));
            }
            self.rules.number(&Rewrite { left: left.to_vec(), right });
        }
        Ok(())
    }

    pub fn finish(mut self, warnings: &mut Vec<Diagnostic>) -> Result<AnyGrammar, Diagnostic> {
        if self.defined.is_empty() {
            return Err(Diagnostic::error("the grammar has no rules"));
        }
        let base = &self.grammar.base;
        let undefined =
            base.variables().filter(|&v| !self.defined.contains_key(&Part::Variable(v)));
        warnings.extend(undefined.take(MOST_WARNINGS).map(|variable| {
            let message = format!("the variable `{}` has no rule", base.name(variable));
            Diagnostic::warning(message).at(self.places[variable.index()])
        }));
        for Rewrite { left, right } in self.rules.into_values() {
            self.grammar.add(left, right);
        }
        AnyGrammar::new(self.grammar)
    }
}
