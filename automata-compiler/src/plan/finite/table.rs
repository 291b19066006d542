//! A machine over characters or bytes as a dense table. See `Table` in the runtime.

use super::refusal::Refusal;
use crate::plan::classifier::Classifier;
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Dfa;
use crate::theory::finite::Domain;
use crate::theory::symbols::{SymbolSet, Unit};

/// States times classes.
const MAX_ENTRIES: usize = 4_000_000;
const MAX_CLASSES: usize = 60_000;
const ACCEPTS: u8 = 1;
const SETTLED: u8 = 2;
const UNREACHED: u8 = 4;

pub struct Table {
    pub classifier: Classifier,
    pub class_count: usize,
    /// A column for each class. The dead state is last in each.
    pub targets: Vec<u32>,
    pub flags: Vec<u8>,
    pub start: usize,
}

pub(super) fn past_ascii() -> SymbolSet {
    SymbolSet::chars().difference(&SymbolSet::range(0, 0x7F))
}

impl Table {
    /// The labels say where the input may end. The classes of `alphabet` keep their numbers.
    pub fn new<O>(
        domain: &Domain,
        alphabet: &Alphabet,
        dfa: &Dfa<bool, O>,
    ) -> Result<Self, Refusal> {
        let (rows, outside) = (dfa.state_count() + 1, ClassId::new(alphabet.class_count()));
        Refusal::unless_within(outside.index(), MAX_CLASSES, "classes of symbols")?;
        Refusal::unless_within(
            rows * outside.index(),
            MAX_ENTRIES,
            "table entries (states times classes)",
        )?;
        let dead = dfa.state_count() as u32;
        let covered: u64 = alphabet.classes().map(|class| alphabet.members(class).len()).sum();
        let has_gaps = covered < domain.universe().len();
        let mut targets = vec![dead; rows * (outside.index() + usize::from(has_gaps))];
        let mut flags = Vec::with_capacity(rows);
        for state in dfa.states() {
            let edges = dfa.edges(state);
            edges.iter().for_each(|edge| {
                targets[edge.class.index() * rows + state.index()] = edge.target.0
            });
            let stays =
                edges.len() == outside.index() && edges.iter().all(|edge| edge.target == state);
            flags.push(
                ACCEPTS * u8::from(*dfa.label(state)) + SETTLED * u8::from(stays && !has_gaps),
            );
        }
        let is_complete = !has_gaps && dfa.edge_count() == dfa.state_count() * outside.index();
        flags.push(SETTLED + UNREACHED * u8::from(is_complete));

        let mut classifier = Classifier::new(alphabet, Unit::Byte, outside);
        if *domain == Domain::Char {
            match class_past_ascii(alphabet, outside) {
                Some(lead) => {
                    classifier.narrow[0x80..].fill(lead.0 as u16);
                    let column = &targets[lead.index() * rows..][..rows];
                    // Continuation bytes need no class of their own if a second step adds nothing.
                    if column.iter().any(|&target| column[target as usize] != target) {
                        classifier.narrow[0x80..0xC0].fill((targets.len() / rows) as u16);
                        targets.extend(0..=dead);
                    }
                }
                None => classifier = Classifier::new(alphabet, Unit::Char, outside),
            }
        }
        Ok(Self {
            classifier,
            class_count: targets.len() / rows,
            targets,
            flags,
            start: dfa.start().index(),
        })
    }

    /// Not counting the dead one.
    pub fn state_count(&self) -> usize {
        self.flags.len() - 1
    }

    /// Whether a character past ASCII must be decoded to find its class.
    pub fn decodes(&self) -> bool {
        self.classifier.narrow.len() < 256
    }
}

/// The class of every character past ASCII, if they all have the same.
fn class_past_ascii(alphabet: &Alphabet, outside: ClassId) -> Option<ClassId> {
    match alphabet.class_of(0x80) {
        Some(class) => past_ascii().difference(alphabet.members(class)).is_empty().then_some(class),
        None => alphabet.runs().last().is_none_or(|run| run.last < 0x80).then_some(outside),
    }
}
