//! The nodes that rules make, and the names by which errors know them.

use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::lookahead::Lookahead;
use crate::theory::grammar::{Grammar, Role, RuleId, TerminalClasses, VariableId};

/// The node that a rule makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub kind: u32,
    pub alternative: u32,
}

/// The runtime's `Names` describes the fields that it shares.
#[derive(Default)]
pub struct Labels {
    /// The variables that make nodes.
    pub kinds: Vec<VariableId>,
    pub firsts: Vec<u8>,
    pub start: usize,
    /// By written rule.
    of_rules: Vec<Option<Label>>,
}

impl Labels {
    pub fn new(
        grammar: &Grammar,
        classes: &TerminalClasses,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let makes_nodes = |&variable: &VariableId| {
            variable == grammar.start
                || (grammar.role(variable) == Role::Named
                    && !grammar.name(variable).starts_with('_'))
        };
        let kinds: Vec<VariableId> = grammar.variables().filter(makes_nodes).collect();
        let sets = Lookahead::first_only(&grammar.trimmed(), classes, 1, budget)?;
        let (alternatives, width) =
            (grammar.alternatives(), classes.alphabet.class_count() / 8 + 1);
        budget.spend(kinds.len() * width)?;
        let (mut of_rules, mut firsts) =
            (vec![None; grammar.rules.len()], vec![0; kinds.len() * width]);
        for ((kind, variable), first) in (0..).zip(&kinds).zip(firsts.chunks_mut(width)) {
            for (alternative, rule) in (0..).zip(&alternatives[variable.index()]) {
                of_rules[rule.index()] = Some(Label { kind, alternative });
            }
            for (class, _) in sets.branches(sets.first[variable.index()]) {
                first[class.index() / 8] |= 1 << (class.index() % 8);
            }
        }
        Ok(Self {
            start: kinds.partition_point(|&kind| kind < grammar.start),
            kinds,
            firsts,
            of_rules,
        })
    }

    /// Those of rules that spell out these written ones.
    pub fn of(&self, origins: impl IntoIterator<Item = Option<RuleId>>) -> Vec<Option<Label>> {
        origins.into_iter().map(|origin| *self.of_rules.get(origin?.index())?).collect()
    }
}
