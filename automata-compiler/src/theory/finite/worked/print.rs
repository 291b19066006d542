//! Regular expressions as text, with no more brackets than they need.

use super::expression::{Term, TermId, Terms};
use crate::theory::finite::Domain;
use crate::theory::finite::notation::{self, Punctuation};
use crate::theory::glyphs;
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::syntax::Syntax;

/// How tightly a piece of text binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

type Printed = (String, Binding);

struct Printer<'a> {
    terms: &'a Terms,
    domain: &'a Domain,
    syntax: Syntax,
}

impl Terms {
    /// The most symbols that textbook notation lists one by one.
    pub const MAX_LISTED: u64 = 256;

    pub fn print(&self, term: TermId, domain: &Domain, syntax: Syntax) -> String {
        Printer { terms: self, domain, syntax }.print(term).0
    }

    /// Fit to have a factor written after it.
    pub fn print_factor(&self, term: TermId, domain: &Domain, syntax: Syntax) -> String {
        Printer { terms: self, domain, syntax }.within(term, Binding::Concat)
    }

    /// The size of the largest set of symbols in a term.
    pub fn widest_set(&self, term: TermId) -> u64 {
        match self.get(term) {
            Term::Set(set) => set.len(),
            Term::Star(body) => self.widest_set(*body),
            Term::Concat(all) | Term::Union(all) => {
                all.iter().map(|&term| self.widest_set(term)).max().unwrap_or(0)
            }
        }
    }
}

fn bracketed((text, binding): Printed, least: Binding) -> String {
    if binding < least { format!("({text})") } else { text }
}

impl Printer<'_> {
    fn within(&self, term: TermId, least: Binding) -> String {
        bracketed(self.print(term), least)
    }

    fn print(&self, term: TermId) -> Printed {
        let is_regex = self.syntax == Syntax::Regex;
        let atom =
            |regex: &str, book: &str| (if is_regex { regex } else { book }.into(), Binding::Atom);
        match self.terms.get(term) {
            _ if term == Terms::NOTHING => atom(r"[^\s\S]", "∅"),
            _ if term == Terms::EPSILON => atom("()", "ε"),
            Term::Set(set) => self.set(set),
            Term::Star(body) => (self.within(*body, Binding::Atom) + "*", Binding::Repeat),
            Term::Concat(parts) => (self.concat(parts), Binding::Concat),
            Term::Union(branches) if is_regex && branches.contains(&Terms::EPSILON) => {
                let rest = branches.iter().filter(|&&branch| branch != Terms::EPSILON);
                let rest = self.union(rest.map(|&branch| self.print(branch)).collect());
                (bracketed(rest, Binding::Atom) + "?", Binding::Repeat)
            }
            Term::Union(branches) => self.union(branches.iter().map(|&b| self.print(b)).collect()),
        }
    }

    fn union(&self, mut branches: Vec<Printed>) -> Printed {
        if branches.len() == 1 {
            return branches.remove(0);
        }
        let texts: Vec<String> = branches.into_iter().map(|(text, _)| text).collect();
        (texts.join(if self.syntax == Syntax::Regex { "|" } else { "+" }), Binding::Union)
    }

    fn concat(&self, parts: &[TermId]) -> String {
        let mut texts: Vec<String> = Vec::new();
        let (mut at, mut plain_from) = (0, 0);
        while let Some(&part) = parts.get(at) {
            at += 1;
            if let (&Term::Star(body), Syntax::Regex) = (self.terms.get(part), self.syntax) {
                let once = self.terms.parts(body);
                let is_before = parts[plain_from..at - 1].ends_with(&once);
                if is_before || parts[at..].starts_with(&once) {
                    texts.truncate(texts.len() - if is_before { once.len() } else { 0 });
                    texts.push(self.within(body, Binding::Atom) + "+");
                    at += if is_before { 0 } else { once.len() };
                    plain_from = at;
                    continue;
                }
            }
            texts.push(self.within(part, Binding::Concat));
        }
        texts.concat()
    }

    fn set(&self, set: &SymbolSet) -> Printed {
        let is_text = matches!(self.domain, Domain::Char | Domain::Byte);
        let is_listed = self.syntax == Syntax::Textbook && set.len() <= Terms::MAX_LISTED;
        if is_listed || !is_text || set.len() == 1 {
            return self.union(set.iter().map(|s| (self.symbol(s), Binding::Atom)).collect());
        }
        let is_dot = *set == SymbolSet::chars().difference(&SymbolSet::single('\n'.into()));
        let short = notation::class_name(set).or(is_dot.then_some(".")).map(str::to_owned);
        let class = || notation::class(set, self.domain, Punctuation::Readable);
        (short.unwrap_or_else(class), Binding::Atom)
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let character = notation::character(symbol);
        match (self.domain, self.syntax) {
            (Domain::Char | Domain::Byte, Syntax::Regex) => {
                notation::literal(symbol, self.domain, Punctuation::Readable)
            }
            (Domain::Char | Domain::Byte, Syntax::Textbook) => {
                let is_raised = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵏⁱʲ".contains(character);
                let is_greek = is_raised
                    || ('Α'..='ϵ').contains(&character)
                    || glyphs::is_empty_set(character);
                let is_special = [glyphs::is_epsilon, glyphs::is_near_epsilon, glyphs::is_bar]
                    .iter()
                    .any(|is| is(character));
                let is_plain = character.is_alphanumeric() && !is_greek && !is_special
                    || character.is_ascii_punctuation() && !r"()+*|^{\".contains(character);
                if is_plain { character.to_string() } else { format!(r"\{character}") }
            }
            _ => format!("⟨{}⟩", self.domain.show(symbol)),
        }
    }
}
