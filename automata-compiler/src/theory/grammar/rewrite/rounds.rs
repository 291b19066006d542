//! The rounds in which a student finds the nullable, generating and reachable variables.

use crate::theory::grammar::{Grammar, Rule, RuleId, VariableId};

/// The variables that each round adds. None is empty.
pub type Rounds = Vec<Vec<VariableId>>;

impl Grammar {
    pub fn nullable_rounds(&self) -> Rounds {
        self.rounds_upwards(|rule| rule.right.len())
    }

    pub fn generating_rounds(&self) -> Rounds {
        self.rounds_upwards(|rule| rule.variables().count())
    }

    /// A round adds the left side of each rule that has `needed` parts from the earlier rounds.
    fn rounds_upwards(&self, needed: impl Fn(&Rule) -> usize) -> Rounds {
        let uses = self.uses();
        let mut missing: Vec<usize> = self.rules.iter().map(needed).collect();
        let ready = self.rule_ids().filter(|rule| missing[rule.index()] == 0);
        let first = ready.map(|rule| self.rule(rule).left).collect();
        self.rounds(first, |variable| {
            let mut completed = Vec::new();
            for &rule in &uses[variable.index()] {
                missing[rule.index()] -= 1;
                completed.extend((missing[rule.index()] == 0).then(|| self.rule(rule).left));
            }
            completed
        })
    }

    pub fn reachable_rounds(&self) -> Rounds {
        let alternatives = self.alternatives();
        let used_by = |&rule: &RuleId| self.rule(rule).variables();
        self.rounds(vec![self.start], |v| {
            alternatives[v.index()].iter().flat_map(used_by).collect()
        })
    }

    /// `next` is asked once about each variable that is found, for those that follow from it.
    fn rounds(
        &self,
        mut round: Vec<VariableId>,
        mut next: impl FnMut(VariableId) -> Vec<VariableId>,
    ) -> Rounds {
        let (mut rounds, mut found) = (Vec::new(), vec![false; self.variable_count()]);
        loop {
            round.retain(|variable| !std::mem::replace(&mut found[variable.index()], true));
            if round.is_empty() {
                return rounds;
            }
            round.sort_unstable();
            let following = round.iter().flat_map(|&variable| next(variable)).collect();
            rounds.push(std::mem::replace(&mut round, following));
        }
    }
}
