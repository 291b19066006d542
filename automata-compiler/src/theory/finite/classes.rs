//! From a declared machine to one over classes of symbols, and back.

use super::declared::{FiniteMachine, Output, Piece, State, Transition, Trigger};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, NfaStateId, StateId};
use crate::support::sort::sort_by_key;
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::{Dfa, Edge};
use crate::theory::nfa::{Nfa, NfaState};
use crate::theory::symbols::SymbolSet;

/// What working on machines of `size` states and transitions in all may cost: an allowance for
/// blow-up that an unoptimised build spends in a few seconds, and work in proportion to the size.
pub fn budget_for(size: usize) -> Budget {
    Budget::new(300_000 + 2 * size, 10_000_000 + 16 * size)
}

/// The classes in each set of symbols, worked out once for a set.
struct ClassesOfSets<'a> {
    alphabet: &'a Alphabet,
    known: FastMap<&'a SymbolSet, Vec<ClassId>>,
}

impl<'a> ClassesOfSets<'a> {
    fn read_by(&mut self, transition: &'a Transition) -> &[ClassId] {
        let Trigger::Symbols(set) = &transition.trigger else { return &[] };
        self.known.get_or_insert_with(set, |_| self.alphabet.classes_in(set))
    }
}

impl FiniteMachine {
    /// The number of states and transitions.
    pub fn size(&self) -> usize {
        self.states.iter().map(|state| 1 + state.transitions.len()).sum()
    }

    /// The partition of the universe into the symbols that no transition tells apart.
    pub fn classes(&self, budget: &mut Budget) -> Result<Alphabet, OverBudget> {
        let mut sets = Numbering::default();
        for transition in self.transitions() {
            if let Trigger::Symbols(set) = &transition.trigger {
                sets.number(&set);
            }
        }
        Alphabet::new(&self.universe(), sets.into_values(), budget)
    }

    /// The same states, with no outputs. `alphabet` is [`Self::classes`] or finer.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, OverBudget> {
        let mut classes = ClassesOfSets { alphabet, known: FastMap::default() };
        let mut states = Vec::with_capacity(self.states.len());
        for state in &self.states {
            let mut made = NfaState { accepts: state.accepts, ..NfaState::default() };
            for transition in &state.transitions {
                if transition.trigger == Trigger::Empty {
                    made.empty_edges.push(transition.target);
                }
                let classes = classes.read_by(transition);
                budget.spend(classes.len())?;
                made.edges.extend(classes.iter().map(|&class| (class, transition.target)));
            }
            states.push(made);
        }
        Ok(Nfa { class_count: alphabet.class_count(), starts: self.starts.clone(), states })
    }

    /// The same states of a deterministic machine. `alphabet` is [`Self::classes`] or finer.
    pub fn to_dfa<L, O>(
        &self,
        alphabet: &Alphabet,
        mut label: impl FnMut(&State) -> L,
        mut output: impl FnMut(ClassId, &Transition) -> O,
        budget: &mut Budget,
    ) -> Result<Dfa<L, O>, OverBudget> {
        let mut classes = ClassesOfSets { alphabet, known: FastMap::default() };
        let mut dfa = Dfa::new(alphabet.class_count(), vec![StateId(self.starts[0].0)]);
        let mut edges = Vec::new();
        for state in &self.states {
            for transition in &state.transitions {
                let (classes, target) = (classes.read_by(transition), StateId(transition.target.0));
                budget.spend(classes.len() * (1 + transition.output.len() / 4))?;
                for &class in classes {
                    edges.push(Edge { class, target, output: output(class, transition) });
                }
            }
            sort_by_key(&mut edges, |edge| edge.class);
            edges.dedup_by_key(|edge| edge.class);
            dfa.add_state(label(state), edges.drain(..));
        }
        Ok(dfa)
    }

    /// Gives an empty machine the states of `dfa`, named `q0` on, with parallel edges joined.
    pub(super) fn with_states_of<L, O>(
        mut self,
        alphabet: &Alphabet,
        dfa: &Dfa<L, O>,
        describe: impl Fn(&L, &mut State),
        output: impl Fn(&O) -> &[Piece],
    ) -> Self {
        let universe = universe_of(alphabet);
        self.alphabet = (universe != self.input.universe()).then_some(universe);
        self.starts = vec![NfaStateId(dfa.start().0)];
        for state in dfa.states() {
            let id = self.add_state(format!("q{}", state.0));
            let mut edges: Vec<&Edge<O>> = dfa.edges(state).iter().collect();
            let key = |edge: &Edge<O>| (edge.target, output(&edge.output).to_vec());
            sort_by_key(&mut edges, |edge| key(edge));
            let mut groups: Vec<_> = edges.chunk_by(|a, b| key(a) == key(b)).collect();
            sort_by_key(&mut groups, |group| group[0].class);
            let transitions = groups.into_iter().map(|group| {
                let ranges = group.iter().flat_map(|edge| alphabet.members(edge.class).ranges());
                let (target, output): (StateId, Output) = key(group[0]);
                let trigger = Trigger::Symbols(SymbolSet::from_ranges(ranges.copied()));
                Transition { trigger, target: NfaStateId(target.0), output }
            });
            self.state_mut(id).transitions = transitions.collect();
            describe(dfa.label(state), self.state_mut(id));
        }
        self
    }
}

/// Every symbol that has a class.
pub(super) fn universe_of(alphabet: &Alphabet) -> SymbolSet {
    SymbolSet::from_ranges(alphabet.runs().iter().map(|run| (run.first, run.last)))
}

/// The coarsest partition of `universe` that respects each of `alphabets`.
pub(super) fn joint_classes(
    universe: &SymbolSet,
    alphabets: &[&Alphabet],
    budget: &mut Budget,
) -> Result<Alphabet, OverBudget> {
    let members =
        alphabets.iter().flat_map(|&alphabet| alphabet.classes().map(|c| alphabet.members(c)));
    Alphabet::new(universe, members, budget)
}

/// For each class of `fine`, the class of `coarse` that holds it.
pub(super) fn enclosing_classes(fine: &Alphabet, coarse: &Alphabet) -> Vec<Option<ClassId>> {
    fine.classes().map(|class| coarse.class_of(fine.representative(class))).collect()
}
