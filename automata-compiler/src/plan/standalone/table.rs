//! A DFA that is too large for code. See `Table` in `standalone/scan.rs`.

use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::regex::look::MALFORMED;

/// About 4 MB of source.
const MAX_TRANSITIONS: usize = 250_000;

pub struct SparseTable {
    pub classes: Vec<u32>,
    pub end: u32,
    pub rows: Vec<u32>,
    pub transitions: Vec<u16>,
    pub outcomes: Vec<ActionId>,
    pub starts: Vec<u16>,
}

impl SparseTable {
    pub fn new(dfa: &ActionDfa, alphabet: &Alphabet) -> Option<Self> {
        let end = u16::try_from(dfa.class_count() + 1).ok()?;
        u16::try_from(dfa.state_count()).ok()?;
        let is_dead = |state| dfa.edges(state).is_empty() && !dfa.label(state).is_some();
        let number = |state: StateId| if is_dead(state) { 0 } else { state.0 as u16 + 1 };
        let mut outcomes = Numbering::default();
        outcomes.number(&ActionId::NONE);
        let mut rows = vec![0, 0];
        let mut transitions: Vec<[u16; 3]> = Vec::new();
        for state in dfa.states() {
            let on = |class: Option<ClassId>| {
                let edge = class.and_then(|class| dfa.edge(state, class));
                edge.map_or((0, ActionId::NONE), |edge| (number(edge.target), edge.output))
            };
            let classes = alphabet.classes().map(Some).chain([alphabet.class_of(MALFORMED)]);
            let mut previous = None;
            for (class, step) in (0..).zip(classes.map(on).chain([(0, *dfa.label(state))])) {
                if previous.replace(step) != Some(step) {
                    transitions.push([
                        class,
                        step.0,
                        u16::try_from(outcomes.number(&step.1)).ok()?,
                    ]);
                }
            }
            rows.push(transitions.len() as u32);
            if transitions.len() > MAX_TRANSITIONS {
                return None;
            }
        }
        Some(Self {
            classes: alphabet.runs().iter().flat_map(|run| [run.first, run.class.0]).collect(),
            end: end.into(),
            rows,
            transitions: transitions.concat(),
            outcomes: outcomes.into_values(),
            starts: dfa.starts().iter().copied().map(number).collect(),
        })
    }
}
