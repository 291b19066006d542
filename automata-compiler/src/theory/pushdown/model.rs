//! What a pushdown automaton is made of.

use crate::support::ids::id_type;
use crate::theory::finite::Domain;
use crate::theory::grammar::notation;
use crate::theory::symbols::SymbolSet;

id_type! {
    /// A state of a [`Pushdown`].
    ControlId
}
id_type! {
    /// A stack symbol.
    StackId
}
id_type! {
    /// A move of a [`Pushdown`].
    MoveId
}

/// What must hold of a pushdown automaton once it has read an input that it accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Acceptance {
    /// It is in a final state.
    FinalState,
    /// Its stack is empty.
    EmptyStack,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Any text, and not always distinct.
    pub name: String,
    pub is_final: bool,
}

/// Stack strings have their top first. A move that pops nothing applies to an empty stack too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: ControlId,
    /// One symbol of each set. None is empty, and where there are several each has one member.
    pub read: Vec<SymbolSet>,
    pub pop: Vec<StackId>,
    pub push: Vec<StackId>,
    pub to: ControlId,
}

#[derive(Clone, Debug)]
pub struct Pushdown {
    /// Characters or bytes.
    pub domain: Domain,
    pub states: Vec<State>,
    pub start: ControlId,
    pub stack_names: Vec<String>,
    pub initial_stack: Vec<StackId>,
    pub acceptance: Acceptance,
    pub moves: Vec<Move>,
}

impl Move {
    /// A move that reads nothing.
    pub fn silent(from: ControlId, pop: Vec<StackId>, push: Vec<StackId>, to: ControlId) -> Self {
        Self { from, read: Vec::new(), pop, push, to }
    }

    /// Whether the move can pop from a stack whose top is last.
    pub fn fits(&self, stack: &[StackId]) -> bool {
        self.pop.iter().eq(stack.iter().rev().take(self.pop.len()))
    }

    /// Pops and pushes on a stack that it [fits](Self::fits).
    pub fn apply(&self, stack: &mut Vec<StackId>) {
        stack.truncate(stack.len() - self.pop.len());
        stack.extend(self.push.iter().rev());
    }
}

impl Pushdown {
    /// An automaton whose start is the first state that the caller adds.
    pub fn new(domain: Domain) -> Self {
        Self {
            domain,
            states: Vec::new(),
            start: ControlId(0),
            stack_names: Vec::new(),
            initial_stack: Vec::new(),
            acceptance: Acceptance::FinalState,
            moves: Vec::new(),
        }
    }

    pub fn add_state(&mut self, name: impl Into<String>) -> ControlId {
        self.states.push(State { name: name.into(), is_final: false });
        ControlId::new(self.states.len() - 1)
    }

    pub fn add_stack_symbol(&mut self, name: impl Into<String>) -> StackId {
        self.stack_names.push(name.into());
        StackId::new(self.stack_names.len() - 1)
    }

    /// A new state, called `name` with as many primes as make it distinct.
    pub fn fresh_state(&mut self, name: &str) -> ControlId {
        self.add_state(primed(name, |name| self.states.iter().any(|state| state.name == name)))
    }

    /// A new stack symbol to lie below all others.
    pub fn fresh_bottom(&mut self) -> StackId {
        self.add_stack_symbol(primed("$", |name| self.stack_names.iter().any(|own| own == name)))
    }

    pub fn state_ids(&self) -> impl Iterator<Item = ControlId> + Clone + use<> {
        ControlId::all(self.states.len())
    }

    pub fn name(&self, state: ControlId) -> &str {
        &self.states[state.index()].name
    }

    /// Whether the input may end in a state, as long as the stack is as [`Acceptance`] asks.
    pub fn may_end_in(&self, state: ControlId) -> bool {
        self.acceptance == Acceptance::EmptyStack || self.states[state.index()].is_final
    }

    /// The moves that leave each state.
    pub fn moves_by_state(&self) -> Vec<Vec<MoveId>> {
        let mut leaving = vec![Vec::new(); self.states.len()];
        for (id, step) in MoveId::all(self.moves.len()).zip(&self.moves) {
            leaving[step.from.index()].push(id);
        }
        leaving
    }

    /// For each of `count` stack symbols, whether it is on the stack at first, or is pushed by a
    /// move that pops only such symbols.
    pub fn stackable(&self, count: usize) -> Vec<bool> {
        let mut waiting = vec![Vec::new(); count];
        for (index, step) in self.moves.iter().enumerate() {
            step.pop.iter().for_each(|symbol| waiting[symbol.index()].push(index));
        }
        // For each move, how many of the symbols that it pops have yet to be found.
        let mut missing: Vec<usize> = self.moves.iter().map(|step| step.pop.len()).collect();
        let free = self.moves.iter().filter(|step| step.pop.is_empty());
        let mut queue: Vec<&StackId> = free.flat_map(|step| &step.push).collect();
        queue.extend(&self.initial_stack);
        let mut found = vec![false; count];
        while let Some(symbol) = queue.pop() {
            found[symbol.index()] = true;
            for index in std::mem::take(&mut waiting[symbol.index()]) {
                missing[index] -= 1;
                if missing[index] == 0 {
                    queue.extend(&self.moves[index].push);
                }
            }
        }
        found
    }

    /// Such as `AZ` or `open bottom`, and `ε` for none.
    pub fn show_stack<'a>(&self, symbols: impl IntoIterator<Item = &'a StackId>) -> String {
        let names: Vec<_> =
            symbols.into_iter().map(|s| self.stack_names[s.index()].clone()).collect();
        let are_letters = !names.is_empty() && names.iter().all(|name| name.chars().count() == 1);
        if are_letters { names.concat() } else { notation::sequence(names) }
    }

    /// Such as `a, Z → AZ`.
    pub fn show_label(&self, step: &Move) -> String {
        let read = notation::sequence(step.read.iter().map(|set| notation::set(&self.domain, set)));
        format!("{read}, {} → {}", self.show_stack(&step.pop), self.show_stack(&step.push))
    }

    /// Such as `p to q on (a, Z → AZ)`.
    pub fn show_move(&self, id: MoveId) -> String {
        let step = &self.moves[id.index()];
        format!("{} to {} on ({})", self.name(step.from), self.name(step.to), self.show_label(step))
    }
}

fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}
