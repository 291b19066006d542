//! From a pushdown automaton to a grammar.
//!
//! The variable `[p X q]` derives what the automaton can read from state `p` to state `q` while it
//! takes `X` off the stack. Only those that the start needs, and that derive a word, are made.

use super::{Acceptance, ControlId, Move, MoveId, Pushdown, StackId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::sort::distinct;
use crate::theory::grammar::{Grammar, Part, Role, VariableId};

#[derive(Clone, Debug)]
pub struct Triples {
    pub grammar: Grammar,
    /// The move that each rule stands for, so that a leftmost derivation spells out a run.
    pub origins: Vec<Option<MoveId>>,
}

/// An automaton that accepts by empty stack, and pops exactly one symbol a move.
struct Popping {
    machine: Pushdown,
    origins: Vec<Option<MoveId>>,
}

/// A state, and the symbol on top of the stack.
type Head = (ControlId, StackId);

impl Pushdown {
    pub fn to_grammar(&self, budget: &mut Budget) -> Result<Triples, OverBudget> {
        let Popping { machine, origins } = &Popping::new(self, budget)?;
        let mut moves: FastMap<Head, Vec<usize>> = FastMap::default();
        for (index, step) in machine.moves.iter().enumerate() {
            moves.get_or_default((step.from, step.pop[0])).push(index);
        }
        let mut builder = Builder {
            machine,
            exits: exits(machine, &moves, budget)?,
            grammar: Grammar::new(self.domain.clone()),
            variables: FastMap::default(),
            pending: Vec::new(),
            budget,
        };
        let origins = builder.build(&moves)?.into_iter().map(|index| origins[index?]).collect();
        Ok(Triples { grammar: builder.grammar, origins })
    }
}

impl Popping {
    fn new(given: &Pushdown, budget: &mut Budget) -> Result<Self, OverBudget> {
        let machine = Pushdown { moves: Vec::new(), ..given.clone() };
        let mut popping = Self { machine, origins: Vec::new() };
        let pops_singly = given.moves.iter().all(|step| step.pop.len() == 1);
        if given.acceptance == Acceptance::FinalState || !pops_singly {
            popping.add_bottom(given, budget)?;
        }
        for (id, step) in MoveId::all(given.moves.len()).zip(&given.moves) {
            popping.add(step.clone(), Some(id), budget)?;
        }
        Ok(popping)
    }

    /// Puts a symbol below the stack, which goes only once the given automaton accepts.
    fn add_bottom(&mut self, given: &Pushdown, budget: &mut Budget) -> Result<(), OverBudget> {
        let (bottom, end) = (self.machine.fresh_bottom(), self.machine.fresh_state("end"));
        self.machine.initial_stack.push(bottom);
        let first_drained = if given.acceptance == Acceptance::FinalState { 0 } else { bottom.0 };
        for state in given.state_ids().filter(|&state| given.may_end_in(state)).chain([end]) {
            for symbol in (first_drained..=bottom.0).map(StackId) {
                self.add(Move::silent(state, vec![symbol], Vec::new(), end), None, budget)?;
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        mut step: Move,
        mut origin: Option<MoveId>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        budget.spend(32 + step.read.len() + step.push.len() + 32 * step.pop.len())?;
        let pop = std::mem::take(&mut step.pop);
        let Some((&last, early)) = pop.split_last() else {
            return StackId::all(self.machine.stack_names.len()).try_for_each(|top| {
                let push = [&step.push[..], &[top]].concat();
                self.add(Move { pop: vec![top], push, ..step.clone() }, origin, budget)
            });
        };
        for &symbol in early {
            let middle = self.machine.add_state(format!("m{}", self.machine.states.len()));
            self.machine.moves.push(Move::silent(step.from, vec![symbol], Vec::new(), middle));
            self.origins.push(origin.take());
            step.from = middle;
        }
        self.machine.moves.push(Move { pop: vec![last], ..step });
        self.origins.push(origin);
        Ok(())
    }
}

/// For each head that a run can meet, the states in which its symbol can be gone from the stack.
fn exits(
    machine: &Pushdown,
    moves: &FastMap<Head, Vec<usize>>,
    budget: &mut Budget,
) -> Result<FastMap<Head, Vec<ControlId>>, OverBudget> {
    let mut exits: FastMap<Head, Vec<ControlId>> = FastMap::default();
    let mut waiting: FastMap<Head, Vec<(Option<usize>, usize)>> = FastMap::default();
    // A move, or with `None` the initial stack; how much of what it pushed is gone; the state then.
    let mut pending = vec![(None::<usize>, 0, machine.start)];
    let (mut seen, mut known_exits) = (FastMap::default(), FastMap::default());
    while let Some(item @ (index, gone, state)) = pending.pop() {
        budget.spend(16)?;
        if seen.insert(item, ()).is_some() {
            continue;
        }
        let step = index.map(|index| &machine.moves[index]);
        if let Some(&symbol) = step.map_or(&machine.initial_stack, |step| &step.push).get(gone) {
            let head = (state, symbol);
            let waiters = waiting.get_or_insert_with(head, |_| {
                let leaving = moves.get(&head).into_iter().flatten();
                pending.extend(leaving.map(|&next| (Some(next), 0, machine.moves[next].to)));
                Vec::new()
            });
            waiters.push((index, gone + 1));
            pending.extend(exits.get_or_default(head).iter().map(|&to| (index, gone + 1, to)));
        } else if let Some(head) = step.map(|step| (step.from, step.pop[0]))
            && known_exits.insert((head, state), ()).is_none()
        {
            exits.get_or_default(head).push(state);
            pending.extend(waiting[&head].iter().map(|&(index, gone)| (index, gone, state)));
        }
    }
    Ok(exits)
}

/// From a state, through taking some symbols off the stack, to a state.
type Span<'a> = (ControlId, &'a [StackId], ControlId);

struct Builder<'a> {
    machine: &'a Pushdown,
    exits: FastMap<Head, Vec<ControlId>>,
    grammar: Grammar,
    variables: FastMap<Span<'a>, VariableId>,
    pending: Vec<Span<'a>>,
    budget: &'a mut Budget,
}

impl<'a> Builder<'a> {
    /// Gives the index of the move behind each rule.
    fn build(
        &mut self,
        moves: &FastMap<Head, Vec<usize>>,
    ) -> Result<Vec<Option<usize>>, OverBudget> {
        let (machine, start) = (self.machine, self.grammar.named("S"));
        for end in self.ends(machine.start, &machine.initial_stack)? {
            self.add_rules(start, &[], (machine.start, &machine.initial_stack, end))?;
        }
        let mut origins = vec![None; self.grammar.rules.len()];
        while let Some(span @ (from, symbols, to)) = self.pending.pop() {
            let left = self.variables[&span];
            let &[top] = symbols else {
                self.add_rules(left, &[], span)?;
                origins.resize(self.grammar.rules.len(), None);
                continue;
            };
            for &index in &moves[&(from, top)] {
                let step = &machine.moves[index];
                let read: Vec<Part> =
                    step.read.iter().map(|set| self.grammar.terminal(set)).collect();
                self.add_rules(left, &read, (step.to, &step.push, to))?;
                origins.resize(self.grammar.rules.len(), Some(index));
            }
        }
        Ok(origins)
    }

    /// Adds a rule for each state that the span can be in once its first symbol is gone.
    fn add_rules(
        &mut self,
        left: VariableId,
        read: &[Part],
        (from, symbols, to): Span<'a>,
    ) -> Result<(), OverBudget> {
        let (first, rest) = symbols.split_at(symbols.len().min(1));
        for middle in self.ends(from, first)? {
            if self.ends(middle, rest)?.contains(&to) {
                self.budget.spend(64 + read.len() + 8 * rest.len())?;
                let spans = [(from, first, middle), (middle, rest, to)].into_iter();
                let variables = spans.filter(|span| !span.1.is_empty()).map(|s| self.variable(s));
                let right = read.iter().copied().chain(variables).collect();
                self.grammar.add_rule(left, right);
            }
        }
        Ok(())
    }

    /// The states in which `symbols` can be gone from the stack.
    fn ends(&mut self, from: ControlId, symbols: &[StackId]) -> Result<Vec<ControlId>, OverBudget> {
        let mut states = vec![from];
        for &symbol in symbols {
            let exits = states.iter().filter_map(|&state| self.exits.get(&(state, symbol)));
            self.budget.spend(8 + 4 * exits.clone().map(Vec::len).sum::<usize>())?;
            states = distinct(exits.flatten().copied().collect());
        }
        Ok(states)
    }

    fn variable(&mut self, span @ (from, symbols, to): Span<'a>) -> Part {
        Part::Variable(*self.variables.get_or_insert_with(span, |_| {
            self.pending.push(span);
            let [from, to] = [from, to].map(|state| self.machine.name(state));
            let name = format!("[{from},{},{to}]", self.machine.show_stack(symbols));
            self.grammar.fresh(&name, Role::Named)
        }))
    }
}
