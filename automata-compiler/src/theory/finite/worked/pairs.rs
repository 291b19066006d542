//! Two deterministic machines in step, with each pair of states kept by name.

use super::acceptors::columns;
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, NfaStateId, StateId};
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Dfa;
use crate::theory::finite::classes::joint_classes;
use crate::theory::finite::{FiniteMachine, Kind, Language, Trigger, notation};
use crate::theory::subset::{Moves, Row, determinise};
use crate::theory::symbols::Symbol;
use crate::theory::working::Working;

/// The state of a machine that had no transition.
const DEAD: u32 = u32::MAX;

/// The pairs that some input leads to, in the order of their shortest inputs.
pub struct Product<'a> {
    sides: [&'a FiniteMachine; 2],
    /// Its states are the pairs, and none accepts.
    machine: FiniteMachine,
    /// `None` for a machine that is dead.
    pairs: Vec<[Option<NfaStateId>; 2]>,
}

struct InStep([Dfa<()>; 2]);

impl Moves for InStep {
    type Label = bool;
    type Output = ();

    fn expand(&mut self, pair: &[u32], row: &mut Row<'_, ()>) -> Result<bool, OverBudget> {
        row.budget.spend(self.0[0].class_count())?;
        for class in ClassId::all(self.0[0].class_count()) {
            let edge = |side: usize| {
                (pair[side] != DEAD).then(|| self.0[side].edge(StateId(pair[side]), class))?
            };
            let next = [0, 1].map(|side| edge(side).map_or(DEAD, |edge| edge.target.0));
            if next != [DEAD; 2] {
                let target = row.state_for(&next)?;
                row.add_edge(class, target, ());
            }
        }
        Ok(false)
    }
}

impl<'a> Product<'a> {
    /// The two are deterministic, and have one domain.
    pub fn new(sides: [&'a FiniteMachine; 2], budget: &mut Budget) -> Result<Self, OverBudget> {
        let universe = sides[0].universe().union(&sides[1].universe());
        let own: [Alphabet; 2] = [sides[0].classes(budget)?, sides[1].classes(budget)?];
        let alphabet = joint_classes(&universe, &[&own[0], &own[1]], budget)?;
        let mut plain = |side: &FiniteMachine| side.to_dfa(&alphabet, |_| (), |_, _| (), budget);
        let mut moves = InStep([plain(sides[0])?, plain(sides[1])?]);
        let start = sides.map(|side| side.starts[0].0).to_vec();
        let made = determinise(&mut moves, alphabet.class_count(), &[start], budget)?;
        let mut machine =
            Language { domain: sides[0].input.clone(), alphabet, dfa: made.dfa }.to_machine();
        let mut pairs = Vec::new();
        for (index, state) in machine.states.iter_mut().enumerate() {
            let members = made.subsets.get(index);
            let pair =
                [0, 1].map(|side| (members[side] != DEAD).then(|| NfaStateId(members[side])));
            let [a, b] =
                [0, 1].map(|side| pair[side].map_or("∅", |s| &sides[side].state(s).name));
            state.name = format!("({a},{b})");
            budget.spend(state.name.len() / 8)?;
            pairs.push(pair);
        }
        Ok(Self { sides, machine, pairs })
    }

    fn verdicts(&self, pair: usize) -> [bool; 2] {
        [0, 1].map(|side| self.pairs[pair][side].is_some_and(|s| self.sides[side].state(s).accepts))
    }

    /// The acceptor whose pairs accept by this rule, which is false of two rejections.
    pub fn accepting(mut self, rule: fn(bool, bool) -> bool) -> FiniteMachine {
        for pair in 0..self.pairs.len() {
            let [first, second] = self.verdicts(pair);
            self.machine.states[pair].accepts = rule(first, second);
        }
        self.machine
    }

    /// A row for each pair, up to the first in which only one machine accepts. Transducers are
    /// Mealy machines.
    pub fn show(&self, working: &mut Working, budget: &mut Budget) -> Result<(), OverBudget> {
        let (machine, is_acceptor) = (&self.machine, self.sides[0].kind == Kind::Acceptor);
        // Symbols that lead to one pair may still write different things, so the columns are
        // those of the two machines together.
        let states = self.sides.map(|side| &side.states[..]).concat();
        let columns = columns(&FiniteMachine { states, ..machine.without_states() }, budget)?;
        let symbols: Vec<Symbol> = columns.iter().filter_map(first_symbol).collect();
        let headings = columns.iter().map(|c| notation::trigger_items(c, &machine.input).join(","));
        let differing =
            (0..self.pairs.len()).find(|&pair| matches!(self.verdicts(pair), [a, b] if a != b));
        let row = |pair: usize| {
            let cells = symbols.iter().map(|&symbol| self.cell(pair, symbol));
            let verdict = match self.verdicts(pair) {
                [true, true] => "both",
                [true, false] => "only the first",
                [false, true] => "only the second",
                [false, false] => "neither",
            };
            [machine.states[pair].name.clone()]
                .into_iter()
                .chain(cells)
                .chain([verdict.to_owned()])
                .collect()
        };
        working
            .heading("The pairs of states that one input leads to; ∅ follows a missing transition");
        let header =
            ["pair".to_owned()].into_iter().chain(headings).chain(["accepting".to_owned()]);
        working.table(header, (0..differing.map_or(self.pairs.len(), |last| last + 1)).map(row));
        working.text(match differing {
            Some(pair) => {
                format!("Only one accepts in {}, so they differ.", machine.states[pair].name)
            }
            None if is_acceptor => {
                "No pair is new, and in each both accept or neither does.".to_owned()
            }
            None => {
                "After each pair stands what the first writes, and what the second does.".to_owned()
            }
        });
        Ok(())
    }

    fn cell(&self, pair: usize, symbol: Symbol) -> String {
        let leaving = &self.machine.states[pair].transitions;
        let Some(taken) = leaving.iter().find(|t| t.trigger.reads(symbol)) else {
            return "-".to_owned();
        };
        let target = &self.machine.state(taken.target).name;
        let output = |side: usize| {
            let own = &self.sides[side].state(self.pairs[pair][side]?).transitions;
            let taken = own.iter().find(|transition| transition.trigger.reads(symbol))?;
            Some(notation::pieces(&taken.output, self.sides[side]))
        };
        match self.sides[0].kind {
            Kind::Acceptor => target.clone(),
            _ => {
                let [first, second] =
                    [0, 1].map(|side| output(side).unwrap_or_else(|| "-".to_owned()));
                format!("{target} / {first}, {second}")
            }
        }
    }
}

fn first_symbol(column: &Trigger) -> Option<Symbol> {
    if let Trigger::Symbols(set) = column { set.first() } else { None }
}
