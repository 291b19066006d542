//! Picks a parser for a context-free grammar.

mod direct;
mod labels;
mod lr;
mod paths;
mod tables;
mod tokens;

pub use direct::{Action, DirectParser, Event, Then};
pub use labels::Labels;
pub use lr::LrTables;
#[cfg(feature = "source")]
pub use lr::{Action as LrAction, row as lr_row};
pub use paths::PathTables;
pub use tables::{Productions, Tables, Text};
pub use tokens::{Lexer, TokenPlan};

use super::summary::Summary;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Language;
use crate::theory::grammar::annotated::AnnotatedGrammar;
use crate::theory::grammar::lr::{Lr, Settled};
use crate::theory::grammar::precedence::Precedence;
use crate::theory::grammar::predict::{Obstacle, Predictor, predictor};
use crate::theory::grammar::{AnyGrammar, Grammar, PhraseGrammar, TerminalClasses};

/// Of rules, and of variables. A node's kind and its alternative have 16 bits each.
const MAX_RULES: usize = 50_000;
const MAX_DFA_STATES: usize = 10_000;
const DFA_WORK: usize = 2_000_000;
const LOOKAHEAD_WORK: usize = 6_000_000;
const TABLE_WORK: usize = 10_000_000;

pub struct GrammarPlan<'a> {
    /// As it was written.
    pub grammar: &'a Grammar,
    pub labels: Labels,
    pub reads: Reads<'a>,
    pub accepts: Accepts,
    pub parser: Parser,
    /// Why it has this parser.
    reason: String,
}

/// What a parser's symbols are.
pub enum Reads<'a> {
    Text(Text),
    Tokens(Box<TokenPlan<'a>>),
}

/// How an input is recognised where no tree is wanted.
pub enum Accepts {
    Finite(Language),
    Direct(DirectParser),
    /// By the tables of the parser.
    Tables,
}

/// What builds trees. Only the last two read tokens.
pub enum Parser {
    /// Where there is direct code, the tables only find faults.
    Predictive(Box<Tables>, Option<DirectParser>),
    Paths(PathTables),
    /// The second is for ambiguous inputs.
    PathsOrEarley(Box<PathTables>, Productions),
    Lr(LrTables),
    Earley(Productions),
}

/// The LL(k) test, within the limits of code generation.
pub fn predict(grammar: &Grammar, classes: &TerminalClasses) -> Result<Predictor, Obstacle> {
    predictor(grammar, classes, &mut Budget::new(0, LOOKAHEAD_WORK))
}

/// Why a grammar that is not context-free has no plan.
pub fn no_parser(grammar: &PhraseGrammar) -> Diagnostic {
    Diagnostic::error(format!(
        "code is generated only for a context-free grammar, but the left side of {} is not one variable",
        grammar.show_rule(&grammar.rewrites[0])
    ))
}

impl<'a> GrammarPlan<'a> {
    /// The error says why no code can be generated.
    pub fn new(grammar: &'a AnyGrammar) -> Result<Self, Diagnostic> {
        match grammar {
            AnyGrammar::ContextFree(grammar) => Self::of_plain(grammar),
            AnyGrammar::Annotated(grammar) => Self::of_annotated(grammar),
            AnyGrammar::Phrase(grammar) => Err(no_parser(grammar)),
        }
    }

    pub fn of_plain(grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        within_limits(grammar, |budget| Self::plain(grammar, budget))
    }

    pub fn of_annotated(annotated: &'a AnnotatedGrammar) -> Result<Self, Diagnostic> {
        let AnnotatedGrammar { written: grammar, classes, vocabulary, lr, .. } = annotated;
        within_limits(grammar, |budget| {
            let labels = Labels::new(grammar, classes, budget)?;
            let reads = match vocabulary {
                Some(vocabulary) => Reads::Tokens(Box::new(TokenPlan::new(vocabulary, grammar)?)),
                None => Reads::Text(Text::new(classes, &grammar.domain)?),
            };
            let (parser, reason) = match bottom_up(lr, &labels) {
                Ok(found) => found,
                Err(why) => (earley(annotated.settled()?, classes, &labels, budget)?, why),
            };
            Ok(Self { grammar, labels, reads, accepts: Accepts::Tables, parser, reason })
        })
    }

    /// The parsers are tried from the fastest to the slowest.
    fn plain(grammar: &'a Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        let classes = &grammar.classes(budget)?;
        let labels = Labels::new(grammar, classes, budget)?;
        let reads = Reads::Text(Text::new(classes, &grammar.domain)?);
        let mut accepts = finite(grammar).map_or(Accepts::Tables, Accepts::Finite);
        let is_regular = matches!(accepts, Accepts::Finite(_));
        let paths = || {
            let paths = is_regular.then(|| PathTables::new(grammar, classes, &labels))??;
            if !paths.leaves_ties {
                return Some((Parser::Paths(paths), String::new()));
            }
            let (settled, budget) = (Settled::plain(grammar), &mut Budget::new(0, TABLE_WORK));
            let rules = Productions::of_settled(&settled, classes, &labels, budget).ok()?;
            Some((Parser::PathsOrEarley(Box::new(paths), rules), String::new()))
        };
        let (parser, reason) = match predict(grammar, classes) {
            Ok(predictor) => {
                let tables = Tables::predictive(&predictor, classes, &labels, budget)?;
                let nodes = labels.of(predictor.origins.iter().copied().map(Some));
                if !is_regular
                    && let Some(code) =
                        DirectParser::new(&predictor, classes, &vec![None; nodes.len()])
                {
                    accepts = Accepts::Direct(code);
                }
                let is_small = !matches!(accepts, Accepts::Tables);
                let builder =
                    is_small.then(|| DirectParser::new(&predictor, classes, &nodes)).flatten();
                let size = if is_small { "small enough" } else { "too large" };
                let reason =
                    format!("the grammar is LL({}), and {size} for direct code", predictor.k);
                let faster = builder.is_none().then(paths).flatten();
                faster.unwrap_or((Parser::Predictive(Box::new(tables), builder), reason))
            }
            Err(obstacle) => match paths().ok_or(()).or_else(|()| {
                bottom_up(&Lr::new(grammar, classes, &Precedence::default()), &labels)
            }) {
                Ok(found) => found,
                Err(why) => {
                    let reason = format!(
                        "{why}, and no predictive parser was found: {}",
                        obstacle.explain(grammar, classes)
                    );
                    (earley(&Settled::plain(grammar), classes, &labels, budget)?, reason)
                }
            },
        };
        Ok(Self { grammar, labels, reads, accepts, parser, reason })
    }

    pub fn summary(&self) -> Summary {
        let (name, builder) = match self.parser {
            Parser::Predictive(..) => ("predictive", "a predictive parser"),
            Parser::Paths(_) => ("dfa", "a pass in each direction"),
            Parser::PathsOrEarley(..) => (
                "dfa",
                "a pass in each direction, or for an ambiguous input Earley's slower parser \
                 (`#[allow(conflicts)]` avoids it),",
            ),
            Parser::Lr(_) => ("lr", "an LR parser"),
            Parser::Earley(_) => ("earley", "Earley's parser"),
        };
        match (&self.accepts, &self.reads) {
            (Accepts::Finite(language), _) => {
                let states = language.live_states();
                Summary {
                    name: "dfa",
                    reason: format!(
                        "the grammar is regular, with {states} states; {builder} builds trees"
                    ),
                }
            }
            (_, Reads::Tokens(tokens)) => Summary {
                name,
                reason: format!("over its {} tokens, {}", tokens.names.len(), self.reason),
            },
            _ => Summary { name, reason: self.reason.clone() },
        }
    }
}

fn within_limits<T>(
    grammar: &Grammar,
    plan: impl FnOnce(&mut Budget) -> Result<T, OverBudget>,
) -> Result<T, Diagnostic> {
    let too_large = |message: String| Diagnostic::error(message).past_limit();
    if grammar.rules.len().max(grammar.variable_count()) > MAX_RULES {
        return Err(too_large(format!(
            "with its repeats and regexes written out, the grammar passes the limit of {MAX_RULES} rules"
        )));
    }
    let budget = &mut Budget::new(0, TABLE_WORK);
    // A parser builds such a tree without reading a symbol, and it can be exponentially large.
    let planned = budget.spend(grammar.empty_tree_size()).and_then(|()| plan(budget));
    planned.map_err(|over| too_large(format!("the grammar is too large for a parser: {over}")))
}

/// An LR parser and the reason for it, or why there is none.
fn bottom_up(lr: &Result<Lr, OverBudget>, labels: &Labels) -> Result<(Parser, String), String> {
    let lr = lr.as_ref().map_err(|over| format!("the LR(1) test was given up, as {over}"))?;
    let class = lr.class().ok_or("the grammar is not LR(1)")?;
    let tables = LrTables::new(lr, labels).ok_or("its LR table is too large")?;
    Ok((
        Parser::Lr(tables),
        format!("the grammar is {class}, and has {} states", lr.table.states().count()),
    ))
}

fn earley(
    settled: &Settled,
    classes: &TerminalClasses,
    labels: &Labels,
    budget: &mut Budget,
) -> Result<Parser, OverBudget> {
    Productions::of_settled(settled, classes, labels, budget).map(Parser::Earley)
}

fn finite(grammar: &Grammar) -> Option<Language> {
    let budget = &mut Budget::new(10 * MAX_DFA_STATES, DFA_WORK);
    let language = Language::of(&grammar.to_finite(budget).ok()??, budget).ok()?;
    (language.live_states() <= MAX_DFA_STATES).then_some(language)
}
