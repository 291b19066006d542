//! Removing useless symbols, ε rules and unit rules.

use super::conversion::{Conversion, Done, Rules};
use super::rounds::Rounds;
use crate::theory::grammar::{Part, Rule, VariableId};

/// A rule with more nullable parts is split first, since each of them doubles its variants.
const MOST_NULLABLE_PARTS: usize = 6;

impl Conversion<'_> {
    pub fn remove_useless(&mut self) {
        let (before, productive) = (self.grammar.variables_in_use(), self.grammar.productive());
        let generating = self.grammar.generating_rounds();
        self.grammar = self.grammar.trimmed();
        let reached = self.grammar.mentions().reached_from([self.grammar.start]);
        let barren = before.iter().copied().filter(|v| !productive[v.index()]);
        let lost = before.iter().copied().filter(|v| productive[v.index()] && !reached[v.index()]);
        let mut notes = self.show_rounds("Generating", generating);
        notes.push(format!("These derive no word: {}", self.show_set(barren)));
        notes.extend(self.show_rounds("Reachable", self.grammar.reachable_rounds()));
        notes.push(format!("Without them, the start does not reach: {}", self.show_set(lost)));
        self.record("Remove useless symbols", notes);
    }

    fn show_rounds(&self, property: &str, rounds: Rounds) -> Vec<String> {
        let last = format!("{property}, round {}: nothing new", rounds.len() + 1);
        let line =
            |(added, round)| format!("{property}, round {round}: add {}", self.show_set(added));
        rounds.into_iter().zip(1..).map(line).chain([last]).collect()
    }

    /// Only the start may keep an ε rule, and it is then on no right side.
    pub fn remove_empty_rules(&mut self) -> Done {
        let nullable = self.grammar.nullable();
        let is_nullable = |part: &&Part| part.variable().is_some_and(|v| nullable[v.index()]);
        let is_costly =
            |rule: &Rule| rule.right.iter().filter(is_nullable).count() > MOST_NULLABLE_PARTS;
        if self.grammar.rules.iter().any(is_costly) {
            self.split_rules(is_costly)?;
            self.record("Split the rules that have many nullable variables", Vec::new());
        }
        let nullable = self.grammar.nullable();
        let listed = self.grammar.variables().filter(|variable| nullable[variable.index()]);
        let mut notes = self.show_rounds("Nullable", self.grammar.nullable_rounds());
        notes.push(format!("Nullable: {}", self.show_set(listed)));
        let mut rules = Rules::default();
        for rule in &self.grammar.rules {
            for right in variants(&rule.right, &nullable) {
                if !right.is_empty() && right != [Part::Variable(rule.left)] {
                    rules.add(rule.left, right, self.budget)?;
                }
            }
        }
        self.grammar.rules = rules.finish();
        self.drop_rules_of_vanished(&nullable);
        if nullable[self.grammar.start.index()] {
            self.restore_empty_word();
            notes.push(format!(
                "ε stays in the language by {} → ε",
                self.grammar.name(self.grammar.start)
            ));
        }
        self.record("Remove ε rules", notes);
        Ok(())
    }

    /// A variable that derived only ε now derives nothing.
    fn drop_rules_of_vanished(&mut self, nullable: &[bool]) {
        let productive = self.grammar.productive();
        let remains = |v: VariableId| productive[v.index()] || !nullable[v.index()];
        self.grammar.rules.retain(|rule| rule.variables().all(remains));
    }

    fn restore_empty_word(&mut self) {
        let old = self.grammar.start;
        if self.grammar.rules.iter().any(|rule| rule.right.contains(&Part::Variable(old))) {
            self.grammar.start = self.fresh(&format!("{}0", self.grammar.name(old)));
            self.grammar.add_rule(self.grammar.start, vec![Part::Variable(old)]);
        }
        self.grammar.add_rule(self.grammar.start, Vec::new());
    }

    pub fn remove_unit_rules(&mut self) -> Done {
        let alternatives = self.grammar.alternatives();
        let (mut rules, mut notes) = (Rules::default(), Vec::new());
        let mut seen_by = vec![None; alternatives.len()];
        for variable in self.grammar.variables() {
            seen_by[variable.index()] = Some(variable);
            let (mut reached, mut next) = (vec![variable], 0);
            while let Some(&source) = reached.get(next) {
                next += 1;
                for &rule in &alternatives[source.index()] {
                    self.budget.spend(4)?;
                    match self.grammar.rule(rule).right[..] {
                        [Part::Variable(target)] => {
                            if seen_by[target.index()].replace(variable) != Some(variable) {
                                reached.push(target);
                            }
                        }
                        ref right => rules.add(variable, right.to_vec(), self.budget)?,
                    }
                }
            }
            if reached.len() > 1 {
                let (name, set) =
                    (self.grammar.name(variable), self.show_set(reached.split_off(1)));
                notes.push(format!(
                    "By unit rules {name} derives {set}, whose other rules it takes"
                ));
            }
        }
        self.grammar.rules = rules.finish();
        self.record("Remove unit rules", notes);
        Ok(())
    }

    /// Leaves no ε rule but the start's, no unit rule and no useless symbol.
    pub fn make_proper(&mut self) -> Done {
        self.remove_empty_rules()?;
        self.remove_unit_rules()?;
        self.remove_useless();
        Ok(())
    }
}

/// `parts` with every choice of its nullable variables left out.
fn variants(parts: &[Part], nullable: &[bool]) -> Vec<Vec<Part>> {
    let mut variants = vec![Vec::new()];
    for &part in parts {
        let may_vanish = part.variable().is_some_and(|variable| nullable[variable.index()]);
        let without = if may_vanish { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(part));
        variants.extend(without);
    }
    variants
}
