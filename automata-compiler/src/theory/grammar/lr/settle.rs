//! A grammar with its precedence built in, for a parser that is not LR.
//!
//! Each variable is copied for each state that predicts it, and its rules follow the automaton. A
//! rule that needs an overruled shift is dropped, and one whose reduction is overruled on some
//! lookaheads is barred before those. So the trees are just those that the table's moves can make.
//! Copies that come out alike are merged.

use super::analysis::Lr;
use super::table::Move;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::StateId;
use crate::theory::grammar::{Grammar, Part, RuleId, TerminalId, VariableId};
use crate::theory::symbols::SymbolSet;

/// Every rule is useful, and the classes are those of the written grammar.
#[derive(Clone, Debug)]
pub struct Settled {
    pub grammar: Grammar,
    /// The written rule that each one spells out, if any.
    pub origins: Vec<Option<RuleId>>,
    /// The symbols that may not come straight after each rule.
    pub barred: Vec<Option<TerminalId>>,
}

/// A rule of a copy. Its variables are copies too.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Path {
    rule: RuleId,
    right: Vec<Part>,
    barred: Option<TerminalId>,
}

impl Settled {
    /// A grammar that has no precedence.
    pub fn plain(written: &Grammar) -> Self {
        let origins = written.rule_ids().map(Some).collect();
        Self { grammar: written.clone(), origins, barred: vec![None; written.rules.len()] }
            .trimmed()
    }

    pub fn new(lr: &Lr, budget: &mut Budget) -> Result<Self, OverBudget> {
        let flat = &lr.items.flat;
        let mut walker = Walker {
            lr,
            grammar: flat.grammar.with_rules(Vec::new()),
            copies: Numbering::default(),
        };
        walker.copies.number(&(lr.table.automaton.start(), flat.grammar.start));
        let mut paths: Vec<Vec<Path>> = Vec::new();
        while let Some(&(state, variable)) = walker.copies.values().get(paths.len()) {
            let mut own = Vec::new();
            for &opening in lr.items.openings(variable) {
                own.append(&mut walker.paths(state, lr.items.get(opening).rule, budget)?);
            }
            paths.push(own);
        }
        let Walker { grammar, copies, .. } = walker;
        let mut settled = Self { grammar, origins: Vec::new(), barred: Vec::new() };
        let groups = alike(&paths, budget)?;
        let mut leaders = Vec::new();
        let mut variables = Vec::new();
        for (copy, &(_, original)) in copies.values().iter().enumerate() {
            if groups[copy].index() == leaders.len() {
                leaders.push(copy);
                variables.push(
                    settled.grammar.fresh(flat.grammar.name(original), flat.grammar.role(original)),
                );
            }
        }
        settled.grammar.start = variables[0];
        for (&leader, &left) in leaders.iter().zip(&variables) {
            for path in &paths[leader] {
                let Path { rule, right, barred } =
                    path.renamed(|copy| variables[groups[copy.index()].index()]);
                settled.grammar.add_rule(left, right);
                settled.origins.push(flat.origins[rule.index()]);
                settled.barred.push(barred);
            }
        }
        Ok(settled.trimmed())
    }

    fn trimmed(self) -> Self {
        let useful = self.grammar.useful_rules();
        Self {
            grammar: self.grammar.restricted(&useful),
            origins: useful.iter().map(|rule| self.origins[rule.index()]).collect(),
            barred: useful.iter().map(|rule| self.barred[rule.index()]).collect(),
        }
    }
}

impl Path {
    fn renamed(&self, name: impl Fn(VariableId) -> VariableId) -> Self {
        let part = |&part: &Part| part.variable().map_or(part, |copy| Part::Variable(name(copy)));
        Self { right: self.right.iter().map(part).collect(), ..*self }
    }
}

/// The group of each copy, numbered in order: the coarsest in which a group's rules are the same.
fn alike(paths: &[Vec<Path>], budget: &mut Budget) -> Result<Vec<VariableId>, OverBudget> {
    let mut groups = vec![VariableId(0); paths.len()];
    loop {
        let (mut shapes, mut finer) = (Numbering::default(), Vec::new());
        for own in paths {
            budget.spend(own.iter().map(|path| 4 + path.right.len()).sum())?;
            let shape: Vec<Path> =
                own.iter().map(|path| path.renamed(|c| groups[c.index()])).collect();
            finer.push(VariableId(shapes.number(&shape)));
        }
        if finer == groups {
            return Ok(groups);
        }
        groups = finer;
    }
}

struct Walker<'a> {
    lr: &'a Lr,
    /// It gains terminals.
    grammar: Grammar,
    copies: Numbering<(StateId, VariableId)>,
}

impl Walker<'_> {
    /// The ways through a rule from a state. There are several where terminals overlap.
    fn paths(
        &mut self,
        from: StateId,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<Vec<Path>, OverBudget> {
        let mut ways = vec![(from, Vec::new())];
        for &part in &self.lr.items.flat.grammar.rule(rule).right {
            for (state, read) in std::mem::take(&mut ways) {
                for (target, step) in self.steps(state, part) {
                    budget.spend(16 + read.len())?;
                    ways.push((target, [&read[..], &[step]].concat()));
                }
            }
        }
        let path = |(state, right)| Path { rule, right, barred: self.barred(state, rule) };
        Ok(ways.into_iter().map(path).collect())
    }

    fn steps(&mut self, state: StateId, part: Part) -> Vec<(StateId, Part)> {
        let Lr { items, table, .. } = self.lr;
        let mut by_target: FastMap<StateId, Vec<_>> = FastMap::default();
        for column in items.columns(part) {
            let Some(target) = table.target(state, column) else { continue };
            if let Part::Variable(variable) = part {
                let copy = VariableId(self.copies.number(&(state, variable)));
                return vec![(target, Part::Variable(copy))];
            }
            by_target
                .get_or_default(target)
                .extend(items.classes.alphabet.members(column).ranges());
        }
        let step =
            |(target, ranges)| (target, self.grammar.terminal(&SymbolSet::from_ranges(ranges)));
        by_target.into_sorted().into_iter().map(step).collect()
    }

    fn barred(&mut self, state: StateId, rule: RuleId) -> Option<TerminalId> {
        let Lr { items, table, .. } = self.lr;
        let cells =
            table.row(state).iter().filter(|cell| cell.overruled.contains(&Move::Reduce(rule)));
        let ranges = cells.flat_map(|cell| items.classes.alphabet.members(cell.lookahead).ranges());
        let symbols = SymbolSet::from_ranges(ranges.copied());
        match (!symbols.is_empty()).then(|| self.grammar.terminal(&symbols)) {
            Some(Part::Terminal(terminal)) => Some(terminal),
            _ => None,
        }
    }
}
