//! Grammars that are finite machines in disguise.
//!
//! Whether a grammar's language is regular cannot be decided. But it is regular where each group
//! of mutually recursive variables recurses only at the right end of its rules, or only at the
//! left. Right- and left-linear grammars are the simplest case.

use super::{Grammar, Part, RuleId, VariableId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::theory::finite::{FiniteMachine, Output, Transition, Trigger};

/// The end of its rules at which a variable may recurse.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Grammar {
    /// Whether a variable stands only ever at the end of a rule.
    pub fn is_right_linear(&self) -> bool {
        let mut parts = self.rules.iter().flat_map(|rule| rule.right.iter().rev().skip(1));
        parts.all(|part| part.variable().is_none())
    }

    /// Whether a variable stands only ever at the start of a rule.
    pub fn is_left_linear(&self) -> bool {
        let mut parts = self.rules.iter().flat_map(|rule| rule.right.iter().skip(1));
        parts.all(|part| part.variable().is_none())
    }

    /// Whether a variable that leads back to its rule is always the last part of it.
    pub fn recurses_only_on_the_right(&self) -> bool {
        let leaders = self.mentions().leaders();
        self.rules.iter().all(|rule| {
            let mut inner = rule.right.iter().rev().skip(1).filter_map(|part| part.variable());
            inner.all(|used| leaders[used.index()] != leaders[rule.left.index()])
        })
    }

    /// A finite acceptor of the same language; `None` where the rules do not show that one exists.
    pub fn to_finite(&self, budget: &mut Budget) -> Result<Option<FiniteMachine>, OverBudget> {
        let grammar = &self.trimmed();
        let Some(sides) = grammar.sides() else { return Ok(None) };
        let mut builder = Builder {
            grammar,
            sides,
            machine: FiniteMachine::acceptor(self.domain.clone()),
            states: FastMap::default(),
            copies: vec![0; self.variable_count()],
            pending: Vec::new(),
        };
        builder.build(budget)?;
        Ok(Some(builder.machine))
    }

    fn sides(&self) -> Option<Vec<Side>> {
        let leaders = self.mentions().leaders();
        let (mut not_left, mut not_right) =
            (vec![false; leaders.len()], vec![false; leaders.len()]);
        for rule in &self.rules {
            let leader = leaders[rule.left.index()];
            for (index, part) in rule.right.iter().enumerate() {
                if part.variable().is_some_and(|used| leaders[used.index()] == leader) {
                    not_left[leader.index()] |= index > 0;
                    not_right[leader.index()] |= index + 1 < rule.right.len();
                }
            }
        }
        let prefers_left = self.is_left_linear() && !self.is_right_linear();
        let side = |leader: &VariableId| match (not_left[leader.index()], not_right[leader.index()])
        {
            (true, true) => None,
            (false, goes_left) if goes_left || prefers_left => Some(Side::Left),
            _ => Some(Side::Right),
        };
        leaders.iter().map(side).collect()
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    sides: Vec<Side>,
    machine: FiniteMachine,
    /// By variable and anchor: the state from which a right variable leads to the anchor, or to
    /// which a left one leads from it.
    states: FastMap<(VariableId, NfaStateId), NfaStateId>,
    copies: Vec<usize>,
    pending: Vec<(VariableId, NfaStateId)>,
}

impl Builder<'_> {
    fn build(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let grammar = self.grammar;
        let goes_left = self.sides[grammar.start.index()] == Side::Left;
        let anchor = self.machine.add_state(if goes_left { "start" } else { "end" });
        let root = self.state(grammar.start, anchor);
        let (start, end) = if goes_left { (anchor, root) } else { (root, anchor) };
        self.machine.starts.push(start);
        self.machine.state_mut(end).accepts = true;

        let alternatives = grammar.alternatives();
        while let Some((variable, anchor)) = self.pending.pop() {
            for &rule in &alternatives[variable.index()] {
                budget.spend(self.cost(rule))?;
                budget.allow_states(self.machine.states.len())?;
                let (state, right) = (self.states[&(variable, anchor)], &grammar.rule(rule).right);
                match self.sides[variable.index()] {
                    Side::Left => self.path(anchor, right, state),
                    Side::Right => self.path(state, right, anchor),
                }
            }
        }
        Ok(())
    }

    fn cost(&self, rule: RuleId) -> usize {
        let ranges = |part: &Part| match *part {
            Part::Terminal(terminal) => self.grammar.symbols(terminal).ranges().len(),
            Part::Variable(_) => 0,
        };
        self.grammar.rule(rule).right.iter().map(|part| 16 + ranges(part)).sum::<usize>() + 16
    }

    fn state(&mut self, variable: VariableId, anchor: NfaStateId) -> NfaStateId {
        *self.states.get_or_insert_with((variable, anchor), |_| {
            self.pending.push((variable, anchor));
            self.copies[variable.index()] += 1;
            self.machine.add_state(match self.copies[variable.index()] {
                1 => self.grammar.name(variable).to_owned(),
                copy => format!("{}.{copy}", self.grammar.name(variable)),
            })
        })
    }

    fn leaning(&self, part: Option<&Part>, side: Side) -> Option<VariableId> {
        part?.variable().filter(|variable| self.sides[variable.index()] == side)
    }

    /// Makes what `parts` derive lead from one state to the other.
    fn path(&mut self, mut from: NfaStateId, mut parts: &[Part], mut to: NfaStateId) {
        loop {
            if let Some(last) = self.leaning(parts.last(), Side::Right) {
                (to, parts) = (self.state(last, to), &parts[..parts.len() - 1]);
            } else if let Some(first) = self.leaning(parts.first(), Side::Left) {
                (from, parts) = (self.state(first, from), &parts[1..]);
            } else {
                let trigger = match *parts {
                    [] => Trigger::Empty,
                    [Part::Terminal(only)] => Trigger::Symbols(self.grammar.symbols(only).clone()),
                    _ => {
                        let middle =
                            self.machine.add_state(format!("q{}", self.machine.states.len()));
                        self.path(from, &parts[..1], middle);
                        (from, parts) = (middle, &parts[1..]);
                        continue;
                    }
                };
                let transition = Transition { trigger, target: to, output: Output::new() };
                return self.machine.state_mut(from).transitions.push(transition);
            }
        }
    }
}
