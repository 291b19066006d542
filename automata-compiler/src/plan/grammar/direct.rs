//! A predictive parser as direct code.
//!
//! The top of the parser's stack is known at compile time, so it becomes the state of a DFA:
//! rules are inlined, and a rule's last variable is a jump. Only where a variable nests within
//! itself does an edge push a state, at which the DFA starts again once the variable is read.

use super::labels::Label;
use crate::plan::direct::{Direct, Reader, Style};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::theory::dfa::Edge;
use crate::theory::grammar::graph::Graph;
use crate::theory::grammar::predict::{Choice, Predictor};
use crate::theory::grammar::{Grammar, Part, Role, RuleId, TerminalClasses, VariableId};
use crate::theory::minimise::minimise;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::Unit;

const MAX_NODES: usize = 400;
const MAX_STATES: usize = 4 * MAX_NODES;
const WORK: usize = 1_000_000;

/// What the code does before it reads a symbol. Each `u32` of it is one of the DFA's starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    pub events: Vec<Event>,
    pub pushes: Vec<u32>,
    pub then: Then,
}

/// What the builder of a tree is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    Open(Label),
    Close,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Then {
    /// In a state that reads the symbol; in any other, the input is rejected.
    Read,
    /// Starts again at what it pops, or with nothing to pop ends the parse.
    Return,
    /// Starts again where the rule leads that more lookahead selects for the variable.
    Predict(VariableId, Vec<(RuleId, Option<Label>, u32)>),
}

const NO_ACTION: Action = Action { events: Vec::new(), pushes: Vec::new(), then: Then::Read };

pub struct DirectParser {
    pub code: Direct,
    /// By [`ActionId`].
    pub actions: Vec<Action>,
}

impl DirectParser {
    /// `labels` has the node that each of the predictor's rules makes, if any. `None` where the
    /// code would be too large.
    pub fn new(
        predictor: &Predictor,
        classes: &TerminalClasses,
        labels: &[Option<Label>],
    ) -> Option<Self> {
        let grammar = &predictor.grammar;
        let nesting = nesting_variables(grammar, labels)?;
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
            .find_map(|is_called| Builder::new(predictor, classes, labels, is_called).build())
    }
}

/// Variables without which no variable leads to itself, unless by jumps alone.
fn nesting_variables(grammar: &Grammar, labels: &[Option<Label>]) -> Option<Vec<bool>> {
    let (mut nesting, mut budget) = (vec![false; grammar.variable_count()], Budget::new(0, WORK));
    loop {
        let rules =
            grammar.rules.iter().zip(labels).filter(|(rule, _)| !nesting[rule.left.index()]);
        budget
            .spend(8 * (nesting.len() + rules.clone().map(|(r, _)| r.right.len()).sum::<usize>()))
            .ok()?;
        let edges = rules.clone().flat_map(|(rule, _)| rule.variables().map(|to| (rule.left, to)));
        let leaders = Graph::new(nesting.len(), edges).leaders();
        let nests = rules.filter_map(|(rule, label)| {
            // A node has yet to be closed after its last part.
            let inner = rule.right.iter().rev().skip(usize::from(label.is_none()));
            inner
                .filter_map(|part| part.variable())
                .find(|used| leaders[used.index()] == leaders[rule.left.index()])
        });
        match nests.min() {
            Some(variable) => nesting[variable.index()] = true,
            None => return Some(nesting),
        }
    }
}

/// Parts that are yet to be read, the next one last. `None` is the end of a node.
type Pending = Vec<Option<Part>>;

/// The parser between two symbols.
#[derive(Default)]
struct Progress {
    pending: Pending,
    pushed: Vec<Pending>,
    events: Vec<Event>,
}

impl Progress {
    fn push_pending(&mut self) {
        if !self.pending.is_empty() {
            self.pushed.push(std::mem::take(&mut self.pending));
        }
    }

    /// With nothing pending, takes back the last push, if there is one.
    fn resume(&mut self) {
        if self.pending.is_empty() {
            self.pending = self.pushed.pop().unwrap_or_default();
        }
    }
}

struct Builder<'a> {
    predictor: &'a Predictor,
    classes: &'a TerminalClasses,
    labels: &'a [Option<Label>],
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
        labels: &'a [Option<Label>],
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
            labels,
            is_called,
            alternatives,
            empty_rules,
            states,
            starts,
            actions,
            budget,
        }
    }

    fn build(mut self) -> Option<DirectParser> {
        let (grammar, alphabet) = (&self.predictor.grammar, &self.classes.alphabet);
        self.actions.number(&NO_ACTION);
        self.start(vec![Some(Part::Variable(grammar.start))]);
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
        Some(DirectParser { code, actions: self.actions.into_values() })
    }

    fn row(&mut self, pending: &Pending) -> Option<(ActionId, Vec<Edge<ActionId>>)> {
        let (mut at_end, mut edges) = (ActionId::NONE, Vec::new());
        for next in self.classes.alphabet.classes().map(Some).chain([None]) {
            let mut progress = Progress { pending: pending.clone(), ..Progress::default() };
            let Some(then) = self.advance(&mut progress, next).ok()? else { continue };
            let Progress { pending, pushed, events } = progress;
            let target = StateId(self.states.number(&(then == Then::Read).then_some(pending)));
            let pushes = pushed.into_iter().map(|below| self.start(below)).collect();
            let output = ActionId(self.actions.number(&Action { events, pushes, then }));
            match next {
                Some(class) => edges.push(Edge { class, target, output }),
                None => at_end = output,
            }
        }
        Some((at_end, edges))
    }

    /// Runs the parser until it has read `next` or must stop. `None` where it rejects.
    fn advance(
        &mut self,
        progress: &mut Progress,
        next: Option<ClassId>,
    ) -> Result<Option<Then>, OverBudget> {
        loop {
            self.budget.spend(2 + progress.pending.len() / 4)?;
            progress.resume();
            match progress.pending.pop() {
                None => return Ok(Some(Then::Return)),
                Some(None) => progress.events.push(Event::Close),
                Some(Some(Part::Terminal(terminal))) => {
                    progress.resume();
                    let fits = |class| self.classes.of(terminal).binary_search(&class).is_ok();
                    return Ok(next.is_some_and(fits).then_some(Then::Read));
                }
                Some(Some(Part::Variable(variable))) => match self.choice(variable, next) {
                    Some(Choice::Rule(rule)) => self.enter(progress, rule),
                    Some(Choice::Peek(_)) => return Ok(Some(self.predict(progress, variable))),
                    None => return Ok(None),
                },
            }
        }
    }

    fn choice(&self, variable: VariableId, next: Option<ClassId>) -> Option<Choice> {
        let row = &self.predictor.rows[variable.index()];
        let choice = row.binary_search_by_key(&next, |entry| entry.0).map(|at| row[at].1);
        choice.ok().or(self.empty_rules[variable.index()].map(Choice::Rule))
    }

    fn enter(&self, progress: &mut Progress, rule: RuleId) {
        if (self.is_called)(rule) {
            progress.push_pending();
        }
        progress.events.extend(self.labels[rule.index()].map(Event::Open));
        progress.pending.extend(self.parts(rule));
    }

    fn predict(&mut self, progress: &mut Progress, variable: VariableId) -> Then {
        let rules = self.alternatives[variable.index()].clone();
        if rules.iter().any(|&rule| (self.is_called)(rule)) {
            progress.push_pending();
        }
        let lead = |rule: RuleId| {
            (
                rule,
                self.labels[rule.index()],
                self.start([progress.pending.clone(), self.parts(rule)].concat()),
            )
        };
        Then::Predict(variable, rules.into_iter().map(lead).collect())
    }

    fn parts(&self, rule: RuleId) -> Pending {
        let parts = self.predictor.grammar.rule(rule).right.iter().rev().copied().map(Some);
        self.labels[rule.index()].map(|_| None).into_iter().chain(parts).collect()
    }

    fn start(&mut self, pending: Pending) -> u32 {
        self.starts.number(&StateId(self.states.number(&Some(pending))))
    }
}
