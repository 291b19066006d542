//! From an acceptor to a regular expression, by state elimination or by Arden's equations.
//!
//! The two are one calculation told in two ways: the edges that leave a state are its equation,
//! or in the other form of Arden's rule those that enter it.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::{Expression, Term, TermId, Terms};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::properties::live_states;
use crate::theory::finite::{FiniteMachine, Trigger};
use crate::theory::syntax::Syntax;
use crate::theory::working::Working;

/// Past this size an expression is too long to be worth showing in the working.
const MAX_SHOWN_SIZE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Elimination,
    /// A state stands for the words that it accepts: X = A X + B.
    Arden,
    /// A state stands for the words that lead to it: R = Q + R P.
    ArdenIncoming,
}

/// A graph whose edges are expressions: the machine's states, then a new start and a new end.
struct System<'a> {
    machine: &'a FiniteMachine,
    syntax: Syntax,
    terms: Terms,
    leaving: Vec<BTreeMap<usize, TermId>>,
    entering: Vec<BTreeSet<usize>>,
}

pub fn expression_of(
    machine: &FiniteMachine,
    method: Method,
    working: &mut Working,
    mut budget: Budget,
) -> Result<Expression, OverBudget> {
    let mut system = System::new(machine, working.syntax(&machine.input), budget.clone())?;
    let (start, end) = (system.start(), system.end());
    let mut weights: Vec<usize> = (0..start).map(|state| system.weight(state)).collect();
    let useful = (0..start).filter(|&state| !system.leaving[state].is_empty());
    let mut queue: BTreeSet<(usize, usize)> = useful.map(|state| (weights[state], state)).collect();
    system.show_beginning(method, working);
    while let Some((_, state)) = queue.pop_first() {
        let neighbours = system.entering[state].iter().chain(system.leaving[state].keys());
        let neighbours: BTreeSet<usize> = neighbours.copied().filter(|&s| s < start).collect();
        system.remove(state, method, working)?;
        for state in neighbours {
            budget.spend(1 + system.entering[state].len() + system.leaving[state].len())?;
            if queue.remove(&(weights[state], state)) {
                weights[state] = system.weight(state);
                queue.insert((weights[state], state));
            }
        }
    }
    let root = system.edge(start, end);
    working.heading("Result");
    working.text(system.shown(root));
    Ok(Expression { terms: system.terms, root })
}

impl<'a> System<'a> {
    /// Leaves out the states that lie on no accepting path.
    fn new(machine: &'a FiniteMachine, syntax: Syntax, budget: Budget) -> Result<Self, OverBudget> {
        let count = machine.states.len() + 2;
        let (leaving, entering) = (vec![BTreeMap::new(); count], vec![BTreeSet::new(); count]);
        let mut system = Self { machine, syntax, terms: Terms::new(budget), leaving, entering };
        let (reachable, live) = (machine.reachable(), live_states(machine));
        let is_useful = |state: usize| reachable[state] && live[state];
        for start in machine.starts.iter().filter(|start| is_useful(start.index())) {
            system.add(system.start(), start.index(), Terms::EPSILON)?;
        }
        for (from, state) in machine.states.iter().enumerate().filter(|(s, _)| is_useful(*s)) {
            for transition in state.transitions.iter().filter(|t| is_useful(t.target.index())) {
                let term = match &transition.trigger {
                    Trigger::Symbols(set) => system.terms.add(Term::Set(set.clone()))?,
                    _ => Terms::EPSILON,
                };
                system.add(from, transition.target.index(), term)?;
            }
            if state.accepts {
                system.add(from, system.end(), Terms::EPSILON)?;
            }
        }
        Ok(system)
    }

    fn start(&self) -> usize {
        self.machine.states.len()
    }

    fn end(&self) -> usize {
        self.start() + 1
    }

    fn edge(&self, from: usize, to: usize) -> TermId {
        self.leaving[from].get(&to).copied().unwrap_or(Terms::NOTHING)
    }

    fn add(&mut self, from: usize, to: usize, term: TermId) -> Result<(), OverBudget> {
        let union = self.terms.union(self.edge(from, to), term)?;
        self.leaving[from].insert(to, union);
        self.entering[to].insert(from);
        Ok(())
    }

    /// The size of the expressions that removing a state would write. The lightest goes first.
    fn weight(&self, state: usize) -> usize {
        let total = |terms: &mut dyn Iterator<Item = TermId>| {
            terms.fold((0, 0), |(count, size), term| (count + 1, size + self.terms.size(term)))
        };
        let sources = self.entering[state].iter().filter(|&&from| from != state);
        let (ins, size_in) = total(&mut sources.map(|&from| self.edge(from, state)));
        let targets = self.leaving[state].iter().filter(|&(&to, _)| to != state);
        let (outs, size_out) = total(&mut targets.map(|(_, &term)| term));
        let size_loop = self.leaving[state].get(&state).map_or(0, |&term| self.terms.size(term));
        size_in * outs + size_out * ins + size_loop * ins * outs
    }

    fn remove(
        &mut self,
        state: usize,
        method: Method,
        working: &mut Working,
    ) -> Result<(), OverBudget> {
        let repeated = self.terms.star(self.edge(state, state))?;
        self.entering[state].remove(&state);
        let has_loop = self.leaving[state].remove(&state).is_some();
        let mut onward = std::mem::take(&mut self.leaving[state]);
        for (&to, term) in &mut onward {
            self.entering[to].remove(&state);
            *term = self.terms.concat(&[repeated, *term])?;
        }
        let sources = std::mem::take(&mut self.entering[state]);
        let mut solution = Vec::new();
        for &from in &sources {
            let before = self.leaving[from].remove(&state).unwrap_or(Terms::NOTHING);
            if method == Method::ArdenIncoming && working.is_wanted() {
                solution.push((from, self.terms.concat(&[before, repeated])?));
            }
            for (&to, &after) in &onward {
                let path = self.terms.concat(&[before, after])?;
                self.add(from, to, path)?;
            }
        }
        let rule = if has_loop { " by Arden's rule" } else { "" };
        match method {
            _ if !working.is_wanted() => {}
            Method::ArdenIncoming => {
                working.heading(format!("Solve for {}{rule}, and substitute", self.name(state)));
                working.text(self.incoming_equation(state, solution));
                onward
                    .keys()
                    .for_each(|&to| working.text(self.incoming_equation(to, self.entries(to))));
            }
            Method::Elimination => {
                working.heading(format!("Eliminate {}", self.name(state)));
                let pairs =
                    sources.iter().flat_map(|&from| onward.keys().map(move |&to| (from, to)));
                self.show_edges(pairs, working);
            }
            Method::Arden => {
                working.heading(format!("Solve for {}{rule}, and substitute", self.name(state)));
                working.text(self.equation(state, &onward));
                sources
                    .iter()
                    .for_each(|&from| working.text(self.equation(from, &self.leaving[from])));
            }
        }
        Ok(())
    }

    fn show_beginning(&self, method: Method, working: &mut Working) {
        let rows = self.leaving.iter().enumerate().filter(|(_, row)| !row.is_empty());
        match method {
            _ if !working.is_wanted() => {}
            Method::Elimination => {
                working.heading("Add a new start and end, and drop states on no accepting path");
                let pairs = rows.flat_map(|(from, row)| row.keys().map(move |&to| (from, to)));
                self.show_edges(pairs, working);
            }
            Method::ArdenIncoming => {
                working.heading("An equation for the words that lead to each state");
                for state in (0..=self.end()).filter(|&state| !self.entering[state].is_empty()) {
                    working.text(self.incoming_equation(state, self.entries(state)));
                }
                let or = self.union();
                working
                    .text(format!("Arden's rule: R = Q {or} R P has the least solution R = Q P*."));
            }
            Method::Arden => {
                working.heading("An equation for the words that each state accepts");
                rows.for_each(|(state, row)| working.text(self.equation(state, row)));
                let or = self.union();
                working
                    .text(format!("Arden's rule: X = A X {or} B has the least solution X = A* B."));
            }
        }
    }

    fn show_edges(&self, pairs: impl Iterator<Item = (usize, usize)>, working: &mut Working) {
        let row =
            |(from, to)| vec![self.name(from), self.name(to), self.shown(self.edge(from, to))];
        working.table(["from", "to", "expression"], pairs.map(row));
    }

    fn name(&self, state: usize) -> String {
        match self.machine.states.get(state) {
            Some(state) => state.name.clone(),
            None if state == self.start() => "START".to_owned(),
            None => "END".to_owned(),
        }
    }

    fn shown(&self, term: TermId) -> String {
        match self.terms.size(term) {
            size if size > MAX_SHOWN_SIZE => format!("(an expression of size {size})"),
            _ => self.terms.print(term, &self.machine.input, self.syntax),
        }
    }

    fn equation(&self, state: usize, row: &BTreeMap<usize, TermId>) -> String {
        let summands = row.iter().map(|(&to, &term)| match term {
            _ if to == self.end() => self.shown(term),
            Terms::EPSILON => self.name(to),
            _ if self.terms.size(term) > MAX_SHOWN_SIZE => self.shown(term) + " " + &self.name(to),
            _ => {
                self.terms.print_factor(term, &self.machine.input, self.syntax)
                    + " "
                    + &self.name(to)
            }
        });
        format!(
            "{} = {}",
            self.name(state),
            summands.collect::<Vec<_>>().join(&format!(" {} ", self.union()))
        )
    }

    /// The edges into a state, each with its source.
    fn entries(&self, state: usize) -> Vec<(usize, TermId)> {
        self.entering[state].iter().map(|&from| (from, self.edge(from, state))).collect()
    }

    fn incoming_equation(&self, state: usize, mut entries: Vec<(usize, TermId)>) -> String {
        entries.sort_by_key(|&(from, _)| from != self.start());
        let summands = entries.into_iter().map(|(from, term)| match term {
            _ if from == self.start() => self.shown(term),
            Terms::EPSILON => self.name(from),
            _ if self.terms.size(term) > MAX_SHOWN_SIZE => {
                self.name(from) + " " + &self.shown(term)
            }
            _ => {
                let factor = self.terms.print_factor(term, &self.machine.input, self.syntax);
                format!("{} {factor}", self.name(from))
            }
        });
        let sum = summands.collect::<Vec<_>>().join(&format!(" {} ", self.union()));
        format!("{} = {sum}", self.name(state))
    }

    fn union(&self) -> char {
        if self.syntax == Syntax::Regex { '|' } else { '+' }
    }
}
