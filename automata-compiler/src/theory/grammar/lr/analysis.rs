//! From a grammar to its LR table, and the narrowest class that it is in.

use super::class_set::ClassSet;
use super::flat::{Flat, Lists};
use super::items::Items;
use super::split::split;
use super::table::Table;
use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::precedence::Precedence;
use crate::theory::grammar::{Grammar, Role, TerminalClasses};

const MAX_STATES: usize = 20_000;
const WORK: usize = 30_000_000;

#[derive(Clone, Debug)]
pub struct Lr {
    pub items: Items,
    pub table: Table,
    /// Whether the LALR table had conflicts.
    needs_splits: bool,
}

impl Lr {
    /// The table may have conflicts.
    pub fn new(
        grammar: &Grammar,
        classes: &TerminalClasses,
        precedence: &Precedence,
    ) -> Result<Self, OverBudget> {
        let with = |lists| Self::with_lists(grammar, classes, precedence, lists);
        let usual = with(Lists::Left)?;
        let has_groups = grammar.variables().any(|variable| grammar.role(variable) == Role::Helper);
        if usual.is_deterministic() || !has_groups {
            return Ok(usual);
        }
        Ok(with(Lists::Right).ok().filter(Self::is_deterministic).unwrap_or(usual))
    }

    fn with_lists(
        grammar: &Grammar,
        classes: &TerminalClasses,
        precedence: &Precedence,
        lists: Lists,
    ) -> Result<Self, OverBudget> {
        let budget = &mut Budget::new(MAX_STATES, WORK);
        let items = Items::new(Flat::new(grammar, precedence, lists, budget)?, classes, budget)?;
        let mut table = Table::new(&items, items.automaton(budget)?, precedence, budget)?;
        let needs_splits = table.conflicts().next().is_some();
        // The canonical automaton has every conflict with a shift that LALR's has.
        let is_hopeless =
            precedence.is_empty() && table.conflicts().any(|(_, cell)| cell.moves[0].is_shift());
        if !is_hopeless && let Some(finer) = split(&items, &table, budget)? {
            table = Table::new(&items, finer, precedence, budget)?;
        }
        Ok(Self { items, table, needs_splits })
    }

    pub fn is_deterministic(&self) -> bool {
        self.table.conflicts().next().is_none()
    }

    /// Whether a precedence line decides any move.
    pub fn uses_precedence(&self) -> bool {
        let mut cells = self.table.states().flat_map(|state| self.table.row(state));
        cells.any(|cell| !cell.overruled.is_empty())
    }

    /// Such as `SLR(1)`; `None` if there are conflicts.
    pub fn class(&self) -> Option<String> {
        let class = match (self.needs_splits, self.uses_precedence()) {
            _ if !self.is_deterministic() => return None,
            (true, true) => "LR(1) with precedence",
            (true, false) => "LR(1)",
            (false, true) => "LALR(1) with precedence",
            (false, false) => self.narrowest_class(),
        };
        Some(class.to_owned())
    }

    /// Of an LALR(1) grammar.
    fn narrowest_class(&self) -> &'static str {
        let Table { automaton, flow, .. } = &self.table;
        let grammar = &self.items.flat.grammar;
        let mut follow = vec![ClassSet::empty(self.items.end().index()); grammar.variable_count()];
        follow[grammar.start.index()].insert(self.items.end());
        for state in automaton.states() {
            for &variable in &automaton.label(state).predicted {
                let node = flow.of_variable(automaton, state, variable);
                follow[variable.index()].add(&flow.lookaheads[node]);
            }
        }
        let mut class = "LR(0)";
        for state in automaton.states() {
            let mut taken = ClassSet::empty(self.items.end().index());
            let shifts = automaton.edges(state).iter().filter(|edge| edge.class < self.items.end());
            shifts.for_each(|edge| taken.insert(edge.class));
            let items = self.items.closure(automaton.label(state)).into_iter();
            let finished =
                items.map(|item| self.items.get(item)).filter(|item| item.next.is_none());
            let rules: Vec<_> = finished.map(|item| item.rule).collect();
            // To accept is to shift the end of the input.
            let only_accepts = rules == [self.items.flat.root()];
            if rules.len() + usize::from(!taken.is_empty()) > 1 && !only_accepts {
                class = "SLR(1)";
            }
            for rule in rules {
                let follow = &follow[grammar.rule(rule).left.index()];
                if !taken.intersection(follow).is_empty() {
                    return "LALR(1)";
                }
                taken.add(follow);
            }
        }
        class
    }
}
