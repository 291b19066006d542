//! Picks a parser for a context-free grammar.

mod direct;
mod tables;

pub use direct::{Action, DirectParser, Event, Then};
pub use tables::{Label, Tables};

use super::summary::Summary;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Language;
use crate::theory::grammar::predict::{Obstacle, Predictor, predictor};
use crate::theory::grammar::{
    AnyGrammar, Grammar, PhraseGrammar, Role, TerminalClasses, VariableId,
};

const MAX_RULES: usize = 50_000;
const MAX_DFA_STATES: usize = 10_000;
const DFA_WORK: usize = 2_000_000;
const LOOKAHEAD_WORK: usize = 6_000_000;
const TABLE_WORK: usize = 10_000_000;

pub struct GrammarPlan {
    /// The variables that make nodes of a tree.
    pub kinds: Vec<VariableId>,
    pub tables: Tables,
    pub accepts: Accepts,
    /// Builds trees, where the tables do not.
    pub builder: Option<DirectParser>,
    /// Why the tables are Earley's, if they are.
    obstacle: Option<String>,
}

/// How an input is recognised where no tree is wanted.
pub enum Accepts {
    Finite(Language),
    Direct(DirectParser),
    Tables,
}

/// The LL(k) test, within the limits of code generation.
pub fn predict(grammar: &Grammar, classes: &TerminalClasses) -> Result<Predictor, Obstacle> {
    predictor(grammar, classes, &mut Budget::new(0, LOOKAHEAD_WORK))
}

/// The grammar, if it is of a type that has a parser.
pub fn parsable(grammar: &AnyGrammar) -> Result<&Grammar, Diagnostic> {
    match grammar {
        AnyGrammar::ContextFree(grammar) => Ok(grammar),
        AnyGrammar::Phrase(grammar) => Err(no_parser(grammar)),
    }
}

/// Why a grammar that is not context-free has no plan.
pub fn no_parser(grammar: &PhraseGrammar) -> Diagnostic {
    Diagnostic::error(format!(
        "code is generated only for a context-free grammar, but the left side of {} is not one variable",
        grammar.show_rule(&grammar.rewrites[0])
    ))
}

impl GrammarPlan {
    /// The error says why no code can be generated.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let too_large = |message: String| Diagnostic::error(message).past_limit();
        if grammar.rules.len() > MAX_RULES {
            return Err(too_large(format!(
                "with its repeats and regexes written out, the grammar passes the limit of {MAX_RULES} rules"
            )));
        }
        Self::within_budget(grammar)
            .map_err(|over| too_large(format!("the grammar is too large for a parser: {over}")))
    }

    fn within_budget(grammar: &Grammar) -> Result<Self, OverBudget> {
        let budget = &mut Budget::new(0, TABLE_WORK);
        // A parser builds such a tree without reading a symbol, and it can be exponentially large.
        budget.spend(grammar.empty_tree_size())?;
        let classes = grammar.classes(budget)?;
        let makes_nodes = |&variable: &VariableId| {
            variable == grammar.start
                || (grammar.role(variable) == Role::Named
                    && !grammar.name(variable).starts_with('_'))
        };
        let kinds: Vec<VariableId> = grammar.variables().filter(makes_nodes).collect();
        let predicted = predict(grammar, &classes);
        let tables = Tables::new(grammar, &classes, &kinds, predicted.as_ref().ok(), budget)?;
        let direct = |labels: &[Option<Label>]| {
            DirectParser::new(predicted.as_ref().ok()?, &classes, labels)
        };
        let recogniser = || direct(&vec![None; tables.labels.len()]).map(Accepts::Direct);
        let accepts =
            finite(grammar).map(Accepts::Finite).or_else(recogniser).unwrap_or(Accepts::Tables);
        let builder =
            (!matches!(accepts, Accepts::Tables)).then(|| direct(&tables.labels)).flatten();
        let obstacle = predicted.err().map(|obstacle| obstacle.explain(grammar, &classes));
        Ok(Self { kinds, tables, accepts, builder, obstacle })
    }

    pub fn summary(&self) -> Summary {
        let k = self.tables.lookahead;
        let (name, reason) = match (&self.accepts, &self.obstacle) {
            (Accepts::Finite(language), obstacle) => {
                let parser =
                    if obstacle.is_some() { "Earley's parser" } else { "a predictive parser" };
                let states = language.live_states();
                (
                    "dfa",
                    format!("the grammar is regular, with {states} states; {parser} builds trees"),
                )
            }
            (_, Some(obstacle)) => {
                ("earley", format!("no predictive parser was found: {obstacle}"))
            }
            (Accepts::Direct(_), _) => {
                ("predictive", format!("the grammar is LL({k}), and small enough for direct code"))
            }
            (Accepts::Tables, _) => {
                ("predictive", format!("the grammar is LL({k}), and too large for direct code"))
            }
        };
        Summary { name, reason }
    }
}

fn finite(grammar: &Grammar) -> Option<Language> {
    let budget = &mut Budget::new(10 * MAX_DFA_STATES, DFA_WORK);
    let language = Language::of(&grammar.to_finite(budget).ok()??, budget).ok()?;
    (language.live_states() <= MAX_DFA_STATES).then_some(language)
}
