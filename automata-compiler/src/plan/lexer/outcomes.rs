//! What winning comes to, as a number. Rules with the same outcome can share states.

use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::thompson::RuleId;

/// From 1: the variants, then skipping, then an action for each rule that has more to do.
#[derive(Clone, Debug)]
pub struct Outcomes {
    variant_count: usize,
    of_rule: Vec<ActionId>,
    action_count: usize,
}

impl Outcomes {
    pub fn new(variant_count: usize) -> Self {
        Self { variant_count, of_rule: Vec::new(), action_count: 0 }
    }

    /// The next rule only gives this variant, or with `None` only skips.
    pub fn add_simple(&mut self, variant: Option<usize>) {
        self.of_rule.push(ActionId::new(1 + variant.unwrap_or(self.variant_count)));
    }

    /// The next rule has an outcome of its own.
    pub fn add_action(&mut self) {
        self.of_rule.push(self.unsure());
        self.action_count += 1;
    }

    pub fn of(&self, rule: RuleId) -> ActionId {
        self.of_rule[rule.index()]
    }

    pub fn last_plain(&self) -> usize {
        self.variant_count
    }

    pub fn is_plain(&self, outcome: ActionId) -> bool {
        (1..=self.variant_count).contains(&outcome.index())
    }

    pub fn skip(&self) -> ActionId {
        ActionId::new(self.variant_count + 1)
    }

    /// The first number that is no outcome. As an action, it leaves the token to the table.
    pub fn unsure(&self) -> ActionId {
        ActionId::new(self.variant_count + 2 + self.action_count)
    }
}
