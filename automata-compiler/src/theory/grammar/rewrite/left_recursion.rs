//! Removing left recursion.

use super::conversion::{Conversion, Done, Rules};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::theory::grammar::graph::Graph;
use crate::theory::grammar::{Grammar, Part, VariableId};

/// The right sides of each variable.
pub type Sides = Vec<Vec<Vec<Part>>>;

/// Substitution can grow exponentially. Past this much work the left-corner transform takes over.
pub const SUBSTITUTION_WORK: usize = 100_000;

impl Conversion<'_> {
    pub fn remove_left_recursion(&mut self) -> Done {
        if hides_recursion(&self.grammar) {
            self.make_proper()?;
        }
        let work = SUBSTITUTION_WORK + 16 * self.grammar.rules.len();
        if self.attempt(work, |trial| trial.substitute_recursion()).is_err() {
            self.make_proper()?;
            self.left_corner_transform()?;
        }
        Ok(())
    }

    /// Keeps the result of `method` if it needs no more than `work`.
    pub fn attempt(&mut self, work: usize, method: fn(&mut Conversion<'_>) -> Done) -> Done {
        let mut budget = Budget::new(0, work);
        let mut trial = Conversion::new(&self.grammar, &mut budget);
        method(&mut trial)?;
        self.stages.append(&mut trial.stages);
        self.grammar = trial.grammar;
        Ok(())
    }

    /// Paull's method, within each group of variables that are left corners of one another.
    pub fn substitute_recursion(&mut self) -> Done {
        let corners = self.grammar.left_corners();
        let (leaders, recursive) = (corners.leaders(), corners.cyclic());
        let (mut sides, mut notes) = (self.sides(), Vec::new());
        for variable in self.grammar.variables().filter(|variable| recursive[variable.index()]) {
            let is_earlier = |other: VariableId| {
                other < variable && leaders[other.index()] == leaders[variable.index()]
            };
            let expanded = expand(&sides, variable, is_earlier, self.budget)?;
            if expanded != sides[variable.index()] {
                notes.push(format!(
                    "Substitute earlier variables: {}",
                    self.show_sides(variable, &expanded)
                ));
            }
            let own = Part::Variable(variable);
            let (mut loops, mut exits): (Vec<_>, Vec<_>) =
                expanded.into_iter().partition(|right| right.first() == Some(&own));
            if !loops.is_empty() {
                let tail = self.fresh(&format!("{}'", self.grammar.name(variable)));
                loops.iter_mut().for_each(|right| _ = right.remove(0));
                loops
                    .iter_mut()
                    .chain(&mut exits)
                    .for_each(|right| right.push(Part::Variable(tail)));
                loops.push(Vec::new());
                let (head, rest) =
                    (self.show_sides(variable, &exits), self.show_sides(tail, &loops));
                notes.push(format!("Recurse on the right: {head} and {rest}"));
                sides.push(loops);
            }
            sides[variable.index()] = exits;
        }
        self.set_sides(sides)?;
        self.record("Remove left recursion", notes);
        Ok(())
    }

    /// Rosenkrantz's method, for a proper grammar. `A/B` derives what is left of an `A` after a
    /// `B` at its start, so every rule of an old variable begins with a terminal.
    pub fn left_corner_transform(&mut self) -> Done {
        let (old, corners) = (self.grammar.clone(), self.grammar.left_corners());
        let mut rules = Rules::default();
        for goal in old.variables_in_use() {
            self.budget.spend(old.variable_count() + old.rules.len())?;
            let is_corner = corners.reached_from([goal]);
            let mut rests = FastMap::default();
            let mut rest = |grammar: &mut Grammar, corner: VariableId| {
                let name = format!("{}/{}", old.name(goal), old.name(corner));
                *rests.get_or_insert_with(corner, |_| grammar.fresh(&name, old.role(goal)))
            };
            for rule in old.rules.iter().filter(|rule| is_corner[rule.left.index()]) {
                let after = [Part::Variable(rest(&mut self.grammar, rule.left))];
                let (left, right) = match rule.right[..] {
                    [Part::Variable(corner), ref right @ ..] => {
                        (rest(&mut self.grammar, corner), [right, &after].concat())
                    }
                    [] => (goal, Vec::new()),
                    ref right => (goal, [right, &after].concat()),
                };
                rules.add(left, right, self.budget)?;
            }
            rules.add(rest(&mut self.grammar, goal), Vec::new(), self.budget)?;
        }
        self.grammar.rules = rules.finish();
        self.grammar = self.grammar.trimmed();
        let note =
            "Substitution grows too fast here. A/B derives the rest of an A that began with a B";
        self.record("Apply the left-corner transform", vec![note.to_owned()]);
        Ok(())
    }

    pub fn sides(&self) -> Sides {
        let mut sides = vec![Vec::new(); self.grammar.variable_count()];
        for rule in &self.grammar.rules {
            sides[rule.left.index()].push(rule.right.clone());
        }
        sides
    }

    pub fn set_sides(&mut self, sides: Sides) -> Done {
        let mut rules = Rules::default();
        for (left, rights) in self.grammar.variables().zip(sides) {
            rights.into_iter().try_for_each(|right| rules.add(left, right, self.budget))?;
        }
        self.grammar.rules = rules.finish();
        Ok(())
    }

    fn show_sides(&self, left: VariableId, rights: &[Vec<Part>]) -> String {
        let rights: Vec<String> =
            rights.iter().map(|right| self.grammar.show_parts(right)).collect();
        let rights = if rights.is_empty() { "∅".to_owned() } else { rights.join(" | ") };
        format!("{} → {rights}", self.grammar.name(left))
    }
}

/// The right sides of `variable`, with each leading variable that is `replaced` giving way to its own.
pub fn expand(
    sides: &Sides,
    variable: VariableId,
    replaced: impl Fn(VariableId) -> bool,
    budget: &mut Budget,
) -> Result<Vec<Vec<Part>>, OverBudget> {
    let mut pending: Vec<Vec<Part>> = sides[variable.index()].iter().rev().cloned().collect();
    let mut expanded = Vec::new();
    while let Some(right) = pending.pop() {
        match right[..] {
            [Part::Variable(first), ref rest @ ..] if replaced(first) => {
                for start in sides[first.index()].iter().rev() {
                    budget.spend(16 + 2 * (start.len() + rest.len()))?;
                    pending.push([start, rest].concat());
                }
            }
            _ => expanded.push(right),
        }
    }
    Ok(expanded)
}

/// Whether ε rules or a cycle take part in left recursion, which defeats substitution.
fn hides_recursion(grammar: &Grammar) -> bool {
    let (nullable, recursive) = (grammar.nullable(), grammar.left_recursive());
    let is_nullable = |part: &Part| part.variable().is_some_and(|v| nullable[v.index()]);
    let mut units = Vec::new();
    for rule in grammar.rules.iter().filter(|rule| recursive[rule.left.index()]) {
        match &rule.right[..] {
            [first, ..] if is_nullable(first) => return true,
            [] => return true,
            [Part::Variable(first), rest @ ..] if rest.iter().all(is_nullable) => {
                units.push((rule.left, *first));
            }
            _ => {}
        }
    }
    Graph::new(nullable.len(), units).cyclic().contains(&true)
}
