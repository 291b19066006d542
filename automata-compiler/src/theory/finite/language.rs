//! Regular languages and their algebra.

use super::classes::{enclosing_classes, joint_classes, universe_of};
use super::declared::FiniteMachine;
use super::domain::{Domain, examples};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId, StateId};
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::{Dfa, Edge};
use crate::theory::minimise::minimise;
use crate::theory::nfa::{Nfa, NfaState};
use crate::theory::subset::{Moves, Row, determinise};
use crate::theory::symbols::{Symbol, SymbolSet};

/// A language as its minimal partial acceptor. The operands of an operation share their domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub domain: Domain,
    /// A partition of the symbols within which a complement is taken.
    pub alphabet: Alphabet,
    /// The start is state 0. No state is dead, but for the start of the empty language.
    pub dfa: Dfa<bool>,
}

type Built = Result<Language, OverBudget>;

impl Language {
    pub fn new(domain: Domain, alphabet: &Alphabet, dfa: &Dfa<bool>) -> Self {
        let (alphabet, dfa) = minimise(&dfa.trimmed()).dfa.with_merged_classes(alphabet);
        Self { domain, alphabet, dfa }
    }

    /// The inputs that a machine accepts. It does not read [`Domain::Bits`].
    pub fn of(machine: &FiniteMachine, budget: &mut Budget) -> Built {
        let alphabet = machine.classes(budget)?;
        let dfa = match machine.conflict() {
            None => machine.to_dfa(&alphabet, |state| state.accepts, |_, _| (), budget)?,
            Some(_) => machine.to_nfa(&alphabet, budget)?.determinise(budget)?.dfa,
        };
        Ok(Self::new(machine.input.clone(), &alphabet, &dfa))
    }

    /// Every word over `symbols`.
    fn universal(domain: &Domain, symbols: &SymbolSet, budget: &mut Budget) -> Built {
        let alphabet = Alphabet::new(symbols, [], budget)?;
        let mut dfa = Dfa::new(alphabet.class_count(), vec![StateId(0)]);
        dfa.add_state(
            true,
            alphabet.classes().map(|class| Edge { class, target: StateId(0), output: () }),
        );
        Ok(Self { domain: domain.clone(), alphabet, dfa })
    }

    pub fn to_machine(&self) -> FiniteMachine {
        FiniteMachine::acceptor(self.domain.clone()).with_states_of(
            &self.alphabet,
            &self.dfa,
            |&accepts, state| state.accepts = accepts,
            |()| &[],
        )
    }

    pub fn universe(&self) -> SymbolSet {
        universe_of(&self.alphabet)
    }

    pub fn is_empty(&self) -> bool {
        self.dfa.edge_count() == 0 && !self.dfa.label(self.dfa.start())
    }

    /// The number of states, not counting a dead one.
    pub fn live_states(&self) -> usize {
        if self.is_empty() { 0 } else { self.dfa.state_count() }
    }

    pub fn union(&self, other: &Self, budget: &mut Budget) -> Built {
        self.product(other, &self.universe().union(&other.universe()), |a, b| a || b, budget)
    }

    pub fn intersection(&self, other: &Self, budget: &mut Budget) -> Built {
        self.product(other, &self.universe().intersection(&other.universe()), |a, b| a && b, budget)
    }

    pub fn difference(&self, other: &Self, budget: &mut Budget) -> Built {
        self.product(other, &self.universe(), |a, b| a && !b, budget)
    }

    pub fn complement(&self, budget: &mut Budget) -> Built {
        Self::universal(&self.domain, &self.universe(), budget)?.difference(self, budget)
    }

    /// The words over `symbols` alone, which become the universe.
    pub fn within(&self, symbols: &SymbolSet, budget: &mut Budget) -> Built {
        self.product(self, symbols, |a, _| a, budget)
    }

    pub fn concatenation(&self, other: &Self, budget: &mut Budget) -> Built {
        let universe = self.universe().union(&other.universe());
        let alphabet = joint_classes(&universe, &[&self.alphabet, &other.alphabet], budget)?;
        let mut states = self.nfa_states(&alphabet, 0, budget)?;
        let second = states.len();
        for state in &mut states {
            if std::mem::take(&mut state.accepts) {
                state.empty_edges.push(NfaStateId::new(second));
            }
        }
        states.extend(other.nfa_states(&alphabet, second, budget)?);
        self.determinised(&alphabet, vec![NfaStateId(0)], states, budget)
    }

    pub fn star(&self, budget: &mut Budget) -> Built {
        let mut states = self.nfa_states(&self.alphabet, 0, budget)?;
        let start = NfaStateId::new(states.len());
        states.push(NfaState { accepts: true, ..NfaState::default() });
        for state in states.iter_mut().filter(|state| state.accepts) {
            state.empty_edges.push(NfaStateId(0));
        }
        self.determinised(&self.alphabet, vec![start], states, budget)
    }

    pub fn reverse(&self, budget: &mut Budget) -> Built {
        let mut states = vec![NfaState::default(); self.dfa.state_count()];
        for state in self.dfa.states() {
            for edge in self.dfa.edges(state) {
                states[edge.target.index()].edges.push((edge.class, NfaStateId(state.0)));
            }
        }
        states[0].accepts = true;
        let ends = self.dfa.states().filter(|&state| *self.dfa.label(state));
        self.determinised(
            &self.alphabet,
            ends.map(|end| NfaStateId(end.0)).collect(),
            states,
            budget,
        )
    }

    pub fn shortest_word(&self) -> Option<Vec<Symbol>> {
        // States are numbered breadth first, so the first edge into each is on a shortest path.
        let mut came_by: Vec<Option<(StateId, ClassId)>> = vec![None; self.dfa.state_count()];
        for state in self.dfa.states() {
            for edge in self.dfa.edges(state).iter().filter(|edge| edge.target > state) {
                came_by[edge.target.index()].get_or_insert((state, edge.class));
            }
        }
        let mut state = self.dfa.states().find(|&state| *self.dfa.label(state))?;
        let mut word = Vec::new();
        while let Some((source, class)) = came_by[state.index()] {
            word.extend(examples(&self.domain, self.alphabet.members(class)).next());
            state = source;
        }
        word.reverse();
        Some(word)
    }

    /// A shortest word that is in exactly one of the two.
    pub fn shortest_difference(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Symbol>>, OverBudget> {
        let universe = self.universe().union(&other.universe());
        Ok(self.product(other, &universe, |a, b| a != b, budget)?.shortest_word())
    }

    /// `accepts` is false of two rejections.
    fn product(
        &self,
        other: &Self,
        universe: &SymbolSet,
        accepts: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Built {
        let alphabet = joint_classes(universe, &[&self.alphabet, &other.alphabet], budget)?;
        let classes = [self, other].map(|side| enclosing_classes(&alphabet, &side.alphabet));
        let mut pairs = Pairs { sides: [&self.dfa, &other.dfa], classes, accepts };
        let made = determinise(&mut pairs, alphabet.class_count(), &[vec![0, 0]], budget)?;
        Ok(Self::new(self.domain.clone(), &alphabet, &made.dfa))
    }

    /// The states over a finer alphabet, numbered from `first`.
    fn nfa_states(
        &self,
        alphabet: &Alphabet,
        first: usize,
        budget: &mut Budget,
    ) -> Result<Vec<NfaState>, OverBudget> {
        budget.spend(self.dfa.state_count() * alphabet.class_count())?;
        let own_classes = enclosing_classes(alphabet, &self.alphabet);
        let states = self.dfa.states().map(|state| {
            let edges = alphabet.classes().filter_map(|class| {
                let edge = self.dfa.edge(state, own_classes[class.index()]?)?;
                Some((class, NfaStateId::new(first + edge.target.index())))
            });
            let accepts = *self.dfa.label(state);
            NfaState { accepts, edges: edges.collect(), empty_edges: Vec::new() }
        });
        Ok(states.collect())
    }

    fn determinised(
        &self,
        alphabet: &Alphabet,
        starts: Vec<NfaStateId>,
        states: Vec<NfaState>,
        budget: &mut Budget,
    ) -> Built {
        let nfa = Nfa { class_count: alphabet.class_count(), starts, states };
        Ok(Self::new(self.domain.clone(), alphabet, &nfa.determinise(budget)?.dfa))
    }
}

/// Two acceptors in step.
struct Pairs<'a> {
    sides: [&'a Dfa<bool>; 2],
    classes: [Vec<Option<ClassId>>; 2],
    accepts: fn(bool, bool) -> bool,
}

const DEAD: u32 = u32::MAX;

impl Pairs<'_> {
    fn target(&self, side: usize, state: u32, class: usize) -> u32 {
        let class = self.classes[side][class].filter(|_| state != DEAD);
        class.and_then(|c| self.sides[side].edge(StateId(state), c)).map_or(DEAD, |e| e.target.0)
    }
}

impl Moves for Pairs<'_> {
    type Label = bool;
    type Output = ();

    fn expand(&mut self, pair: &[u32], row: &mut Row<'_, ()>) -> Result<bool, OverBudget> {
        let accepts = self.accepts;
        row.budget.spend(self.classes[0].len())?;
        for class in 0..self.classes[0].len() {
            let next = [self.target(0, pair[0], class), self.target(1, pair[1], class)];
            if accepts(next[0] != DEAD, false)
                || accepts(false, next[1] != DEAD)
                || !next.contains(&DEAD)
            {
                let target = row.state_for(&next)?;
                row.add_edge(ClassId::new(class), target, ());
            }
        }
        let label =
            |side: usize| pair[side] != DEAD && *self.sides[side].label(StateId(pair[side]));
        Ok(accepts(label(0), label(1)))
    }
}
