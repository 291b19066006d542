//! Regexes as machines, and as the expressions that their authors wrote.

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use super::automaton::{Automaton, Origin, budget};
use crate::formats::textbook::regex::{self as textbook, Dialect};
use crate::syntax::regex::parse;
use crate::theory::finite::worked::expression::{Expression, Term, TermId, Terms};
use crate::theory::finite::worked::thompson::thompson;
use crate::theory::finite::{Domain, FiniteMachine, Language};
use crate::theory::regex::{Expr, Input, language};
use crate::theory::symbols::SymbolSet;
use crate::workbench::{Error, Syntax, Working};

impl Automaton {
    pub fn from_regex(source: &str, syntax: Syntax) -> Result<Self, Error> {
        if syntax == Syntax::Regex {
            return Self::from_pattern(source, Input::Text);
        }
        let (pattern, letters) = textbook::translate(source, Dialect::Book)?;
        let mut automaton = Self::from_pattern(&pattern, Input::Text)?;
        automaton.machine.alphabet = Some(letters);
        Ok(automaton)
    }

    /// The minimal DFA, or where that is too large Thompson's NFA, which can still be run.
    pub fn from_pattern(source: &str, input: Input) -> Result<Self, Error> {
        let pattern = parse(source, input)?;
        let domain = if input == Input::Text { Domain::Char } else { Domain::Byte };
        let origin = Origin::Pattern(source.to_owned(), input);
        let mut automaton = Self { origin, ..FiniteMachine::acceptor(domain.clone()).into() };
        automaton.machine = match language(&pattern, &mut budget(source.len())) {
            Ok((alphabet, dfa)) => Language { domain, alphabet, dfa }.to_machine(),
            Err(cause) => {
                let expression = automaton.own_expression().ok_or(cause)?;
                thompson(&expression, &automaton.machine, &mut Working::default())
            }
        };
        Ok(automaton)
    }

    /// `None` if it was given by its states, or its regex has an assertion or is very large.
    pub(super) fn own_expression(&self) -> Option<Expression> {
        let (source, input) = match &self.origin {
            Origin::States => return None,
            Origin::Expression(expression) => return Some(Expression::clone(expression)),
            Origin::Pattern(source, input) => (source, *input),
        };
        let (terms, universe) = (Terms::new(budget(0)), self.machine.universe());
        let mut reader = Reader { source, input, terms, universe };
        let tree = ast::parse::Parser::new().parse(source).ok()?;
        let root =
            if has_flags(&tree) { reader.by_meaning(source) } else { reader.as_written(&tree) }?;
        Some(Expression { terms: reader.terms, root })
    }
}

fn has_flags(tree: &Ast) -> bool {
    match tree {
        Ast::Flags(_) => true,
        Ast::Group(group) => {
            group.flags().is_some_and(|f| !f.items.is_empty()) || has_flags(&group.ast)
        }
        Ast::Repetition(repetition) => has_flags(&repetition.ast),
        Ast::Concat(concat) => concat.asts.iter().any(has_flags),
        Ast::Alternation(alternation) => alternation.asts.iter().any(has_flags),
        _ => false,
    }
}

struct Reader<'a> {
    source: &'a str,
    input: Input,
    terms: Terms,
    universe: SymbolSet,
}

impl Reader<'_> {
    /// Keeps `a|b` as two branches, where the parser's own translation makes it one class.
    fn as_written(&mut self, tree: &Ast) -> Option<TermId> {
        let mut all =
            |trees: &[Ast]| trees.iter().map(|t| self.as_written(t)).collect::<Option<_>>();
        let term = match tree {
            Ast::Concat(concat) => Term::Concat(all(&concat.asts)?),
            Ast::Alternation(alternation) => Term::Union(all(&alternation.asts)?),
            Ast::Group(group) => return self.as_written(&group.ast),
            Ast::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
                };
                let body = self.as_written(&repetition.ast)?;
                return self.repeated(body, min, max);
            }
            leaf => {
                return self
                    .by_meaning(&self.source[leaf.span().start.offset..leaf.span().end.offset]);
            }
        };
        self.terms.add(term).ok()
    }

    fn by_meaning(&mut self, source: &str) -> Option<TermId> {
        self.term_of(&parse(source, self.input).ok()?.expr)
    }

    fn term_of(&mut self, expr: &Expr) -> Option<TermId> {
        let children = expr.children().iter().map(|child| self.term_of(child));
        let children: Vec<TermId> = children.collect::<Option<_>>()?;
        let term = match expr {
            Expr::Look(_) | Expr::Around(_) => return None,
            Expr::Repeat(repeat) => return self.repeated(children[0], repeat.min, repeat.max),
            Expr::Set(set) => Term::Set(set.intersection(&self.universe)),
            Expr::Alternation(_) => Term::Union(children),
            Expr::Concat(_) | Expr::Group(..) => Term::Concat(children),
        };
        self.terms.add(term).ok()
    }

    fn repeated(&mut self, body: TermId, min: u32, max: Option<u32>) -> Option<TermId> {
        const MAX_COPIES: u32 = 1_000_000;
        let (rest, copies) = match max {
            None => (Term::Star(body), 1),
            Some(max) => (Term::Union(vec![body, Terms::EPSILON]), max - min),
        };
        if min.max(copies) > MAX_COPIES {
            return None;
        }
        let mut parts = vec![body; min as usize];
        parts.resize((min + copies) as usize, self.terms.add(rest).ok()?);
        self.terms.add(Term::Concat(parts)).ok()
    }
}
