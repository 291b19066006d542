//! A predictive parser that builds no tree, as direct code.
//!
//! The top of the parser's stack is known at compile time, so it becomes the state of a DFA:
//! rules are inlined, and a rule's last variable is a jump. Only where a variable nests within
//! itself does an edge push a state, at which the DFA starts again once the variable is read.

use crate::plan::direct::{Direct, Reader, Style};
use crate::theory::budget::Budget;
use crate::theory::dfa::Edge;
use crate::theory::grammar::graph::Graph;
use crate::theory::grammar::predict::{Choice, Predictor};
use crate::theory::grammar::{Grammar, Part, Role, RuleId, TerminalClasses, VariableId};
use crate::theory::hash::Numbering;
use crate::theory::ids::{ClassId, StateId};
use crate::theory::minimise::minimise;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::Unit;

const MAX_NODES: usize = 400;
const MAX_STATES: usize = 4 * MAX_NODES;
const WORK: usize = 1_000_000;

/// Each `u32` is one of the DFA's starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Reject,
    /// Pushes these, and reads on.
    Push(Vec<u32>),
    /// Starts again at what it pops, or with nothing to pop ends the parse.
    Return,
    /// Pushes, and starts again where the rule leads that more lookahead selects for a variable.
    Predict {
        push: Vec<u32>,
        variable: VariableId,
        rules: Vec<(RuleId, u32)>,
    },
}

pub struct Recogniser {
    pub code: Direct,
    /// By [`ActionId`].
    pub actions: Vec<Action>,
}

impl Recogniser {
    /// `None` where the code would be too large.
    pub fn new(predictor: &Predictor, classes: &TerminalClasses) -> Option<Self> {
        let grammar = &predictor.grammar;
        let nesting = nesting_variables(grammar)?;
        let roots = grammar.variables().filter(|variable| nesting[variable.index()]);
        let leads_to_nesting = grammar.mentions().reversed().reached_from(roots);
        // From the fastest code to the smallest.
        let policies: [&dyn Fn(RuleId) -> bool; 2] = [
            &|id| {
                let rule = grammar.rule(id);
                nesting[rule.left.index()] && rule.variables().any(|v| leads_to_nesting[v.index()])
            },
            &|id| {
                let left = grammar.rule(id).left;
                nesting[left.index()] || grammar.role(left) == Role::Named
            },
        ];
        policies
            .into_iter()
            .find_map(|is_called| Builder::new(predictor, classes, is_called).build())
    }
}

/// Variables without which no variable leads to itself, unless by the ends of rules alone.
fn nesting_variables(grammar: &Grammar) -> Option<Vec<bool>> {
    let (mut nesting, mut budget) = (vec![false; grammar.variable_count()], Budget::new(0, WORK));
    loop {
        let rules = grammar.rules.iter().filter(|rule| !nesting[rule.left.index()]);
        budget
            .spend(8 * (nesting.len() + rules.clone().map(|r| r.right.len()).sum::<usize>()))
            .ok()?;
        let edges = rules.clone().flat_map(|rule| rule.variables().map(|to| (rule.left, to)));
        let leaders = Graph::new(nesting.len(), edges).leaders();
        let nests = rules.filter_map(|rule| {
            let mut inner = rule.right.iter().rev().skip(1).filter_map(|part| part.variable());
            inner.find(|used| leaders[used.index()] == leaders[rule.left.index()])
        });
        match nests.min() {
            Some(variable) => nesting[variable.index()] = true,
            None => return Some(nesting),
        }
    }
}

/// Parts that are yet to be read, the next one last.
type Pending = Vec<Part>;

struct Builder<'a> {
    predictor: &'a Predictor,
    classes: &'a TerminalClasses,
    /// Whether what follows a rule is pushed, or the rule is inlined before it.
    is_called: &'a dyn Fn(RuleId) -> bool,
    alternatives: Vec<Vec<RuleId>>,
    /// Taken where no rule fits. The input then fails a little later, for fewer tests here.
    empty_rules: Vec<Option<RuleId>>,
    /// `None` is the dead state.
    states: Numbering<Option<Pending>>,
    starts: Numbering<StateId>,
    actions: Numbering<Action>,
    budget: Budget,
}

impl<'a> Builder<'a> {
    fn new(
        predictor: &'a Predictor,
        classes: &'a TerminalClasses,
        is_called: &'a dyn Fn(RuleId) -> bool,
    ) -> Self {
        let grammar = &predictor.grammar;
        let (alternatives, nullable) = (grammar.alternatives(), grammar.nullable());
        let vanishes = |part: &Part| part.variable().is_some_and(|v| nullable[v.index()]);
        let is_empty = |&rule: &RuleId| grammar.rule(rule).right.iter().all(vanishes);
        let empty_rules =
            alternatives.iter().map(|all| all.iter().copied().find(is_empty)).collect();
        let (states, starts, actions) = Default::default();
        let budget = Budget::new(MAX_STATES, WORK);
        Self {
            predictor,
            classes,
            is_called,
            alternatives,
            empty_rules,
            states,
            starts,
            actions,
            budget,
        }
    }

    fn build(mut self) -> Option<Recogniser> {
        let (grammar, alphabet) = (&self.predictor.grammar, &self.classes.alphabet);
        self.actions.number(&Action::Reject);
        self.start(vec![Part::Variable(grammar.start)]);
        let mut rows = Vec::new();
        while let Some(state) = self.states.values().get(rows.len()).cloned() {
            self.budget.allow_states(rows.len()).ok()?;
            rows.push(
                state.map_or(Some((ActionId::NONE, Vec::new())), |pending| self.row(&pending))?,
            );
        }
        let mut dfa = ActionDfa::new(alphabet.class_count(), self.starts.into_values());
        for (at_end, edges) in rows {
            dfa.add_state(at_end, edges);
        }
        let unit = grammar.domain.unit();
        let input = if unit == Unit::Char { Input::Text } else { Input::Bytes };
        let reader = Reader { alphabet, input, unit, style: Style::Fast };
        let code = Direct::new(&minimise(&dfa).dfa, reader, MAX_NODES)?;
        Some(Recogniser { code, actions: self.actions.into_values() })
    }

    fn row(&mut self, pending: &Pending) -> Option<(ActionId, Vec<Edge<ActionId>>)> {
        let mut edges = Vec::new();
        for class in self.classes.alphabet.classes() {
            let (action, next) = self.step(pending.clone(), Some(class))?;
            if action != Action::Reject {
                let target = StateId(self.states.number(&next));
                edges.push(Edge { class, target, output: self.action(&action) });
            }
        }
        let (at_end, _) = self.step(pending.clone(), None)?;
        Some((self.action(&at_end), edges))
    }

    /// Runs the parser until it reads `next` or cannot go on; `None` past the budget.
    fn step(
        &mut self,
        mut pending: Pending,
        next: Option<ClassId>,
    ) -> Option<(Action, Option<Pending>)> {
        let mut pushed: Vec<Pending> = Vec::new();
        loop {
            self.budget.spend(2 + pending.len() / 4).ok()?;
            let variable = match pending.pop() {
                Some(Part::Variable(variable)) => variable,
                Some(Part::Terminal(terminal)) => {
                    if next.is_none_or(|class| {
                        self.classes.of(terminal).binary_search(&class).is_err()
                    }) {
                        return Some((Action::Reject, None));
                    }
                    let rest =
                        if pending.is_empty() { pushed.pop().unwrap_or_default() } else { pending };
                    return Some((Action::Push(self.starts_of(pushed)), Some(rest)));
                }
                None => {
                    let Some(below) = pushed.pop() else { return Some((Action::Return, None)) };
                    pending = below;
                    continue;
                }
            };
            let row = &self.predictor.rows[variable.index()];
            let choice = row.binary_search_by_key(&next, |entry| entry.0).map(|at| row[at].1);
            match choice.ok().or(self.empty_rules[variable.index()].map(Choice::Rule)) {
                Some(Choice::Rule(rule)) => {
                    if (self.is_called)(rule) && !pending.is_empty() {
                        pushed.push(std::mem::take(&mut pending));
                    }
                    pending = self.with_rule(pending, rule);
                }
                Some(Choice::Peek(_)) => {
                    return Some((self.predict(variable, pending, pushed), None));
                }
                None => return Some((Action::Reject, None)),
            }
        }
    }

    fn predict(
        &mut self,
        variable: VariableId,
        mut pending: Pending,
        mut pushed: Vec<Pending>,
    ) -> Action {
        let rules = self.alternatives[variable.index()].clone();
        if rules.iter().any(|&rule| (self.is_called)(rule)) && !pending.is_empty() {
            pushed.push(std::mem::take(&mut pending));
        }
        let lead = |rule| (rule, self.start(self.with_rule(pending.clone(), rule)));
        let rules = rules.into_iter().map(lead).collect();
        Action::Predict { push: self.starts_of(pushed), variable, rules }
    }

    fn with_rule(&self, mut pending: Pending, rule: RuleId) -> Pending {
        pending.extend(self.predictor.grammar.rule(rule).right.iter().rev());
        pending
    }

    fn start(&mut self, pending: Pending) -> u32 {
        self.starts.number(&StateId(self.states.number(&Some(pending))))
    }

    fn starts_of(&mut self, pushed: Vec<Pending>) -> Vec<u32> {
        pushed.into_iter().map(|pending| self.start(pending)).collect()
    }

    fn action(&mut self, action: &Action) -> ActionId {
        match action {
            Action::Push(none) if none.is_empty() => ActionId::NONE,
            _ => ActionId(self.actions.number(action)),
        }
    }
}
