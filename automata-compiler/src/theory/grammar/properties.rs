//! Properties of variables that take linear time to find.

use super::graph::Graph;
use super::{Grammar, Part, Rule, RuleId};

impl Grammar {
    /// Whether each variable derives ε.
    pub fn nullable(&self) -> Vec<bool> {
        self.derivable(|rule| rule.right.len())
    }

    /// Whether each variable derives any word.
    pub fn productive(&self) -> Vec<bool> {
        self.derivable(|rule| rule.variables().count())
    }

    /// The variables with a rule for which `needed` of its parts are such variables.
    fn derivable(&self, needed: impl Fn(&Rule) -> usize) -> Vec<bool> {
        let uses = self.uses();
        let mut missing: Vec<usize> = self.rules.iter().map(needed).collect();
        let mut ready: Vec<RuleId> = self.rule_ids().filter(|r| missing[r.index()] == 0).collect();
        let mut found = vec![false; self.variable_count()];
        while let Some(rule) = ready.pop() {
            let left = self.rule(rule).left.index();
            if std::mem::replace(&mut found[left], true) {
                continue;
            }
            for &user in &uses[left] {
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    ready.push(user);
                }
            }
        }
        found
    }

    /// The most nodes that any variable's smallest tree of ε has, as far as one pass shows.
    pub fn empty_tree_size(&self) -> usize {
        let (alternatives, mut sizes) = (self.alternatives(), vec![None; self.variable_count()]);
        for variable in self.mentions().postorder() {
            let add = |size: usize, part: &Part| {
                Some(size.saturating_add(sizes[part.variable()?.index()]?))
            };
            let size = |&rule: &RuleId| self.rule(rule).right.iter().try_fold(1, add);
            sizes[variable.index()] = alternatives[variable.index()].iter().filter_map(size).min();
        }
        sizes.into_iter().flatten().max().unwrap_or(0)
    }

    /// An edge from each variable to those on its right sides.
    pub fn mentions(&self) -> Graph {
        let edges = self.rules.iter().flat_map(|rule| rule.variables().map(|to| (rule.left, to)));
        Graph::new(self.variable_count(), edges)
    }

    /// The rules that take part in the derivation of some word.
    pub fn useful_rules(&self) -> Vec<RuleId> {
        let productive = self.productive();
        let ends = |&rule: &RuleId| self.rule(rule).variables().all(|v| productive[v.index()]);
        let mut rules: Vec<RuleId> = self.rule_ids().filter(ends).collect();
        let reached = self.restricted(&rules).mentions().reached_from([self.start]);
        rules.retain(|&rule| reached[self.rule(rule).left.index()]);
        rules
    }

    /// The grammar with only these rules, in this order.
    pub fn restricted(&self, rules: &[RuleId]) -> Self {
        self.with_rules(rules.iter().map(|&rule| self.rule(rule).clone()).collect())
    }

    /// The grammar with only its useful rules.
    pub fn trimmed(&self) -> Self {
        self.restricted(&self.useful_rules())
    }

    /// An edge from each variable to those that can come first in what it derives.
    pub fn left_corners(&self) -> Graph {
        let nullable = self.nullable();
        let mut edges = Vec::new();
        for rule in &self.rules {
            for &part in &rule.right {
                let Part::Variable(corner) = part else { break };
                edges.push((rule.left, corner));
                if !nullable[corner.index()] {
                    break;
                }
            }
        }
        Graph::new(self.variable_count(), edges)
    }

    /// Whether each variable derives something that begins with itself.
    pub fn left_recursive(&self) -> Vec<bool> {
        self.left_corners().cyclic()
    }
}
