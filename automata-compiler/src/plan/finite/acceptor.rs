//! How an acceptor reads a whole string.

use std::ops::RangeInclusive;

use super::refusal::Refusal;
use super::stride::Stride;
use super::table::Table;
use crate::plan::summary::{Summary, count_of_states};
use crate::support::budget::Budget;
use crate::support::graph::{components, is_cyclic};
use crate::support::ids::StateId;
use crate::support::sort::sort_by_key;
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Dfa;
use crate::theory::finite::{Domain, FiniteMachine, Language};
use crate::theory::symbols::{SymbolSet, utf8_width};

/// The dead state included.
const MAX_ROW_STATES: usize = 16;
/// Where characters are decoded, half of the rows are for classes.
const MAX_ROW_CLASSES: usize = 128;
const SHUFFLE_WIDTHS: [usize; 3] = [16, 32, 64];
/// The bytes of targets in a matcher that is to stay small.
const SMALL_TABLES: usize = 1536;
const BULK_TABLES: usize = 40 << 10;
/// A run is worth looking for if many bytes make it up, and few comparisons find them.
const MIN_STAYS: u64 = 10;
const MAX_STAY_RANGES: usize = 8;

/// What the function that runs an acceptor must suit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// A `const fn`: no vectors.
    Const,
    /// A matcher, which should add little to a program: no kernel that is chosen at run time.
    Small,
    /// A machine that may be fed long inputs.
    Bulk,
}

pub struct AcceptorPlan {
    pub table: Table,
    pub has_rows: bool,
    pub stride: Option<Stride>,
    /// The lanes of a shuffle, which has one for each live state.
    pub shuffle_width: Option<usize>,
    /// The states that skip runs, and the bytes that end such a run.
    pub staying: Vec<(StateId, SymbolSet)>,
    /// Whether long input takes a path of its own.
    pub has_long_path: bool,
    /// Bounds on the bytes of an accepted input, if there is an upper one.
    pub lengths: Option<RangeInclusive<usize>>,
}

impl AcceptorPlan {
    fn new(
        domain: &Domain,
        alphabet: &Alphabet,
        dfa: &Dfa<bool>,
        usage: Usage,
    ) -> Result<Self, Refusal> {
        let table = Table::new(domain, alphabet, dfa)?;
        let lengths = lengths(domain, alphabet, dfa);
        let has_rows = table.state_count() < MAX_ROW_STATES
            && (!table.decodes() || table.class_count <= MAX_ROW_CLASSES);
        // Beside the tables of Unicode classes, a kernel's size does not count.
        let has_kernels =
            lengths.is_none() && (usage == Usage::Bulk || usage == Usage::Small && table.decodes());
        let shuffle_width =
            SHUFFLE_WIDTHS.into_iter().find(|&width| has_kernels && table.state_count() <= width);
        let stride = if has_kernels {
            Stride::new(&table, BULK_TABLES).map(|stride| stride.with_windows(&table))
        } else {
            Stride::new(&table, SMALL_TABLES.saturating_sub(table.targets.len()))
        };
        let stride = stride.filter(|stride| !has_rows || !stride.windows.is_empty());
        let most_staying = match usage {
            Usage::Const => 0,
            Usage::Small => 1,
            Usage::Bulk => 4,
        };
        let mut staying: Vec<_> = dfa
            .states()
            .filter_map(|state| Some((state, stops(&table, state)?)))
            .take(64)
            .collect();
        sort_by_key(&mut staying, |(state, stops)| (stops.len(), std::cmp::Reverse(*state)));
        staying.truncate(most_staying);
        let has_long_path = usage == Usage::Bulk || has_kernels || !staying.is_empty();
        Ok(Self { table, has_rows, stride, shuffle_width, staying, has_long_path, lengths })
    }

    /// The language is over characters or bytes.
    pub fn of_language(language: &Language, usage: Usage) -> Result<Self, Refusal> {
        Self::new(&language.domain, &language.alphabet, &language.dfa, usage)
    }

    /// Keeps the states of a deterministic machine.
    pub(super) fn of_machine(
        machine: &FiniteMachine,
        budget: &mut Budget,
    ) -> Result<Self, Refusal> {
        let alphabet = machine.classes(budget)?;
        let dfa = machine.to_dfa(&alphabet, |state| state.accepts, |_, _| (), budget)?;
        let (alphabet, dfa) = dfa.with_merged_classes(&alphabet);
        Self::new(&machine.input, &alphabet, &dfa, Usage::Bulk)
    }

    pub fn summary(&self) -> Summary {
        let states = count_of_states(self.table.state_count());
        let (name, mut reason) = match (self.has_rows, self.shuffle_width) {
            (true, Some(_)) => (
                "shift rows and vector shuffles",
                format!("a word or a vector holds the targets of its {states}"),
            ),
            (true, None) => ("shift rows", format!("a word holds the targets of its {states}")),
            (false, Some(_)) => (
                "table and vector shuffles",
                format!("only a vector holds the targets of its {states}"),
            ),
            (false, None) => ("table", format!("its {states} are too many to pack")),
        };
        if let Some(stride) = &self.stride {
            reason += &format!("; it has few classes, so a step reads {} bytes", stride.length);
        }
        if !self.staying.is_empty() {
            reason += "; vectors skip the runs in which it stays in a state";
        }
        Summary { name, reason }
    }
}

/// The bytes that end a run in which the machine stays in `state`, if such runs may be long.
fn stops(table: &Table, state: StateId) -> Option<SymbolSet> {
    let stays_on = |class: u16| {
        table.targets[usize::from(class) * table.flags.len() + state.index()] == state.0
    };
    if !(0..table.class_count as u16).any(stays_on) {
        return None;
    }
    let bytes = (0..).zip(&table.classifier.narrow).filter(|&(_, &class)| stays_on(class));
    let stays = SymbolSet::from_ranges(bytes.map(|(byte, _)| (byte, byte)));
    let is_worthwhile = stays.intersection(&SymbolSet::range(0, 0x7F)).len() >= MIN_STAYS
        && stays.len() < 256
        && stays.ranges().len() <= MAX_STAY_RANGES;
    is_worthwhile.then(|| SymbolSet::bytes().difference(&stays))
}

fn lengths(domain: &Domain, alphabet: &Alphabet, dfa: &Dfa<bool>) -> Option<RangeInclusive<usize>> {
    let targets = |state| dfa.edges(state).iter().map(|edge| edge.target.index()).collect();
    let successors: Vec<Vec<usize>> = dfa.states().map(targets).collect();
    // For each state, the fewest and the most bytes from it to the end of an accepted input.
    let mut bounds: Vec<Option<(usize, usize)>> = vec![None; dfa.state_count()];
    for component in components(&successors, [dfa.start().index()]).iter().rev() {
        if is_cyclic(component, &successors) {
            return None;
        }
        let state = StateId::new(component[0]);
        let onward = dfa.edges(state).iter().filter_map(|edge| {
            let (fewest, most) = bounds[edge.target.index()]?;
            let widest = alphabet
                .members(edge.class)
                .last()
                .filter(|_| *domain == Domain::Char)
                .map_or(1, utf8_width);
            Some((fewest + 1, most + widest))
        });
        let all = onward.chain(dfa.label(state).then_some((0, 0)));
        bounds[state.index()] = all.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    }
    let (fewest, most) = bounds[dfa.start().index()].unwrap_or((0, 0));
    Some(fewest..=most)
}
