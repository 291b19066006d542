//! How a transducer reads a whole string.

use super::refusal::Refusal;
use super::table::{Table, past_ascii};
use super::texts::Texts;
use crate::plan::summary::{Summary, count_of_states};
use crate::support::budget::Budget;
use crate::support::ids::NfaStateId;
use crate::theory::finite::{Domain, FiniteMachine, Piece, Transition, symbols_read};
use crate::theory::symbols::{Symbol, SymbolSet};

const MAX_ROW_STATES: usize = 8;
/// Each has code of its own.
const MAX_COPYING_STATES: usize = 8;
/// A run is worth looking for if few bytes end it, and those are rare in text.
const MAX_STOPS: u64 = 40;
const MAX_STOP_RANGES: usize = 8;
const MAX_COMMON_STOPS: usize = 3;
const MAX_STOPS_OVER_ROWS: u64 = 4;

pub struct TransducerPlan {
    pub table: Table,
    /// The number of each transition's output, laid out like the table's targets.
    pub outputs: Vec<u32>,
    pub endings: Vec<u32>,
    pub opening: u32,
    pub has_rows: bool,
    /// The states that copy runs of their input, and the bytes that end such a run.
    pub copying: Vec<(NfaStateId, SymbolSet)>,
}

impl TransducerPlan {
    /// Keeps the states of a deterministic Mealy machine.
    pub(super) fn new(
        machine: &FiniteMachine,
        texts: &Texts,
        opening: u32,
        budget: &mut Budget,
    ) -> Result<Self, Refusal> {
        let alphabet = machine.classes(budget)?;
        let dfa = machine.to_dfa(
            &alphabet,
            |state| state.accepts,
            |_, transition| texts.number(&transition.output),
            budget,
        )?;
        let (alphabet, dfa) = dfa.with_merged_classes(&alphabet);
        let table = Table::new(&machine.input, &alphabet, &dfa)?;
        let mut outputs = vec![0; table.targets.len()];
        for state in dfa.states() {
            for edge in dfa.edges(state) {
                outputs[edge.class.index() * table.flags.len() + state.index()] = edge.output;
            }
        }
        let endings = machine.states.iter().map(|state| texts.number(&state.at_end)).collect();
        let copying = machine.state_ids().filter_map(|id| Some((id, stops(machine, id)?)));
        let mut copying: Vec<_> = copying.take(MAX_COPYING_STATES).collect();
        // Rows are fast on any input, so they give way only to runs that hardly anything ends.
        let has_rows = machine.states.len() <= MAX_ROW_STATES
            && machine.transitions().all(|transition| writes_one_byte(machine, transition))
            && !copying.iter().any(|(state, stops)| {
                *state == machine.starts[0]
                    && stops.len() <= MAX_STOPS_OVER_ROWS
                    && !stops.iter().any(is_common)
            });
        if has_rows {
            copying.clear();
        }
        Ok(Self { table, outputs, endings, opening, has_rows, copying })
    }

    pub fn summary(&self) -> Summary {
        let states = count_of_states(self.table.state_count());
        let (name, reason) = if self.has_rows {
            (
                "shift rows",
                format!("each step writes one byte, and a word holds the targets of its {states}"),
            )
        } else if !self.copying.is_empty() {
            (
                "table and bulk copies",
                "it echoes all but a few symbols, and vectors find those".to_owned(),
            )
        } else {
            ("table", format!("the steps of its {states} fit no packed form"))
        };
        Summary { name, reason }
    }
}

/// True of an echo too, since rows leave characters past ASCII to the table.
fn writes_one_byte(machine: &FiniteMachine, transition: &Transition) -> bool {
    match transition.output[..] {
        [Piece::Symbol(symbol)] => symbol < 0x80 || machine.output == Domain::Byte,
        [Piece::Echo] => true,
        _ => false,
    }
}

/// The bytes that end a run which the state only echoes, if such runs are likely to be long.
fn stops(machine: &FiniteMachine, id: NfaStateId) -> Option<SymbolSet> {
    let transitions = &machine.state(id).transitions;
    let echoing = transitions.iter().filter(|t| t.target == id && t.output == [Piece::Echo]);
    let stops =
        machine.input.universe().difference(&symbols_read(&echoing.cloned().collect::<Vec<_>>()));
    let is_text = machine.input == Domain::Char;
    let narrow = if is_text { stops.difference(&past_ascii()) } else { stops.clone() };
    let ascii = narrow.intersection(&SymbolSet::range(0, 0x7F));
    let common = ascii.iter().filter(|&byte| is_common(byte)).count();
    let is_rare = ascii.len() <= MAX_STOPS && common <= MAX_COMMON_STOPS;
    let leads = if narrow == stops { SymbolSet::default() } else { SymbolSet::range(0x80, 0xFF) };
    (is_rare && narrow.ranges().len() <= MAX_STOP_RANGES).then(|| narrow.union(&leads))
}

fn is_common(byte: Symbol) -> bool {
    matches!(byte as u8, b' ' | b'a'..=b'z')
}
