//! From a table to a machine, with the checks that need all of its states.

use super::algebra::too_large;
use super::classes::Classes;
use super::nesting::{MAX_FAULTS, Nesting};
use super::outputs::Outputs;
use super::patterns::Patterns;
use super::symbols::Symbols;
use super::table::Table;
use super::transitions::{ArmReader, Moves};
use crate::support::budget::OverBudget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::syntax::limits::reading_budget;
use crate::syntax::spec::cursor::{OrReport, Parsed};
use crate::syntax::spec::model::{Definition, Origin, Totality};
use crate::theory::finite::statechart::{StringArm, with_strings};
use crate::theory::finite::{
    Arity, Conflict, Domain, FiniteMachine, Kind, Output, Transition, Trigger, budget_for,
    symbols_read,
};
use crate::theory::symbols::SymbolSet;

pub struct Builder<'a, 'b> {
    table: &'b Table<'a>,
    /// Of the machine's name.
    place: Place,
    states: Nesting<'a, 'b>,
    /// For each state that is partway through a string, the declared state that it is within.
    within: Vec<NfaStateId>,
    definition: Definition,
    pub faults: Vec<Diagnostic>,
}

impl<'a, 'b> Builder<'a, 'b> {
    /// Builds as much of the machine as the faults in its table allow.
    pub fn new(
        table: &'b Table<'a>,
        place: Place,
        input: &Symbols,
        classes: &Classes<'a>,
        mut outputs: Option<Outputs>,
    ) -> Self {
        let arity = outputs.as_ref().map_or(Arity::Any, |outputs| outputs.arity);
        let machine = FiniteMachine::transducer(
            table.kind,
            input.domain.clone(),
            Domain::Named(Vec::new()),
            arity,
        );
        let origin = if table.is_nfa { Origin::Nondeterministic } else { Origin::Declared };
        let definition = Definition {
            input_type: input.rust.clone(),
            lifetimes: table.lifetimes.clone(),
            ..Definition::new(machine, origin)
        };
        let mut faults = Vec::new();
        let states = Nesting::new(table, &mut faults);
        let mut patterns = Patterns::new(table, input, classes);
        if let Some(written) = table.alphabet {
            patterns.declare_alphabet(written).or_report(&mut faults);
        }
        let mut builder = Self { table, place, states, within: Vec::new(), definition, faults };
        builder.definition.machine.alphabet.clone_from(&patterns.alphabet);
        builder.add_states();
        let strings = builder.read_blocks(&patterns, &mut outputs);
        builder.states.check_bare_states(&mut builder.faults);
        if builder.faults.is_empty() && strings.iter().any(|own| !own.is_empty()) {
            builder.add_strings(&strings, outputs.as_mut()).or_report(&mut builder.faults);
        }
        if let Some(symbols) = outputs.map(Outputs::into_symbols) {
            builder.definition.machine.output = symbols.domain;
            builder.definition.output_type = symbols.rust;
        }
        if builder.faults.is_empty() {
            builder.check_cubes();
            builder.check_total();
        }
        builder
    }

    /// The machine; after a fault, a stand-in with its states and no transitions.
    pub fn finish(mut self, is_sound: bool) -> Definition {
        let machine = &mut self.definition.machine;
        if !is_sound {
            machine.states.iter_mut().for_each(|state| state.transitions.clear());
            if machine.states.is_empty() {
                machine.add_state("start");
            }
            machine.starts = vec![NfaStateId(0)];
            if self.table.total.is_some() {
                self.definition.totality = Totality::Faulty;
            }
        }
        self.definition
    }

    fn add_states(&mut self) {
        let machine = &mut self.definition.machine;
        machine.states.reserve_exact(self.states.leaf_count);
        for name in &self.states.names.names[..self.states.leaf_count] {
            let id = machine.add_state(&**name);
            if self.table.accepting.is_some() {
                machine.state_mut(id).accepts = self.states.is_listed(id);
            }
        }
        let starts = self.states.starts(self.table, self.place, &mut self.faults);
        machine.starts =
            starts.into_iter().filter_map(|start| self.states.first_leaf(start)).collect();
    }

    /// Gives the states their transitions and outputs, and returns the strings that each reads.
    fn read_blocks(
        &mut self,
        patterns: &Patterns<'a, '_>,
        outputs: &mut Option<Outputs>,
    ) -> Vec<Vec<StringArm>> {
        let Definition { machine, state_attributes, .. } = &mut self.definition;
        let (table, states, alphabet) = (self.table, &mut self.states, &machine.universe());
        let mut reader = ArmReader {
            table,
            patterns,
            alphabet,
            outputs: outputs.take(),
            faults: &mut self.faults,
        };
        let shared = reader.moves(table.shared.into_iter(), states);
        let outer = NfaStateId::all(states.states.len()).skip(states.leaf_count);
        let outer: Vec<Moves> = outer.map(|id| own_moves(&mut reader, states, id)).collect();
        let mut strings = Vec::new();
        let mut budget = budget_for(0);
        for id in machine.state_ids() {
            let own = own_moves(&mut reader, states, id);
            let around =
                states.outwards(id).skip(1).map(|state| &outer[state.index() - states.leaf_count]);
            let levels: Vec<&Moves> = [&own].into_iter().chain(around).collect();
            let state = machine.state_mut(id);
            if own.at_end.is_some() && !state.accepts {
                let what = "has an `end` arm, but `accept` does not list it";
                reader.faults.push(states.names.error(id, what));
            }
            let at_end =
                levels.iter().copied().chain([&shared]).find_map(|level| level.at_end.clone());
            state.at_end = at_end.unwrap_or_default();
            let (transitions, own_strings) = reader.transitions(id, &levels, &shared);
            state.transitions = transitions;
            strings.push(own_strings);
            let output = state_output(reader.outputs.as_mut(), table.kind, states, id);
            state.output = output.or_report(reader.faults).unwrap_or_default();
            let attributes = states.attributes(id, reader.faults);
            if !attributes.is_empty() {
                state_attributes.insert(id, attributes);
            }
            let copied = levels[1..].iter().copied().chain([&shared]).map(Moves::weight);
            if let Err(cause) = budget.spend(4 * copied.sum::<usize>()) {
                reader.faults.push(too_large(cause).at(self.place));
                break;
            }
            if reader.faults.len() >= MAX_FAULTS {
                break;
            }
        }
        *outputs = reader.outputs;
        strings
    }

    /// Adds the states that are partway through a string.
    fn add_strings(
        &mut self,
        strings: &[Vec<StringArm>],
        mut outputs: Option<&mut Outputs>,
    ) -> Parsed<()> {
        let machine = &mut self.definition.machine;
        let input = machine.input.clone();
        let fix = &mut |output: &Output, symbol| {
            outputs
                .as_mut()
                .map(|outputs| outputs.fixed(output, symbol, &input))
                .unwrap_or_default()
        };
        let within = match self.table.is_nfa {
            true => add_chains(machine, strings),
            false => with_strings(machine, strings, fix, &mut reading_budget()),
        };
        self.within = within.map_err(|cause| too_large(cause).at(self.place))?;
        let writes_several = |&id: &NfaStateId| {
            let state = machine.state(id);
            let outputs = state.transitions.iter().map(|transition| &transition.output);
            machine.arity != Arity::Any
                && outputs.chain([&state.at_end]).any(|output| output.len() > 1)
        };
        let Some(state) = machine.state_ids().find(writes_several) else { return Ok(()) };
        let error =
            self.error(state, "writes several outputs in one step if its string breaks off");
        Err(error.with_help("make the output type `[T]`"))
    }

    fn error(&self, state: NfaStateId, what: impl std::fmt::Display) -> Diagnostic {
        let Some(added) = state.index().checked_sub(self.states.leaf_count) else {
            return self.states.names.error(state, what);
        };
        let message = format!("state `{}` {what}", self.definition.machine.state(state).name);
        Diagnostic::error(message).at(self.states.names.places[self.within[added].index()])
    }

    /// Bit patterns may overlap, as in KISS2, but only where they agree.
    fn check_cubes(&mut self) {
        let machine = &self.definition.machine;
        if matches!(machine.input, Domain::Bits(_))
            && let Some(Conflict::Overlap { state, symbol, .. }) = machine.conflict()
        {
            let what = format!(
                "has arms that overlap and disagree: both read {}",
                machine.input.show(symbol)
            );
            self.faults.push(self.error(state, what));
        }
    }

    fn check_total(&mut self) {
        let Some(total) = self.table.total else { return };
        if self.table.is_nfa {
            return self.faults.push(total.error("an `nfa` cannot be `total`"));
        }
        let open =
            self.definition.input_type.as_ref().map(|rust| rust.open_symbols()).unwrap_or_default();
        let is_whole_type = self
            .definition
            .machine
            .input
            .universe()
            .difference(&open)
            .difference(&self.definition.machine.universe())
            .is_empty();
        self.leave_to_rustc(&open);
        let machine = &self.definition.machine;
        let mut budget = budget_for(machine.size());
        for id in machine.state_ids() {
            match machine.first_unread(id, &mut budget) {
                Ok(Some(symbol)) if self.faults.len() < MAX_FAULTS => {
                    let error = self
                        .error(id, format!("has no transition for {}", machine.input.show(symbol)));
                    self.faults.push(
                        error.with_help(
                            "the machine is `total`: add an arm, or `_` for all the rest",
                        ),
                    );
                }
                Ok(_) => {}
                Err(cause) => return self.faults.push(too_large(cause).at(total.place())),
            }
        }
        self.definition.totality = match is_whole_type {
            true => Totality::Total(total.tokens.trees.get(total.at).map(|tree| tree.span())),
            false => Totality::WithinAlphabet,
        };
    }

    /// Takes out of the alphabet the `open` symbols that some state does not read. The machine is
    /// total only if the enum has no such variants, and rustc will check that.
    fn leave_to_rustc(&mut self, open: &SymbolSet) {
        if open.is_empty() {
            return;
        }
        let machine = &mut self.definition.machine;
        let mut read_by_all = open.clone();
        for state in &machine.states {
            read_by_all = read_by_all.intersection(&symbols_read(&state.transitions));
        }
        let alphabet = machine.universe().difference(&open.difference(&read_by_all));
        for transition in machine.states.iter_mut().flat_map(|state| &mut state.transitions) {
            if let Trigger::Symbols(set) = &mut transition.trigger {
                *set = set.intersection(&alphabet);
            }
        }
        machine.alphabet = Some(alphabet);
    }

    pub fn unreachable_states(&self) -> Vec<Diagnostic> {
        self.states.unreachable_states(&self.definition.machine.reachable())
    }
}

fn own_moves<'a>(
    reader: &mut ArmReader<'a, '_>,
    states: &mut Nesting<'a, '_>,
    id: NfaStateId,
) -> Moves {
    let lists: Vec<_> = states.state(id).blocks.iter().map(|block| block.arms).collect();
    reader.moves(lists.into_iter(), states)
}

/// What a leaf of a Moore machine writes: its own output, or else that of a state around it.
fn state_output(
    outputs: Option<&mut Outputs>,
    kind: Kind,
    states: &Nesting<'_, '_>,
    leaf: NfaStateId,
) -> Parsed<Output> {
    let written = |state| states.state(state).blocks.iter().filter_map(|block| block.output);
    if let Some(second) = states.outwards(leaf).find_map(|state| written(state).nth(1)) {
        return Err(second.error("this state already has an output"));
    }
    match (states.outwards(leaf).flat_map(written).next(), outputs, kind) {
        (Some(written), Some(outputs), Kind::Moore) => outputs.read(written, None),
        (Some(written), ..) => {
            Err(written.error("only the states of a `moore` machine have outputs"))
        }
        (None, _, Kind::Moore) => Err(states
            .names
            .error(leaf, "has no output")
            .with_help("write `state / output { .. }`")),
        (None, ..) => Ok(Output::new()),
    }
}

/// In an `nfa`, each string is a chain of states of its own.
fn add_chains(
    machine: &mut FiniteMachine,
    strings: &[Vec<StringArm>],
) -> Result<Vec<NfaStateId>, OverBudget> {
    let mut budget = reading_budget();
    let mut within = Vec::new();
    for (source, arms) in machine.state_ids().zip(strings) {
        for StringArm { text, target, .. } in arms {
            budget.spend(text.len() * text.len())?;
            budget.allow_states(within.len())?;
            let mut from = source;
            for read in 1..=text.len() {
                let mut target = *target;
                if read < text.len() {
                    target = machine.add_state_within(source, &text[..read]);
                    within.push(source);
                }
                let trigger = Trigger::Symbols(SymbolSet::single(text[read - 1]));
                machine.state_mut(from).transitions.push(Transition {
                    trigger,
                    target,
                    output: Output::new(),
                });
                from = target;
            }
        }
    }
    Ok(within)
}
