//! A finite machine as somebody wrote it down: named states, partial, perhaps nondeterministic.

use std::collections::VecDeque;

use super::domain::{Cube, Domain, examples};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::NfaStateId;
use crate::support::sort::sort;
use crate::theory::symbols::{Symbol, SymbolSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Acceptor,
    /// Outputs are on the transitions.
    Mealy,
    /// Outputs are on the states, and the start state's comes first.
    Moore,
}

/// How many symbols one output may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arity {
    One,
    AtMostOne,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Piece {
    Symbol(Symbol),
    /// The symbol just read. Only on the transitions of a machine whose two domains are one.
    Echo,
}

impl Piece {
    /// `None` for an echo.
    pub fn symbol(&self) -> Option<Symbol> {
        if let Self::Symbol(symbol) = *self { Some(symbol) } else { None }
    }
}

pub type Output = Vec<Piece>;

/// Appends the symbols that `output` stands for after reading `read`.
pub fn append_output(symbols: &mut Vec<Symbol>, output: &[Piece], read: Symbol) {
    symbols.extend(output.iter().map(|piece| match *piece {
        Piece::Symbol(symbol) => symbol,
        Piece::Echo => read,
    }));
}

/// What a transition reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Trigger {
    /// Nothing: an ε move.
    Empty,
    Symbols(SymbolSet),
    /// Every transition of a machine over [`Domain::Bits`], and no other.
    Cube(Cube),
}

impl Trigger {
    pub fn reads(&self, symbol: Symbol) -> bool {
        match self {
            Self::Empty => false,
            Self::Symbols(set) => set.contains(symbol),
            Self::Cube(cube) => cube.contains(symbol),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub trigger: Trigger,
    pub target: NfaStateId,
    /// Empty unless the machine is a Mealy machine.
    pub output: Output,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// Any text, and not always distinct.
    pub name: String,
    /// Whether the input may end here. In a transducer it mostly may.
    pub accepts: bool,
    /// What a Moore machine writes on entering.
    pub output: Output,
    /// What a transducer writes if the input ends here.
    pub at_end: Output,
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteMachine {
    pub kind: Kind,
    pub input: Domain,
    /// The declared part of `input`, within which a complement is taken. It covers every trigger.
    pub alphabet: Option<SymbolSet>,
    /// Meaningless for an acceptor, as is `arity`.
    pub output: Domain,
    pub arity: Arity,
    /// At least one.
    pub starts: Vec<NfaStateId>,
    pub states: Vec<State>,
}

/// Why a machine is not deterministic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conflict {
    SeveralStarts,
    EmptyMove(NfaStateId),
    /// Two transitions of `state`, by position, read `symbol` and differ in target or output.
    Overlap {
        state: NfaStateId,
        transitions: [usize; 2],
        symbol: Symbol,
    },
}

impl Conflict {
    /// As a message gives it.
    pub fn cause(self, machine: &FiniteMachine) -> String {
        let name = |state| &machine.state(state).name;
        match self {
            Self::SeveralStarts => "it has several start states".to_owned(),
            Self::EmptyMove(state) => format!("`{}` has an ε move", name(state)),
            Self::Overlap { state, symbol, .. } => {
                let symbol = machine.input.show(symbol);
                format!("`{}` has two different transitions on {symbol}", name(state))
            }
        }
    }
}

impl FiniteMachine {
    /// An acceptor to which the caller must add states and a start.
    pub fn acceptor(input: Domain) -> Self {
        Self::transducer(Kind::Acceptor, input, Domain::Named(Vec::new()), Arity::Any)
    }

    /// A transducer to which the caller must add states and a start.
    pub fn transducer(kind: Kind, input: Domain, output: Domain, arity: Arity) -> Self {
        Self { kind, input, alphabet: None, output, arity, starts: Vec::new(), states: Vec::new() }
    }

    /// A machine of the same kind over the same symbols, to which the caller must add states.
    pub fn without_states(&self) -> Self {
        let empty =
            Self::transducer(self.kind, self.input.clone(), self.output.clone(), self.arity);
        Self { alphabet: self.alphabet.clone(), ..empty }
    }

    /// The new state accepts only if the machine is a transducer.
    pub fn add_state(&mut self, name: impl Into<String>) -> NfaStateId {
        self.states.push(State {
            name: name.into(),
            accepts: self.kind != Kind::Acceptor,
            output: Output::new(),
            at_end: Output::new(),
            transitions: Vec::new(),
        });
        NfaStateId::new(self.states.len() - 1)
    }

    pub fn state(&self, state: NfaStateId) -> &State {
        &self.states[state.index()]
    }

    pub fn state_mut(&mut self, state: NfaStateId) -> &mut State {
        &mut self.states[state.index()]
    }

    pub fn state_ids(&self) -> impl DoubleEndedIterator<Item = NfaStateId> + Clone + use<> {
        NfaStateId::all(self.states.len())
    }

    pub fn transitions(&self) -> impl Iterator<Item = &Transition> + Clone {
        self.states.iter().flat_map(|state| &state.transitions)
    }

    /// The declared alphabet, else the whole input domain.
    pub fn universe(&self) -> SymbolSet {
        self.alphabet.clone().unwrap_or_else(|| self.input.universe())
    }

    /// For each state, whether a start leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        // Following the states' own lists would wait for memory three times at each step.
        let (mut bounds, mut targets) = (vec![0], Vec::new());
        for state in &self.states {
            targets.extend(state.transitions.iter().map(|transition| transition.target));
            bounds.push(targets.len() as u32);
        }
        let mut reached = vec![false; self.states.len()];
        let mut queue = VecDeque::from(self.starts.clone());
        while let Some(state) = queue.pop_front().map(NfaStateId::index) {
            if !std::mem::replace(&mut reached[state], true) {
                queue.extend(&targets[bounds[state] as usize..bounds[state + 1] as usize]);
            }
        }
        reached
    }

    /// A symbol of the universe for which `state` has no transition.
    pub fn first_unread(
        &self,
        state: NfaStateId,
        budget: &mut Budget,
    ) -> Result<Option<Symbol>, OverBudget> {
        let transitions = &self.state(state).transitions;
        if let Domain::Bits(_) = self.input {
            let cubes = transitions.iter().filter_map(|transition| match transition.trigger {
                Trigger::Cube(cube) => Some(cube),
                _ => None,
            });
            return Cube { mask: 0, bits: 0 }.first_outside(&cubes.collect::<Vec<_>>(), budget);
        }
        let unread = self.universe().difference(&symbols_read(transitions));
        Ok(examples(&self.input, &unread).next())
    }

    /// `None` for a deterministic machine. Transitions may overlap where they agree.
    pub fn conflict(&self) -> Option<Conflict> {
        if self.starts.iter().any(|&start| start != self.starts[0]) {
            return Some(Conflict::SeveralStarts);
        }
        self.state_ids().find_map(|state| {
            let transitions = &self.state(state).transitions;
            if transitions.iter().any(|transition| transition.trigger == Trigger::Empty) {
                return Some(Conflict::EmptyMove(state));
            }
            let (transitions, symbol) = match self.input {
                Domain::Bits(_) => overlap_of_cubes(transitions),
                _ => overlap_of_sets(transitions),
            }?;
            Some(Conflict::Overlap { state, transitions, symbol })
        })
    }
}

/// The union of the sets that `transitions` read.
pub fn symbols_read<'a>(transitions: impl IntoIterator<Item = &'a Transition>) -> SymbolSet {
    let ranges = transitions.into_iter().flat_map(|transition| match &transition.trigger {
        Trigger::Symbols(set) => set.ranges(),
        _ => &[],
    });
    SymbolSet::from_ranges(ranges.copied())
}

fn disagree(a: &Transition, b: &Transition) -> bool {
    a.target != b.target || a.output != b.output
}

fn overlap_of_cubes(transitions: &[Transition]) -> Option<([usize; 2], Symbol)> {
    let cubes = transitions.iter().enumerate().filter_map(|(index, transition)| {
        if let Trigger::Cube(cube) = transition.trigger { Some((index, cube)) } else { None }
    });
    let (mut groups, mut overlaps) = (vec![cubes.collect::<Vec<_>>()], Vec::new());
    while let Some(group) = groups.pop() {
        // Only cubes that agree on the bits which all of them test need be compared in pairs.
        let tested = group.iter().fold(u128::MAX, |all, (_, cube)| all & cube.mask);
        let differing = group.iter().fold(0, |any, (_, cube)| any | (cube.bits ^ group[0].1.bits));
        if tested & differing != 0 {
            let bit = 1 << (tested & differing).trailing_zeros();
            let (ones, zeros) = group.into_iter().partition(|(_, cube)| cube.bits & bit != 0);
            groups.extend([ones, zeros]);
            continue;
        }
        overlaps.extend(group.iter().enumerate().find_map(|(count, &(second, y))| {
            group[..count].iter().find_map(|&(first, x)| {
                let shared = x.first_shared(y)?;
                disagree(&transitions[first], &transitions[second])
                    .then_some(([first, second], shared))
            })
        }));
    }
    overlaps.into_iter().min_by_key(|&([_, second], _)| second)
}

fn overlap_of_sets(transitions: &[Transition]) -> Option<([usize; 2], Symbol)> {
    let mut ranges = Vec::new();
    for (index, transition) in transitions.iter().enumerate() {
        if let Trigger::Symbols(set) = &transition.trigger {
            ranges.extend(set.ranges().iter().map(|&(first, last)| (first, last, index)));
        }
    }
    sort(&mut ranges);
    // The ranges that are still open agree with one another, so the longest speaks for them.
    let mut longest: Option<(Symbol, usize)> = None;
    for (first, last, index) in ranges {
        if let Some((end, other)) = longest
            && first <= end
            && disagree(&transitions[index], &transitions[other])
        {
            return Some(([other.min(index), other.max(index)], first));
        }
        longest = longest.max(Some((last, index)));
    }
    None
}
