//! FIRST and FOLLOW, for any length of lookahead.
//!
//! A set of strings is a trie whose equal branches are shared, so that "any four symbols" takes
//! five nodes.

use std::collections::VecDeque;

use super::{Grammar, Part, RuleId, TerminalClasses, TerminalId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Sequences};
use crate::support::ids::{ClassId, id_type};

id_type! {
    /// A set of strings of classes. Equal sets have equal ids.
    SetId
}

impl SetId {
    pub const NONE: Self = Self(0);
    /// Just the empty string.
    pub const EPSILON: Self = Self(1);
}

/// What one operation on a node costs, beside its branches.
const NODE_COST: usize = 12;

/// The sets of one grammar. A string shorter than `k` is followed by nothing.
pub struct Lookahead {
    k: usize,
    /// Whether the node has the empty string, then a class and a node for each branch.
    nodes: Sequences,
    unions: FastMap<(SetId, SetId), SetId>,
    products: FastMap<(SetId, SetId, usize), SetId>,
    terminals: Vec<SetId>,
    pub first: Vec<SetId>,
    pub follow: Vec<SetId>,
}

type Found<T> = Result<T, OverBudget>;

impl Lookahead {
    pub fn new(
        grammar: &Grammar,
        classes: &TerminalClasses,
        k: usize,
        budget: &mut Budget,
    ) -> Found<Self> {
        let mut sets = Self::first_only(grammar, classes, k, budget)?;
        sets.find_follow(grammar, budget)?;
        Ok(sets)
    }

    /// Leaves every FOLLOW set empty.
    pub fn first_only(
        grammar: &Grammar,
        classes: &TerminalClasses,
        k: usize,
        budget: &mut Budget,
    ) -> Found<Self> {
        let mut sets = Self {
            k,
            nodes: Sequences::default(),
            unions: FastMap::default(),
            products: FastMap::default(),
            terminals: Vec::new(),
            first: vec![SetId::NONE; grammar.variable_count()],
            follow: vec![SetId::NONE; grammar.variable_count()],
        };
        sets.node(false, &[], budget)?;
        sets.node(true, &[], budget)?;
        for terminal in TerminalId::all(grammar.terminals().len()) {
            let branches: Vec<_> =
                classes.of(terminal).iter().map(|&class| (class, SetId::EPSILON)).collect();
            let set = sets.node(false, &branches, budget)?;
            sets.terminals.push(set);
        }
        sets.find_first(grammar, budget)?;
        Ok(sets)
    }

    pub fn has_empty(&self, set: SetId) -> bool {
        self.nodes.get(set.index())[0] == 1
    }

    /// Each class with which a string begins, and what follows it, in order of class.
    pub fn branches(&self, set: SetId) -> Vec<(ClassId, SetId)> {
        let (pairs, _) = self.nodes.get(set.index())[1..].as_chunks();
        pairs.iter().map(|&[class, rest]| (ClassId(class), SetId(rest))).collect()
    }

    /// The lookahead before each suffix of `parts`, the whole first, where `after` follows them.
    pub fn before_suffixes(
        &mut self,
        parts: &[Part],
        after: SetId,
        budget: &mut Budget,
    ) -> Found<Vec<SetId>> {
        let mut sets = vec![after; parts.len() + 1];
        for (index, part) in parts.iter().enumerate().rev() {
            let first = match part {
                Part::Terminal(terminal) => self.terminals[terminal.index()],
                Part::Variable(variable) => self.first[variable.index()],
            };
            sets[index] = self.product(first, sets[index + 1], self.k, budget)?;
        }
        Ok(sets)
    }

    fn find_first(&mut self, grammar: &Grammar, budget: &mut Budget) -> Found<()> {
        let (uses, alternatives) = (grammar.uses(), grammar.alternatives());
        let order = grammar.mentions().postorder();
        let mut pending: VecDeque<RuleId> =
            order.iter().flat_map(|variable| &alternatives[variable.index()]).copied().collect();
        let mut queued = vec![true; grammar.rules.len()];
        while let Some(id) = pending.pop_front() {
            queued[id.index()] = false;
            let (rule, left) = (grammar.rule(id), grammar.rule(id).left.index());
            let derived = self.before_suffixes(&rule.right, SetId::EPSILON, budget)?[0];
            let grown = self.union(self.first[left], derived, budget)?;
            if std::mem::replace(&mut self.first[left], grown) != grown {
                budget.spend(uses[left].len())?;
                let users = uses[left].iter();
                pending.extend(users.filter(|u| !std::mem::replace(&mut queued[u.index()], true)));
            }
        }
        Ok(())
    }

    fn find_follow(&mut self, grammar: &Grammar, budget: &mut Budget) -> Found<()> {
        let alternatives = grammar.alternatives();
        self.follow[grammar.start.index()] = SetId::EPSILON;
        let mut pending = VecDeque::from([grammar.start.index()]);
        let mut queued = vec![false; grammar.variable_count()];
        while let Some(left) = pending.pop_front() {
            queued[left] = false;
            for &rule in &alternatives[left] {
                let right = &grammar.rule(rule).right;
                let sets = self.before_suffixes(right, self.follow[left], budget)?;
                for (part, &after) in right.iter().zip(&sets[1..]) {
                    let Some(used) = part.variable().map(|used| used.index()) else { continue };
                    let grown = self.union(self.follow[used], after, budget)?;
                    if std::mem::replace(&mut self.follow[used], grown) != grown
                        && !std::mem::replace(&mut queued[used], true)
                    {
                        pending.push_back(used);
                    }
                }
            }
        }
        Ok(())
    }

    fn node(
        &mut self,
        has_empty: bool,
        branches: &[(ClassId, SetId)],
        budget: &mut Budget,
    ) -> Found<SetId> {
        budget.spend(NODE_COST + branches.len())?;
        let mut words = vec![u32::from(has_empty)];
        for (class, rest) in branches {
            words.extend_from_slice(&[class.0, rest.0]);
        }
        Ok(SetId::new(self.nodes.number(&words)))
    }

    fn union(&mut self, a: SetId, b: SetId, budget: &mut Budget) -> Found<SetId> {
        budget.spend(2)?;
        let (a, b) = (a.min(b), a.max(b));
        if a == b || a == SetId::NONE {
            return Ok(b);
        }
        if let Some(&known) = self.unions.get(&(a, b)) {
            return Ok(known);
        }
        let mut branches = Vec::new();
        let mut others = self.branches(b).into_iter().peekable();
        for (class, mut rest) in self.branches(a) {
            while let Some(other) = others.next_if(|other| other.0 <= class) {
                match other.0 == class {
                    true => rest = self.union(rest, other.1, budget)?,
                    false => branches.push(other),
                }
            }
            branches.push((class, rest));
        }
        branches.extend(others);
        let union = self.node(self.has_empty(a) || self.has_empty(b), &branches, budget)?;
        self.unions.insert((a, b), union);
        Ok(union)
    }

    /// Each string of `a` followed by each of `b`, cut to `length`.
    fn product(&mut self, a: SetId, b: SetId, length: usize, budget: &mut Budget) -> Found<SetId> {
        budget.spend(2)?;
        if a == SetId::NONE || b == SetId::NONE {
            return Ok(SetId::NONE);
        }
        if length == 0 || (a, b) == (SetId::EPSILON, SetId::EPSILON) {
            return Ok(SetId::EPSILON);
        }
        if let Some(&known) = self.products.get(&(a, b, length)) {
            return Ok(known);
        }
        let mut branches = self.branches(a);
        for (_, rest) in &mut branches {
            *rest = self.product(*rest, b, length - 1, budget)?;
        }
        let mut product = self.node(false, &branches, budget)?;
        if self.has_empty(a) {
            let cut = match b {
                SetId::EPSILON => b,
                _ => self.product(b, SetId::EPSILON, length, budget)?,
            };
            product = self.union(product, cut, budget)?;
        }
        self.products.insert((a, b, length), product);
        Ok(product)
    }
}
