//! A regular grammar as an NFA that builds trees, and a backward DFA that chooses among its steps.
//! The runtime's `Paths` describes the tables.

mod backward;
mod points;

use super::labels::Labels;
use crate::support::budget::Budget;
use crate::support::hash::FastMap;
use crate::theory::grammar::{Grammar, TerminalClasses, Ties};
use backward::{Backward, Question};
use points::{Event, PointId, Points, Step};

const MAX_BACKWARD_STATES: usize = 20_000;
const WORK: usize = 8_000_000;
/// Of each table.
const MAX_ENTRIES: usize = 1 << 18;

pub struct PathTables {
    pub class_count: usize,
    pub choices: Vec<u16>,
    pub steps: Vec<u32>,
    pub events: Vec<u16>,
    pub backward: Vec<u16>,
    pub live: Vec<u8>,
    pub live_width: usize,
    /// Whether an ambiguous input leads to a last point, which has no steps.
    pub leaves_ties: bool,
}

impl PathTables {
    /// The rules show the grammar to be regular. `None` if it recurses on the left, or is too large.
    pub fn new(written: &Grammar, classes: &TerminalClasses, labels: &Labels) -> Option<Self> {
        let useful = written.useful_rules();
        let grammar = &written.restricted(&useful);
        if !grammar.recurses_only_on_the_right() {
            return None;
        }
        let budget = &mut Budget::new(MAX_BACKWARD_STATES, WORK);
        let labels = labels.of(useful.into_iter().map(Some));
        let points = Points::new(grammar, classes, labels, budget).ok()?;
        let backward = Backward::new(&points, grammar.ties, budget).ok()?;
        let tables = Self::encode(&points, backward, grammar.ties)?;
        let sizes =
            [tables.choices.len(), tables.events.len(), tables.backward.len(), tables.live.len()];
        sizes.iter().all(|&size| size <= MAX_ENTRIES).then_some(tables)
    }

    fn encode(points: &Points, backward: Backward, ties: Ties) -> Option<Self> {
        let row_width = points.class_count + 1;
        let (events, offsets) = encode_events(&points.events);
        let tie = PointId::new(points.rows.len());
        let mut leaves_ties = false;
        let mut steps = vec![0; 3];
        let mut first_steps: FastMap<&[Step], usize> = FastMap::default();
        let mut choices = Vec::new();
        for (cell, rivals) in points.rows.iter().flatten().enumerate() {
            let is_at_end = cell % row_width == points.class_count;
            let first = steps.len() / 3;
            let mut add = |step: Step, bit: Option<u32>| {
                leaves_ties |= step.target == tie;
                let row = step.target.0 * row_width as u32;
                steps.extend([row, offsets[step.events as usize], bit.map_or(0, |bit| bit + 1)]);
            };
            let choice = match rivals.split_last() {
                None => 0,
                Some((&last, [_, ..])) if is_at_end => {
                    debug_assert_eq!(ties, Ties::Earley);
                    add(Step { target: tie, ..last }, None);
                    first
                }
                Some((&last, earlier)) => *first_steps.get_or_insert_with(rivals, |_| {
                    if let Some(bit) = backward.bit(&Question::tie_among(rivals)) {
                        add(Step { target: tie, events: 0 }, Some(bit));
                    }
                    for &step in earlier {
                        add(step, backward.bit(&Question::Reads(step.target)));
                    }
                    add(last, None);
                    first
                }),
            };
            choices.push(u16::try_from(choice).ok()?);
        }
        if leaves_ties {
            choices.resize(choices.len() + row_width, 0);
        }
        Some(Self {
            class_count: points.class_count,
            choices,
            steps,
            events,
            backward: backward.next,
            live: backward.answers,
            live_width: backward.width,
            leaves_ties,
        })
    }
}

/// The table, and where each list begins in it.
fn encode_events(lists: &[Vec<Event>]) -> (Vec<u16>, Vec<u32>) {
    let mut events = Vec::new();
    let mut offsets = Vec::new();
    for list in lists {
        offsets.push(events.len() as u32);
        for &event in list {
            match event {
                Event::Close => events.push(1),
                Event::Open(label) => {
                    events.extend([2, label.kind as u16, label.alternative as u16])
                }
                Event::OpenLast(label) => {
                    events.extend([3, label.kind as u16, label.alternative as u16])
                }
            }
        }
        events.push(0);
    }
    (events, offsets)
}
