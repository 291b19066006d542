//! The terminals of a grammar that reads a `lexer` item: its variants, by name or by their text.

use syn::ext::IdentExt;

use super::terminals::{Atom, Terminals, name_tokens, quoted};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::lexer::Lexer;
use crate::syntax::regex;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::scope::Scope;
use crate::syntax::spec::{Body, Name, Parsed};
use crate::theory::finite::Domain;
use crate::theory::grammar::vocabulary::{LexerItem, Vocabulary, plain_text};
use crate::theory::grammar::{Grammar, Part, Word};
use crate::theory::lexer::Automaton;
use crate::theory::regex::Input;
use crate::theory::symbols::{Symbol, SymbolSet};

/// A variant's token has its number.
pub struct Variants<'a> {
    lexer: &'a Lexer,
    automaton: &'a Automaton,
    /// By rule, the one word that it matches.
    texts: Vec<Option<Word>>,
    skipped: Vec<usize>,
}

impl<'a> Variants<'a> {
    pub fn new(scope: &'a Scope<'a>, name: Name<'_>) -> Parsed<Self> {
        let Some(Body::Lexer(lexer)) = scope.bodies.get(name.text) else {
            let error = Diagnostic::error(format!(
                "expected `char`, `u8` or a lexer, found `{}`",
                name.text
            ));
            return Err(error
                .at(name.place)
                .with_help("a grammar can read a `lexer` item of the same spec"));
        };
        let refuse = |why: &str| {
            Diagnostic::error(format!("a grammar cannot read `{}`, which {why}", name.text))
                .at(name.place)
        };
        let automaton = lexer.automaton.as_ref().ok_or_else(|| refuse("has faults"))?;
        if !lexer.declaration.parameters.free().is_empty() {
            return Err(refuse("has type or const parameters"));
        } else if lexer.declaration.variants.is_empty() {
            return Err(refuse("has no variants"));
        }
        let texts = automaton.rules.iter().map(|rule| plain_text(&rule.token)).collect();
        Ok(Self { lexer, automaton, texts, skipped: Vec::new() })
    }

    pub fn input(&self) -> Domain {
        if self.automaton.input == Input::Text { Domain::Char } else { Domain::Byte }
    }

    /// The one text of all of a variant's rules.
    fn text(&self, variant: usize) -> Option<&Word> {
        let rules = self.lexer.declaration.rules.iter().zip(&self.texts);
        let mut texts =
            rules.filter(|(rule, _)| rule.variant == Some(variant)).map(|(_, text)| text);
        let first = texts.next()?;
        first.as_ref().filter(|_| texts.all(|text| text == first))
    }

    fn variant(&self, atom: &Atom<'_>, place: Place) -> Parsed<Option<usize>> {
        let lexer = &self.lexer.declaration;
        let (source, text) = match atom {
            Atom::Name(name) => {
                return Ok(lexer
                    .variants
                    .iter()
                    .position(|variant| variant.name.unraw() == name.text));
            }
            Atom::Symbols(set) if set.len() == 1 => (None, Some(set.iter().collect())),
            Atom::Regex(source) => {
                let pattern = regex::parse(source, self.automaton.input).ok();
                (Some(source), pattern.and_then(|pattern| plain_text(&pattern.expr)))
            }
            _ => (None, None),
        };
        let fitting = lexer.rules.iter().zip(&self.texts).filter(|(rule, own)| {
            (source.is_some() && rule.text.value.as_ref().ok() == source)
                || (text.is_some() && **own == text)
        });
        let fitting: Vec<usize> = fitting.filter_map(|(rule, _)| rule.variant).collect();
        let message = match fitting.first() {
            None => format!("no token of `{}` is written like this", lexer.name),
            Some(&first) => {
                let rules = lexer.rules.iter().filter(|rule| rule.variant == Some(first)).count();
                if fitting.iter().any(|&other| other != first) {
                    format!("several variants of `{}` have this text", lexer.name)
                } else if rules > fitting.len() {
                    format!("this is only one of the texts of `{}`", lexer.variants[first].name)
                } else {
                    return Ok(Some(first));
                }
            }
        };
        Err(Diagnostic::error(message).at(place).with_help("write the name of a variant"))
    }
}

impl Terminals for Variants<'_> {
    fn parts(
        &mut self,
        atom: &Atom<'_>,
        place: Place,
        grammar: &mut Grammar,
        _: &mut Findings,
    ) -> Parsed<Option<Vec<Part>>> {
        let tokens = match atom {
            Atom::Any => {
                let kept = (0..self.lexer.declaration.variants.len())
                    .filter(|variant| !self.skipped.contains(variant));
                SymbolSet::from_ranges(kept.map(|variant| (variant as Symbol, variant as Symbol)))
            }
            _ => match self.variant(atom, place)? {
                None => return Ok(None),
                Some(variant) if self.skipped.contains(&variant) => SymbolSet::default(),
                Some(variant) => SymbolSet::single(variant as Symbol),
            },
        };
        if tokens.is_empty() {
            return Err(
                Diagnostic::error("this token is skipped, so no rule can read it").at(place)
            );
        }
        Ok(Some(vec![grammar.terminal(&tokens)]))
    }

    fn skip(&mut self, atom: &Atom<'_>, place: Place, _: &mut Findings) -> Parsed<Option<()>> {
        Ok(self.variant(atom, place)?.map(|variant| self.skipped.push(variant)))
    }

    fn names(&self) -> Vec<String> {
        self.lexer
            .declaration
            .variants
            .iter()
            .map(|variant| variant.name.unraw().to_string())
            .collect()
    }

    fn finish(&mut self, grammar: &mut Grammar, _: Place) -> Parsed<Option<Vocabulary>> {
        let lexer = &self.lexer.declaration;
        let texts: Vec<_> = (0..lexer.variants.len()).map(|variant| self.text(variant)).collect();
        let name = |(name, text): (String, &Option<&Word>)| match text {
            Some(own) if texts.iter().filter(|&other| other == text).count() == 1 => {
                quoted(own, &self.input())
            }
            _ => name,
        };
        name_tokens(grammar, self.names().into_iter().zip(&texts).map(name).collect());
        let token =
            |variant: usize| (!self.skipped.contains(&variant)).then_some(variant as Symbol);
        let tokens = lexer.rules.iter().map(|rule| rule.variant.and_then(token)).collect();
        let mut vocabulary = Vocabulary::new(self.automaton.clone(), tokens);
        vocabulary.changes = self.lexer.actions.iter().map(|action| action.change).collect();
        let variants = lexer
            .variants
            .iter()
            .enumerate()
            .map(|(index, variant)| (variant.name.to_string(), token(index)));
        vocabulary.item =
            Some(LexerItem { name: lexer.name.to_string(), variants: variants.collect() });
        Ok(Some(vocabulary))
    }
}
