//! Items, and the LR(0) automaton whose states are sets of them.

use super::class_set::{ClassSet, spread};
use super::flat::Flat;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::{ClassId, id_type};
use crate::support::sort::{distinct, sort};
use crate::theory::dfa::Dfa;
use crate::theory::grammar::{Part, RuleId, TerminalClasses, VariableId};
use crate::theory::subset::{Moves, Row, determinise};

id_type! {
    /// A rule with a dot in it. The next id has the dot one part further on.
    ItemId
}

#[derive(Clone, Debug)]
pub struct Item {
    pub rule: RuleId,
    /// How many parts are before the dot.
    pub dot: usize,
    pub next: Option<Part>,
    /// What can come first in the parts after `next`.
    pub first_after: ClassSet,
    pub may_end_after: bool,
}

/// A state. Both lists are sorted.
#[derive(Clone, Debug)]
pub struct ItemSet {
    pub kernel: Vec<ItemId>,
    /// The variables whose rules the closure adds.
    pub predicted: Vec<VariableId>,
}

/// Its edges are on [columns](Items::column).
pub type Automaton = Dfa<ItemSet>;

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    pub flat: Flat,
    pub classes: TerminalClasses,
    list: Vec<Item>,
    /// By variable, the first item of each of its rules.
    openings: Vec<Vec<ItemId>>,
}

impl Items {
    pub fn new(
        flat: Flat,
        classes: &TerminalClasses,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let grammar = &flat.grammar;
        let nothing = ClassSet::empty(classes.alphabet.class_count());
        let nullable = grammar.nullable();
        let first = first_sets(&flat, classes, &nullable, budget)?;
        let (mut list, mut openings) = (Vec::new(), vec![Vec::new(); grammar.variable_count()]);
        for rule in grammar.rule_ids() {
            let (left, right) = (grammar.rule(rule).left, &grammar.rule(rule).right);
            budget.spend((1 + right.len()) * (8 + nothing.words.len()))?;
            let opening = list.len();
            openings[left.index()].push(ItemId::new(opening));
            let (mut first_after, mut may_end_after) = (nothing.clone(), true);
            for dot in (0..=right.len()).rev() {
                let next = right.get(dot).copied();
                list.push(Item {
                    rule,
                    dot,
                    next,
                    first_after: first_after.clone(),
                    may_end_after,
                });
                let Some(part) = next else { continue };
                if !part.variable().is_some_and(|variable| nullable[variable.index()]) {
                    (first_after, may_end_after) = (nothing.clone(), false);
                }
                match part {
                    Part::Variable(variable) => _ = first_after.add(&first[variable.index()]),
                    Part::Terminal(terminal) => {
                        classes.of(terminal).iter().for_each(|&class| first_after.insert(class));
                    }
                }
            }
            list[opening..].reverse();
        }
        Ok(Self { flat, classes: classes.clone(), list, openings })
    }

    pub fn get(&self, item: ItemId) -> &Item {
        &self.list[item.index()]
    }

    pub fn openings(&self, variable: VariableId) -> &[ItemId] {
        &self.openings[variable.index()]
    }

    /// The lookahead at the end of the input.
    pub fn end(&self) -> ClassId {
        ClassId::new(self.classes.alphabet.class_count())
    }

    /// The columns of a table are the classes, the end of the input and then the variables.
    pub fn column(&self, variable: VariableId) -> ClassId {
        ClassId(self.end().0 + 1 + variable.0)
    }

    /// The variable of a column, if it has one.
    pub fn variable(&self, column: ClassId) -> Option<VariableId> {
        column.0.checked_sub(self.end().0 + 1).map(VariableId)
    }

    /// The columns on which the dot passes a part.
    pub fn columns(&self, part: Part) -> Vec<ClassId> {
        match part {
            Part::Terminal(terminal) => self.classes.of(terminal).to_vec(),
            Part::Variable(variable) => vec![self.column(variable)],
        }
    }

    /// The kernel, and then the items that its closure adds.
    pub fn closure(&self, set: &ItemSet) -> Vec<ItemId> {
        let mut all = set.kernel.clone();
        set.predicted.iter().for_each(|&variable| all.extend(self.openings(variable)));
        all
    }

    pub fn automaton(&self, budget: &mut Budget) -> Result<Automaton, OverBudget> {
        let root = self.openings(self.flat.grammar.start)[0];
        let columns = self.column(VariableId::new(self.openings.len())).index();
        let mut moves = Closures { items: self, is_predicted: vec![false; self.openings.len()] };
        Ok(determinise(&mut moves, columns, &[vec![root.0]], budget)?.dfa)
    }

    /// Such as `E → E • + T`.
    pub fn show(&self, item: ItemId) -> String {
        let (grammar, Item { rule, dot, .. }) = (&self.flat.grammar, self.get(item));
        let rule = grammar.rule(*rule);
        let mut parts: Vec<String> =
            rule.right.iter().map(|&part| grammar.show_part(part)).collect();
        parts.insert(*dot, "•".to_owned());
        format!("{} → {}", grammar.name(rule.left), parts.join(" "))
    }
}

fn first_sets(
    flat: &Flat,
    classes: &TerminalClasses,
    nullable: &[bool],
    budget: &mut Budget,
) -> Result<Vec<ClassSet>, OverBudget> {
    let nothing = ClassSet::empty(classes.alphabet.class_count());
    budget.spend(nullable.len() * nothing.words.len())?;
    let mut first = vec![nothing; nullable.len()];
    let mut begins = vec![Vec::new(); nullable.len()];
    for rule in &flat.grammar.rules {
        for &part in &rule.right {
            match part {
                Part::Variable(variable) => begins[variable.index()].push(rule.left.index()),
                Part::Terminal(terminal) => {
                    budget.spend(classes.of(terminal).len())?;
                    classes.of(terminal).iter().for_each(|&c| first[rule.left.index()].insert(c));
                }
            }
            if !part.variable().is_some_and(|variable| nullable[variable.index()]) {
                break;
            }
        }
    }
    spread(&mut first, &begins, |_, set| set.clone(), budget)?;
    Ok(first)
}

struct Closures<'a> {
    items: &'a Items,
    /// All false between states.
    is_predicted: Vec<bool>,
}

impl Moves for Closures<'_> {
    type Label = ItemSet;
    type Output = ();

    fn expand(&mut self, kernel: &[u32], row: &mut Row<'_, ()>) -> Result<ItemSet, OverBudget> {
        let kernel: Vec<ItemId> = kernel.iter().copied().map(ItemId).collect();
        let (mut pending, mut predicted) = (kernel.clone(), Vec::new());
        let mut advanced: FastMap<ClassId, Vec<u32>> = FastMap::default();
        while let Some(item) = pending.pop() {
            let Some(next) = self.items.get(item).next else { continue };
            for column in self.items.columns(next) {
                row.budget.spend(4)?;
                advanced.get_or_default(column).push(item.0 + 1);
            }
            if let Part::Variable(variable) = next
                && !self.is_predicted[variable.index()]
            {
                self.is_predicted[variable.index()] = true;
                predicted.push(variable);
                pending.extend(self.items.openings(variable));
            }
        }
        predicted.iter().for_each(|variable| self.is_predicted[variable.index()] = false);
        for (column, mut target) in advanced.into_sorted() {
            sort(&mut target);
            let target = row.state_for(&target)?;
            row.add_edge(column, target, ());
        }
        Ok(ItemSet { kernel, predicted: distinct(predicted) })
    }
}
