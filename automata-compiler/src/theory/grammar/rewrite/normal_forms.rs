//! Chomsky and Greibach normal form. In both, the start may have an ε rule if no rule uses it.

use super::conversion::{Conversion, Done, Rules};
use super::left_recursion::{SUBSTITUTION_WORK, expand};
use crate::support::hash::FastMap;
use crate::theory::grammar::{Part, Rule, VariableId, notation};

impl Conversion<'_> {
    /// Every rule becomes `A → B C` or `A → a`.
    pub fn chomsky(&mut self) -> Done {
        self.make_proper()?;
        self.name_terminals(|rule| if rule.right.len() > 1 { 0 } else { 1 });
        self.record("Give a variable to each terminal in a longer rule", Vec::new());
        self.split_rules(|_| true)?;
        self.record("Split rules into pairs", Vec::new());
        Ok(())
    }

    /// Every rule becomes a terminal followed by any number of variables.
    pub fn greibach(&mut self) -> Done {
        self.make_proper()?;
        let by_substitution = |trial: &mut Conversion<'_>| {
            trial.substitute_recursion()?;
            trial.lead_with_terminals()
        };
        if self
            .attempt(SUBSTITUTION_WORK + 256 * self.grammar.rules.len(), by_substitution)
            .is_err()
        {
            self.left_corner_transform()?;
            self.lead_with_terminals()?;
        }
        self.name_terminals(|_| 1);
        self.record("Give a variable to each terminal that is not first", Vec::new());
        Ok(())
    }

    /// For a grammar without left recursion.
    fn lead_with_terminals(&mut self) -> Done {
        let start = self.grammar.start;
        if self.grammar.rules.iter().any(|rule| rule.right.is_empty() && rule.left != start) {
            self.remove_empty_rules()?;
        }
        let mut sides = self.sides();
        for variable in self.grammar.left_corners().postorder() {
            sides[variable.index()] = expand(&sides, variable, |_| true, self.budget)?;
        }
        self.set_sides(sides)?;
        self.grammar = self.grammar.trimmed();
        self.record("Replace each leading variable by its rules", Vec::new());
        Ok(())
    }

    /// Replaces the terminals of each rule, after the first `kept` parts, by variables.
    fn name_terminals(&mut self, kept: impl Fn(&Rule) -> usize) {
        let mut rules = std::mem::take(&mut self.grammar.rules);
        let mut variables = FastMap::default();
        for rule in &mut rules {
            let kept = kept(rule);
            for part in rule.right.iter_mut().skip(kept) {
                let Part::Terminal(terminal) = *part else { continue };
                *part = Part::Variable(*variables.get_or_insert_with(terminal, |_| {
                    let text = notation::set(&self.grammar.domain, self.grammar.symbols(terminal));
                    let variable = self.fresh(&format!("T_{text}"));
                    self.grammar.add_rule(variable, vec![Part::Terminal(terminal)]);
                    variable
                }));
            }
        }
        self.grammar.rules.splice(0..0, rules);
    }

    /// Leaves the `chosen` rules with at most two parts. Equal endings share their variables.
    pub fn split_rules(&mut self, chosen: impl Fn(&Rule) -> bool) -> Done {
        let mut pairs: FastMap<Vec<Part>, VariableId> = FastMap::default();
        let mut rules = Rules::default();
        for mut rule in std::mem::take(&mut self.grammar.rules) {
            let is_chosen = chosen(&rule);
            while is_chosen && rule.right.len() > 2 {
                self.budget.spend(128)?;
                let pair = rule.right.split_off(rule.right.len() - 2);
                let name = format!("X{}", pairs.len() + 1);
                let variable = *pairs.get_or_insert_with(pair.clone(), |_| self.fresh(&name));
                rules.add(variable, pair, self.budget)?;
                rule.right.push(Part::Variable(variable));
            }
            rules.add(rule.left, rule.right, self.budget)?;
        }
        self.grammar.rules = rules.finish();
        Ok(())
    }
}
