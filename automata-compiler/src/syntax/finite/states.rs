//! From a table to a machine, with the checks that need all of its states.

use super::algebra::too_large;
use super::arms::{ArmReader, Moves};
use super::outputs::Outputs;
use super::state_names::StateNames;
use super::symbols::Symbols;
use super::table::{Block, Table};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::syntax::spec::cursor::{Cursor, OrReport};
use crate::syntax::spec::model::{Definition, Origin, Totality};
use crate::theory::finite::{
    Arity, Conflict, Domain, FiniteMachine, Kind, Trigger, budget_for, symbols_read,
};
use crate::theory::symbols::SymbolSet;

/// A table with more faults than this is not read to its end.
pub const MAX_FAULTS: usize = 50;
const MAX_WARNINGS: usize = 10;

pub struct Builder<'a, 'b> {
    table: &'b Table<'a>,
    /// Of the machine's name.
    place: Place,
    states: StateNames<'a>,
    definition: Definition,
    pub faults: Vec<Diagnostic>,
}

impl<'a, 'b> Builder<'a, 'b> {
    /// Builds as much of the machine as the faults in its table allow.
    pub fn new(
        table: &'b Table<'a>,
        place: Place,
        input: &Symbols,
        outputs: Option<Outputs>,
    ) -> Self {
        let arity = outputs.as_ref().map_or(Arity::Any, |outputs| outputs.arity);
        let machine = FiniteMachine::transducer(
            table.kind,
            input.domain.clone(),
            Domain::Named(Vec::new()),
            arity,
        );
        let origin = if table.is_nfa { Origin::Nondeterministic } else { Origin::Declared };
        let definition =
            Definition { input_type: input.rust.clone(), ..Definition::new(machine, origin) };
        let states = StateNames::default();
        let mut builder = Self { table, place, states, definition, faults: Vec::new() };
        let blocks = builder.declare_states();
        builder.definition.machine.alphabet = table
            .alphabet
            .and_then(|written| input.alphabet(written).or_report(&mut builder.faults));
        builder.read_starts();
        builder.read_blocks(&blocks, input, outputs);
        if builder.faults.len() < MAX_FAULTS {
            builder.check_bare_states(blocks.len());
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

    /// Gives the block of each state that has one. Those states come first.
    fn declare_states(&mut self) -> Vec<&'b Block<'a>> {
        let mut blocks = Vec::with_capacity(self.table.blocks.len());
        for block in &self.table.blocks {
            match self.states.declare(block.name) {
                Some(_) => blocks.push(block),
                None => self.faults.push(
                    block.name.error(format!("state `{}` is declared twice", block.name.text())),
                ),
            }
        }
        let accepting = self.table.accepting.as_deref().unwrap_or_default();
        accepting.iter().for_each(|&name| _ = self.states.declare(name));
        let machine = &mut self.definition.machine;
        machine.states.reserve_exact(self.states.names.len());
        for name in &self.states.names {
            let id = machine.add_state(&**name);
            machine.state_mut(id).accepts &= self.table.accepting.is_none();
        }
        for id in accepting.iter().filter_map(|&name| self.states.find(&mut { name }).ok()) {
            machine.state_mut(id).accepts = true;
        }
        blocks
    }

    fn read_starts(&mut self) {
        if self.table.starts.is_empty() {
            let first = self.states.names.first().map_or("state", |name| name);
            let error = Diagnostic::error("this machine has no start state").at(self.place);
            self.faults.push(
                error.with_help(format!("add a line such as `start {};`", first.escape_debug())),
            );
        }
        if let Some(second) = self.table.starts.get(1).filter(|_| !self.table.is_nfa) {
            self.faults.push(second.error("only an `nfa` can have several start states"));
        }
        for &name in &self.table.starts {
            let start = self.states.target(&mut { name }).or_report(&mut self.faults);
            self.definition.machine.starts.extend(start);
        }
    }

    fn read_blocks(&mut self, blocks: &[&Block<'a>], input: &Symbols, outputs: Option<Outputs>) {
        let Definition { machine, state_attributes, .. } = &mut self.definition;
        let (table, alphabet) = (self.table, &machine.universe());
        let mut reader = ArmReader { table, input, alphabet, outputs, faults: &mut self.faults };
        let shared =
            table.shared.map_or_else(Moves::default, |arms| reader.moves(arms, &mut self.states));
        let mut budget = budget_for(0);
        for id in machine.state_ids() {
            let (block, state) = (blocks.get(id.index()), machine.state_mut(id));
            let mut own = block
                .map_or_else(Moves::default, |block| reader.moves(block.arms, &mut self.states));
            if own.at_end.is_some() && !state.accepts {
                reader
                    .faults
                    .push(self.states.error(id, "has an `end` arm, but `accept` does not list it"));
            }
            state.at_end = own.at_end.take().or_else(|| shared.at_end.clone()).unwrap_or_default();
            state.transitions = reader.transitions(id, own, &shared);
            let output =
                match (block.and_then(|block| block.output), &mut reader.outputs, table.kind) {
                    (Some(written), Some(outputs), Kind::Moore) => outputs.read(written, None),
                    (Some(written), ..) => {
                        Err(written.error("only the states of a `moore` machine have outputs"))
                    }
                    (None, _, Kind::Moore) => Err(self
                        .states
                        .error(id, "has no output")
                        .with_help("write `state / output { .. }`")),
                    (None, ..) => Ok(Vec::new()),
                };
            state.output = output.or_report(reader.faults).unwrap_or_default();
            if let Some(written) =
                block.map(|block| block.attributes).filter(|written| !written.is_empty())
            {
                let attributes = written.whole(Cursor::attributes).or_report(reader.faults);
                state_attributes.insert(id, attributes.unwrap_or_default());
            }
            if let Err(cause) = budget.spend(4 * shared.weight()) {
                reader.faults.push(too_large(cause).at(self.place));
                break;
            }
            if reader.faults.len() >= MAX_FAULTS {
                break;
            }
        }
        if let Some(symbols) = reader.outputs.map(Outputs::into_symbols) {
            (machine.output, self.definition.output_type) = (symbols.domain, symbols.rust);
        }
    }

    /// An accepting state needs no block, but one that nothing else names is a slip.
    fn check_bare_states(&mut self, with_blocks: usize) {
        let StateNames { names, places, is_used, .. } = &self.states;
        let unused = (with_blocks..names.len()).filter(|&state| !is_used[state]).take(MAX_FAULTS);
        self.faults.extend(unused.map(|s| self.states.unknown(&names[s], places[s], with_blocks)));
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
            self.faults.push(self.states.error(state, what));
        }
    }

    fn check_total(&mut self) {
        let Some(total) = self.table.total else { return };
        if self.table.is_nfa {
            return self.faults.push(total.error("an `nfa` cannot be `total`"));
        }
        let open = self.open_symbols();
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
                        .states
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

    /// The symbols that stand for variants which no arm names.
    fn open_symbols(&self) -> SymbolSet {
        let values = self.definition.input_type.iter().flat_map(|rust| &rust.values).zip(0..);
        SymbolSet::from_ranges(
            values.filter(|(value, _)| value.is_open).map(|(_, symbol)| (symbol, symbol)),
        )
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
        let machine = &self.definition.machine;
        let reachable = machine.reachable();
        let unreachable: Vec<_> = machine.state_ids().filter(|id| !reachable[id.index()]).collect();
        let warnings = unreachable.iter().take(MAX_WARNINGS).enumerate().map(|(index, &id)| {
            let what = match unreachable.len() - 1 - index {
                more @ 1.. if index + 1 == MAX_WARNINGS => {
                    format!("is unreachable, as are {more} more")
                }
                _ => "is unreachable".to_owned(),
            };
            let warning =
                Diagnostic { severity: crate::Severity::Warning, ..self.states.error(id, what) };
            warning.with_help("`#[allow(unreachable_states)]` on the machine turns this off")
        });
        warnings.collect()
    }
}
