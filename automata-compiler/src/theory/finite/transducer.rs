//! Deterministic transducers over classes, and their minimisation.

use super::declared::{Arity, FiniteMachine, Kind, Output, Piece, State, Transition, Trigger};
use super::domain::Domain;
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId, StateId};
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Dfa;
use crate::theory::minimise::minimise;
use crate::theory::subset::{Moves, Row, determinise};
use crate::theory::symbols::{Symbol, SymbolSet};

/// What can be seen of a state without reading on. See [`State`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Station {
    pub accepts: bool,
    pub output: Output,
    pub at_end: Output,
}

impl Station {
    fn of(state: &State) -> Self {
        let at_end = if state.accepts { state.at_end.clone() } else { Output::new() };
        Self { accepts: state.accepts, output: state.output.clone(), at_end }
    }
}

/// A minimal transducer, whose start is state 0.
///
/// One over [`Domain::Bits`] reads a bit at a time, the highest first, and writes on the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transducer {
    pub kind: Kind,
    pub input: Domain,
    pub output: Domain,
    pub arity: Arity,
    pub alphabet: Alphabet,
    pub dfa: Dfa<Station, Output>,
}

impl Transducer {
    /// `machine` is deterministic.
    pub fn of(machine: &FiniteMachine, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (alphabet, dfa) = machine.stations(&machine.starts[..1], budget)?;
        let (alphabet, dfa) = minimise(&dfa).dfa.with_merged_classes(&alphabet);
        let (input, output) = (machine.input.clone(), machine.output.clone());
        Ok(Self { kind: machine.kind, input, output, arity: machine.arity, alphabet, dfa })
    }

    /// Not for [`Domain::Bits`]: see [`FiniteMachine::minimised`].
    pub fn to_machine(&self) -> FiniteMachine {
        let machine = FiniteMachine::transducer(
            self.kind,
            self.input.clone(),
            self.output.clone(),
            self.arity,
        );
        let describe = |station: &Station, state: &mut State| {
            state.accepts = station.accepts;
            state.output.clone_from(&station.output);
            state.at_end.clone_from(&station.at_end);
        };
        let mut machine =
            machine.with_states_of(&self.alphabet, &self.dfa, describe, |output| output);
        if matches!(self.input, Domain::Char | Domain::Byte) {
            machine.states.iter_mut().flat_map(|state| &mut state.transitions).for_each(spell_out);
        }
        machine
    }
}

/// Writes the echo of a single symbol as that symbol.
fn spell_out(transition: &mut Transition) {
    if let Trigger::Symbols(set) = &transition.trigger
        && let Some(only) = only_member(set)
    {
        replace_piece(&mut transition.output, Piece::Echo, Piece::Symbol(only));
    }
}

fn only_member(set: &SymbolSet) -> Option<Symbol> {
    set.first().filter(|_| set.first() == set.last())
}

fn replace_piece(output: &mut [Piece], from: Piece, to: Piece) {
    output.iter_mut().filter(|piece| **piece == from).for_each(|piece| *piece = to);
}

impl FiniteMachine {
    pub fn echoes(&self) -> bool {
        self.transitions().any(|transition| transition.output.contains(&Piece::Echo))
    }

    /// For each state of a deterministic machine, the first state that no input tells from it.
    pub fn equivalent_states(&self, budget: &mut Budget) -> Result<Vec<NfaStateId>, OverBudget> {
        self.first_alike(self.kind, budget)
    }

    /// Like [`Self::equivalent_states`], but in an acceptor too a missing transition differs from
    /// one into a dead state.
    pub fn interchangeable_states(
        &self,
        budget: &mut Budget,
    ) -> Result<Vec<NfaStateId>, OverBudget> {
        self.first_alike(Kind::Mealy, budget)
    }

    fn first_alike(
        &self,
        seen_as: Kind,
        budget: &mut Budget,
    ) -> Result<Vec<NfaStateId>, OverBudget> {
        let all: Vec<NfaStateId> = self.state_ids().collect();
        let (_, dfa) = self.stations(&all, budget)?;
        let minimal = if seen_as == Kind::Acceptor {
            minimise(&dfa.map(|_, station| station.accepts, |_, _| Some(())).trimmed()).state_of
        } else {
            minimise(&dfa).state_of
        };
        let mut first_of: Vec<Option<NfaStateId>> = vec![None; dfa.state_count()];
        let block = |state: NfaStateId| minimal[state.index()].map_or(0, StateId::index);
        Ok(all.into_iter().map(|state| *first_of[block(state)].get_or_insert(state)).collect())
    }

    /// A deterministic machine without its unreachable states, and with each set of equivalent
    /// ones reduced to its first. An acceptor keeps one dead state if it had any.
    pub fn minimised(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(self.quotient(&self.equivalent_states(budget)?).0)
    }

    /// The reachable part of the machine in which `first` stands in for each state, and the old
    /// number of each of its states.
    pub fn quotient(&self, first: &[NfaStateId]) -> (Self, Vec<NfaStateId>) {
        let mut is_kept = vec![false; first.len()];
        let mut pending = vec![self.starts[0]];
        while let Some(state) = pending.pop() {
            let state = first[state.index()];
            if !std::mem::replace(&mut is_kept[state.index()], true) {
                pending.extend(self.state(state).transitions.iter().map(|t| t.target));
            }
        }
        let kept: Vec<NfaStateId> = self.state_ids().filter(|s| is_kept[s.index()]).collect();
        let renumber =
            |old: NfaStateId| NfaStateId::new(kept.partition_point(|&s| s < first[old.index()]));
        let mut minimal = self.without_states();
        minimal.starts = vec![renumber(self.starts[0])];
        minimal.states = kept.iter().map(|&state| self.state(state).clone()).collect();
        for transition in minimal.states.iter_mut().flat_map(|state| &mut state.transitions) {
            transition.target = renumber(transition.target);
        }
        (minimal, kept)
    }

    /// The machine over classes, entered at `starts`. If those are all of its states, in order,
    /// they keep their numbers.
    fn stations(
        &self,
        starts: &[NfaStateId],
        budget: &mut Budget,
    ) -> Result<(Alphabet, Dfa<Station, Output>), OverBudget> {
        if let Domain::Bits(width) = self.input {
            let alphabet = Alphabet::new(&SymbolSet::range(0, 1), [&SymbolSet::single(0)], budget)?;
            let mut bits = BitByBit { machine: self, width };
            let starts: Vec<Vec<u32>> = starts.iter().map(|&state| bits.entering(state)).collect();
            return Ok((alphabet, determinise(&mut bits, 2, &starts, budget)?.dfa));
        }
        let alphabet = self.classes(budget)?;
        // A symbol that is both read and written is an echo, so that equal outputs look equal.
        let may_echo =
            self.input == self.output && (self.echoes() || !matches!(self.input, Domain::Named(_)));
        let output = |class: ClassId, transition: &Transition| {
            let mut output = transition.output.clone();
            if let Some(only) = only_member(alphabet.members(class)).filter(|_| may_echo) {
                replace_piece(&mut output, Piece::Symbol(only), Piece::Echo);
            }
            output
        };
        let dfa = self.to_dfa(&alphabet, Station::of, output, budget)?;
        Ok((alphabet, dfa.with_starts(starts.iter().map(|start| StateId(start.0)).collect())))
    }
}

/// Reads an integer a bit at a time, since its values are too many to list.
///
/// A subset is a state, the number of bits to come, and the transitions that still match.
struct BitByBit<'a> {
    machine: &'a FiniteMachine,
    width: u32,
}

impl BitByBit<'_> {
    fn entering(&self, state: NfaStateId) -> Vec<u32> {
        let transitions = 0..self.machine.state(state).transitions.len() as u32;
        [state.0, self.width].into_iter().chain(transitions).collect()
    }
}

impl Moves for BitByBit<'_> {
    type Label = Station;
    type Output = Output;

    fn expand(&mut self, subset: &[u32], row: &mut Row<'_, Output>) -> Result<Station, OverBudget> {
        let (state, bits_after) = (self.machine.state(NfaStateId(subset[0])), subset[1] - 1);
        for bit in 0..2 {
            let matching = subset[2..].iter().copied().filter(|&index| {
                matches!(state.transitions[index as usize].trigger, Trigger::Cube(cube)
                    if cube.mask >> bits_after & 1 == 0 || cube.bits >> bits_after & 1 == bit)
            });
            let next: Vec<u32> = [subset[0], bits_after].into_iter().chain(matching).collect();
            let Some(&first) = next.get(2) else { continue };
            let transition = &state.transitions[first as usize];
            let (next, output) = match bits_after {
                0 => (self.entering(transition.target), transition.output.clone()),
                _ => (next, Output::new()),
            };
            let target = row.state_for(&next)?;
            row.add_edge(ClassId(bit as u32), target, output);
        }
        Ok(if subset[1] == self.width { Station::of(state) } else { Station::default() })
    }
}
