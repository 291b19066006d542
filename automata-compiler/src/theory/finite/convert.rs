//! Mealy to Moore and back, and the renumbering of named symbols.

use super::declared::{
    Arity, FiniteMachine, Kind, Output, Piece, Transition, Trigger, append_output,
};
use super::domain::Domain;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::NfaStateId;
use crate::theory::symbols::{Symbol, SymbolSet};

impl FiniteMachine {
    /// Moves each state's output to the transitions that enter it. The first output is lost.
    pub fn to_mealy(&self) -> Self {
        let mut mealy = Self { kind: Kind::Mealy, ..self.clone() };
        for state in &mut mealy.states {
            state.output.clear();
            for transition in &mut state.transitions {
                transition.output.extend(&self.state(transition.target).output);
            }
        }
        mealy
    }

    /// Splits each reachable state by the outputs with which it is entered.
    ///
    /// The first output is nothing if the machine may write nothing. Otherwise it is one with
    /// which the start is entered, which saves a state, or failing that any output.
    pub fn to_moore(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        if self.kind == Kind::Moore {
            return Ok(self.clone());
        }
        let mealy = self.without_echoes(budget)?;
        let mut moore = Self { kind: Kind::Moore, ..self.without_states() };
        let mut pairs = Numbering::default();
        for &start in &mealy.starts {
            moore.starts.push(NfaStateId(pairs.number(&(start, mealy.first_output(start)))));
        }
        while let Some((old, output)) = pairs.values().get(moore.states.len()).cloned() {
            let mut state = mealy.state(old).clone();
            budget.spend(4 * state.transitions.len() + output.len())?;
            for transition in &mut state.transitions {
                let pair = (transition.target, std::mem::take(&mut transition.output));
                transition.target = NfaStateId(pairs.number(&pair));
            }
            state.output = output;
            moore.states.push(state);
            budget.allow_states(pairs.values().len())?;
        }
        let mut copies = vec![0; mealy.states.len()];
        pairs.values().iter().for_each(|(old, _)| copies[old.index()] += 1);
        for (state, (old, output)) in moore.states.iter_mut().zip(pairs.values()) {
            if copies[old.index()] > 1 {
                state.name =
                    format!("{}_{}", state.name, self.output.spell(&symbols_of(output, 0)));
            }
        }
        Ok(moore)
    }

    fn first_output(&self, start: NfaStateId) -> Output {
        let reachable = self.reachable();
        let states = self.state_ids().filter(|state| reachable[state.index()]);
        let mut entering =
            states.flat_map(|s| &self.state(s).transitions).filter(|t| t.target == start);
        let chosen = entering.next().or_else(|| self.transitions().next());
        match self.arity {
            Arity::One => chosen.map_or_else(|| vec![Piece::Symbol(0)], |t| t.output.clone()),
            _ => Output::new(),
        }
    }

    /// Gives each symbol that is echoed a transition of its own.
    pub fn without_echoes(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut plain = self.clone();
        for state in &mut plain.states {
            for transition in std::mem::take(&mut state.transitions) {
                match &transition.trigger {
                    Trigger::Symbols(set) if transition.output.contains(&Piece::Echo) => {
                        budget.spend(set.len() as usize * (16 + transition.output.len()))?;
                        state.transitions.extend(set.iter().map(|symbol| {
                            Transition {
                                trigger: Trigger::Symbols(SymbolSet::single(symbol)),
                                target: transition.target,
                                output: symbols_of(&transition.output, symbol)
                                    .into_iter()
                                    .map(Piece::Symbol)
                                    .collect(),
                            }
                        }));
                    }
                    _ => state.transitions.push(transition),
                }
            }
        }
        Ok(plain)
    }

    /// The same machine reading `input`, in which `rename` finds each symbol.
    pub fn with_input(&self, input: Domain, rename: impl Fn(Symbol) -> Symbol) -> Self {
        let renamed =
            |set: &SymbolSet| SymbolSet::from_ranges(set.iter().map(&rename).map(|s| (s, s)));
        let mut machine = Self { input, alphabet: Some(renamed(&self.universe())), ..self.clone() };
        for transition in machine.states.iter_mut().flat_map(|state| &mut state.transitions) {
            if let Trigger::Symbols(set) = &mut transition.trigger {
                *set = renamed(set);
            }
        }
        machine
    }

    /// The same machine writing `output`, in which `rename` finds each symbol. Echoes stay.
    pub fn with_output(&self, output: Domain, rename: impl Fn(Symbol) -> Symbol) -> Self {
        let mut machine = Self { output, ..self.clone() };
        for state in &mut machine.states {
            let on_transitions = state.transitions.iter_mut().flat_map(|t| &mut t.output);
            for piece in on_transitions.chain(&mut state.output).chain(&mut state.at_end) {
                if let Piece::Symbol(symbol) = piece {
                    *symbol = rename(*symbol);
                }
            }
        }
        machine
    }
}

fn symbols_of(output: &[Piece], read: Symbol) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    append_output(&mut symbols, output, read);
    symbols
}
