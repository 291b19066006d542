//! A grammar with no runtime: its LR(1) table as code.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::lexer::StandaloneLexer;
use crate::plan::grammar::{Labels, LrAction, lr_row};
use crate::plan::lexer::Outcomes;
use crate::support::budget::Budget;
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::support::sort::sort_by_key;
use crate::theory::grammar::lr::Lr;
use crate::theory::grammar::precedence::Precedence;
use crate::theory::grammar::vocabulary::Vocabulary;
use crate::theory::grammar::{AnyGrammar, Grammar, VariableId};

const WORK: usize = 10_000_000;
/// Each is an arm of a `match`.
const MAX_STATES: usize = 4000;

pub struct StandaloneGrammar<'a> {
    pub written: &'a Grammar,
    pub lr: Cow<'a, Lr>,
    /// Such as `LALR(1)`.
    pub class: String,
    pub labels: Labels,
    pub rows: Vec<Row>,
    /// The left sides of the table's rules.
    pub variables: Vec<VariableId>,
    pub vocabulary: Option<&'a Vocabulary>,
    /// If the grammar makes its own. Its outcomes are one more than the tokens.
    pub lexer: Option<StandaloneLexer>,
}

pub struct Row {
    pub state: StateId,
    /// The end of the input is the last class.
    pub actions: Vec<(ClassId, LrAction)>,
    pub otherwise: LrAction,
    pub after: Vec<(VariableId, StateId)>,
}

impl<'a> StandaloneGrammar<'a> {
    /// The error says why it cannot stand alone.
    pub fn new(grammar: &'a AnyGrammar) -> Result<Self, &'static str> {
        const TOO_LARGE: &str = "its LR(1) table is too large";
        let budget = &mut Budget::new(0, WORK);
        let (written, lr, vocabulary) = match grammar {
            AnyGrammar::ContextFree(grammar) => {
                let classes = grammar.classes(budget).map_err(|_| TOO_LARGE)?;
                let lr = Lr::new(grammar, &classes, &Precedence::default());
                (grammar, Cow::Owned(lr.map_err(|_| TOO_LARGE)?), None)
            }
            AnyGrammar::Annotated(grammar) => {
                let lr = grammar.lr.as_ref().map_err(|_| TOO_LARGE)?;
                (&grammar.written, Cow::Borrowed(lr), grammar.vocabulary.as_ref())
            }
            AnyGrammar::Phrase(_) => return Err("it is not context-free"),
        };
        let class = lr.class().ok_or("it is not LR(1); `automata info` shows its conflicts")?;
        // A parser builds such a tree without reading a symbol, and it can be exponentially large.
        if lr.table.states().count() > MAX_STATES
            || budget.spend(written.empty_tree_size()).is_err()
        {
            return Err(TOO_LARGE);
        }
        let classes = written.classes(budget).map_err(|_| TOO_LARGE)?;
        let labels = Labels::new(written, &classes, budget).map_err(|_| TOO_LARGE)?;
        let mut variables = Numbering::default();
        lr.items.flat.grammar.rules.iter().for_each(|rule| _ = variables.insert(rule.left));
        let rows = lr.table.states().map(|state| row(&lr, state)).collect();
        let own = vocabulary.filter(|vocabulary| vocabulary.item.is_none()).map(|vocabulary| {
            let mut outcomes = Outcomes::new(lr.items.end().index());
            for token in &vocabulary.tokens {
                outcomes.add_simple(token.map(|token| token as usize));
            }
            StandaloneLexer::new(&vocabulary.automaton, outcomes)
        });
        let (variables, lexer) = (variables.into_values(), own.transpose()?);
        Ok(Self { written, lr, class, labels, rows, variables, vocabulary, lexer })
    }

    /// The kinds of node that can begin in several ways, the widest first, each with those classes.
    pub fn telling(&self) -> Vec<(usize, Vec<ClassId>)> {
        let count = self.lr.items.end().index();
        let first = |bits: &[u8]| -> Vec<ClassId> {
            let holds = |class: &ClassId| bits[class.index() / 8] >> (class.0 % 8) & 1 == 1;
            ClassId::all(count).filter(holds).collect()
        };
        let firsts = self.labels.firsts.chunks(count / 8 + 1).map(first).enumerate();
        let mut telling: Vec<_> = firsts.filter(|(_, first)| first.len() > 1).collect();
        sort_by_key(&mut telling, |(_, first)| Reverse(first.len()));
        telling
    }
}

fn row(lr: &Lr, state: StateId) -> Row {
    let blanks = lr.items.end().index() + 1;
    let mut row = Row { state, actions: Vec::new(), otherwise: LrAction::Fail, after: Vec::new() };
    for (column, action) in lr_row(lr, state, &mut |variable| blanks + 1 + variable.index()) {
        match (column.checked_sub(blanks), action) {
            (None, _) => row.actions.push((ClassId::new(column), action)),
            (Some(past @ 1..), LrAction::Shift(target)) => {
                row.after.push((VariableId::new(past - 1), target));
            }
            _ => row.otherwise = action,
        }
    }
    row
}
