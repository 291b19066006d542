//! A grammar on its way to another form.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::theory::grammar::{Grammar, Part, Role, Rule, VariableId};

/// Each of its methods keeps the language, ε included.
pub struct Conversion<'a> {
    pub grammar: Grammar,
    pub stages: Vec<Stage>,
    pub budget: &'a mut Budget,
}

/// One step of the working, and the grammar after it.
pub struct Stage {
    pub title: &'static str,
    pub notes: Vec<String>,
    pub grammar: Grammar,
}

pub type Done = Result<(), OverBudget>;

/// Distinct rules in order of first appearance.
#[derive(Default)]
pub struct Rules(Numbering<Rule>);

impl Rules {
    pub fn add(&mut self, left: VariableId, right: Vec<Part>, budget: &mut Budget) -> Done {
        budget.spend(64 + 4 * right.len())?;
        self.0.number(&Rule { left, right });
        Ok(())
    }

    pub fn finish(self) -> Vec<Rule> {
        self.0.into_values()
    }
}

impl<'a> Conversion<'a> {
    pub fn new(grammar: &Grammar, budget: &'a mut Budget) -> Self {
        Self { grammar: grammar.clone(), stages: Vec::new(), budget }
    }

    pub fn record(&mut self, title: &'static str, notes: Vec<String>) {
        self.stages.push(Stage { title, notes, grammar: self.grammar.clone() });
    }

    pub fn fresh(&mut self, name: &str) -> VariableId {
        self.grammar.fresh(name, Role::Named)
    }

    /// Such as `{A, B}`.
    pub fn show_set(&self, variables: impl IntoIterator<Item = VariableId>) -> String {
        let names: Vec<&str> = variables.into_iter().map(|v| self.grammar.name(v)).collect();
        format!("{{{}}}", names.join(", "))
    }
}

impl Grammar {
    /// The grammar in Chomsky normal form.
    pub fn to_chomsky(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut conversion = Conversion::new(self, budget);
        conversion.chomsky()?;
        Ok(conversion.grammar)
    }

    /// The start, then the other variables that are in some rule.
    pub fn variables_in_use(&self) -> Vec<VariableId> {
        let mut in_use = vec![false; self.variable_count()];
        for rule in &self.rules {
            rule.variables()
                .chain([rule.left])
                .for_each(|variable| in_use[variable.index()] = true);
        }
        let others = self.variables().filter(|&other| in_use[other.index()] && other != self.start);
        [self.start].into_iter().chain(others).collect()
    }
}
