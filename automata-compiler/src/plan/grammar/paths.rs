//! A regular grammar as an NFA that builds trees, and a backward DFA that chooses among its steps.
//! The runtime's `Paths` describes the tables.
//!
//! A *point* is all that is yet to be read after some symbol. There are finitely many where rules
//! recurse only at their right ends.

use super::labels::{Label, Labels};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, id_type};
use crate::support::sort::distinct;
use crate::theory::grammar::{Grammar, Part, RuleId, TerminalClasses};
use crate::theory::minimise::minimise;
use crate::theory::subset::{Moves, Row, determinise};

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
}

id_type! {
    /// A list of parts that are yet to be read.
    PendingId
}
id_type!(PointId);

/// The next part, where `None` is the end of a node, and the rest. The empty list is `None`.
type Pending = Option<(Option<Part>, PendingId)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    Close,
    Open(Label),
    /// The node is the last part of its parent, and one `Close` ends both.
    OpenLast(Label),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    target: PointId,
    /// The number of its list of events.
    events: u32,
}

/// By class and then for the end, a point's steps in order of priority.
type Choices = Vec<Vec<Step>>;

impl PathTables {
    /// The rules show the grammar to be regular. `None` if it recurses on the left, or is too large.
    pub fn new(written: &Grammar, classes: &TerminalClasses, labels: &Labels) -> Option<Self> {
        let useful = written.useful_rules();
        let grammar = &written.restricted(&useful);
        if !grammar.recurses_only_on_the_right() {
            return None;
        }
        let mut explorer = Explorer {
            grammar,
            classes,
            alternatives: grammar.alternatives(),
            labels: labels.of(useful.into_iter().map(Some)),
            lists: Numbering::default(),
            points: Numbering::default(),
            events: Numbering::default(),
            budget: Budget::new(MAX_BACKWARD_STATES, WORK),
        };
        let rows = explorer.rows().ok()?;
        let Explorer { events, mut budget, .. } = explorer;
        Self::encode(&rows, events.values(), classes.alphabet.class_count(), &mut budget)
    }

    fn encode(
        rows: &[Choices],
        lists: &[Vec<Event>],
        class_count: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        let (mut events, mut offsets) = (Vec::new(), Vec::new());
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
        let (mut choices, mut steps) = (Vec::new(), vec![0; 3]);
        let mut first_steps: FastMap<&[Step], usize> = [(&[][..], 0)].into_iter().collect();
        let mut tested: FastMap<PointId, u32> = FastMap::default();
        for rivals in rows.iter().flatten() {
            let first = *first_steps.get_or_insert_with(rivals, |_| {
                for (index, step) in rivals.iter().enumerate() {
                    let bit = tested.len() as u32;
                    let test = if index + 1 < rivals.len() {
                        *tested.get_or_insert(step.target, bit) + 1
                    } else {
                        0
                    };
                    steps.extend([
                        step.target.0 * (class_count as u32 + 1),
                        offsets[step.events as usize],
                        test,
                    ]);
                }
                steps.len() / 3 - rivals.len()
            });
            choices.push(u16::try_from(first).ok()?);
        }
        let live_width = tested.len().div_ceil(8);
        let mut tables = Self {
            class_count,
            choices,
            steps,
            events,
            backward: Vec::new(),
            live: Vec::new(),
            live_width,
        };
        if !tested.is_empty() {
            tables.add_backward(rows, &tested, budget).ok()?;
        }
        let sizes =
            [tables.choices.len(), tables.events.len(), tables.backward.len(), tables.live.len()];
        sizes.iter().all(|&size| size <= MAX_ENTRIES).then_some(tables)
    }

    fn add_backward(
        &mut self,
        rows: &[Choices],
        tested: &FastMap<PointId, u32>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let (mut sources, mut ends) = (vec![Vec::new(); rows.len()], Vec::new());
        for (point, row) in (0..).zip(rows) {
            for (class, rivals) in ClassId::all(self.class_count).zip(row) {
                rivals.iter().for_each(|step| sources[step.target.index()].push((class, point)));
            }
            ends.extend((!row[self.class_count].is_empty()).then_some(point));
        }
        let mut moves =
            Backward { sources, tested, class_count: self.class_count, width: self.live_width };
        let dfa = minimise(&determinise(&mut moves, self.class_count, &[ends], budget)?.dfa).dfa;
        debug_assert_eq!(dfa.start().0, 0);
        self.live = vec![0; self.live_width];
        self.backward = vec![0; (dfa.state_count() + 1) * self.class_count];
        for (state, row) in dfa.states().zip(self.backward.chunks_mut(self.class_count).skip(1)) {
            self.live.extend(dfa.label(state));
            dfa.edges(state)
                .iter()
                .for_each(|edge| row[edge.class.index()] = edge.target.0 as u16 + 1);
        }
        Ok(())
    }
}

struct Explorer<'a> {
    grammar: &'a Grammar,
    classes: &'a TerminalClasses,
    alternatives: Vec<Vec<RuleId>>,
    labels: Vec<Option<Label>>,
    lists: Numbering<Pending>,
    points: Numbering<PendingId>,
    events: Numbering<Vec<Event>>,
    budget: Budget,
}

impl Explorer<'_> {
    fn rows(&mut self) -> Result<Vec<Choices>, OverBudget> {
        self.events.number(&Vec::new());
        let nothing = PendingId(self.lists.number(&None));
        let start = self.prepend(Some(Part::Variable(self.grammar.start)), nothing);
        self.points.number(&start);
        let mut rows = Vec::new();
        while let Some(&point) = self.points.values().get(rows.len()) {
            rows.push(self.row(point)?);
        }
        Ok(rows)
    }

    fn prepend(&mut self, part: Option<Part>, rest: PendingId) -> PendingId {
        PendingId(self.lists.number(&Some((part, rest))))
    }

    /// Depth first, so that an earlier alternative and a longer repeat have priority.
    fn row(&mut self, point: PendingId) -> Result<Choices, OverBudget> {
        let end = self.classes.alphabet.class_count();
        self.budget.spend(4 * end)?;
        let mut row: Choices = vec![Vec::new(); end + 1];
        let (mut open, mut seen) = (vec![(point, Vec::new())], Numbering::default());
        while let Some((pending, mut events)) = open.pop() {
            self.budget.spend(16 + events.len())?;
            if !seen.insert(pending) {
                continue;
            }
            match self.lists.values()[pending.index()] {
                None => {
                    row[end].push(Step { target: PointId(0), events: self.events.number(&events) })
                }
                Some((None, rest)) => {
                    events.push(Event::Close);
                    open.push((rest, events));
                }
                Some((Some(Part::Terminal(terminal)), rest)) => {
                    let step = Step {
                        target: PointId(self.points.number(&rest)),
                        events: self.events.number(&events),
                    };
                    for class in self.classes.of(terminal) {
                        let rivals = &mut row[class.index()];
                        self.budget.spend(1 + rivals.len())?;
                        rivals.extend(
                            rivals.iter().all(|rival| rival.target != step.target).then_some(step),
                        );
                    }
                }
                Some((Some(Part::Variable(variable)), rest)) => {
                    for rule in self.alternatives[variable.index()].clone().into_iter().rev() {
                        let (pending, event) = self.enter(rule, rest)?;
                        open.push((pending, events.iter().copied().chain(event).collect()));
                    }
                }
            }
        }
        Ok(row)
    }

    fn enter(
        &mut self,
        id: RuleId,
        mut rest: PendingId,
    ) -> Result<(PendingId, Option<Event>), OverBudget> {
        let ends_parent = matches!(self.lists.values()[rest.index()], Some((None, _)));
        let event =
            self.labels[id.index()].map(if ends_parent { Event::OpenLast } else { Event::Open });
        if let Some(Event::Open(_)) = event {
            rest = self.prepend(None, rest);
        }
        for &part in self.grammar.rule(id).right.iter().rev() {
            self.budget.spend(8)?;
            rest = self.prepend(Some(part), rest);
        }
        Ok((rest, event))
    }
}

/// A subset is the points from which the rest of the input can be read.
struct Backward<'a> {
    /// By target, the class and the source of each step.
    sources: Vec<Vec<(ClassId, u32)>>,
    tested: &'a FastMap<PointId, u32>,
    class_count: usize,
    width: usize,
}

impl Moves for Backward<'_> {
    type Label = Vec<u8>;
    type Output = ();

    fn expand(&mut self, subset: &[u32], row: &mut Row<'_, ()>) -> Result<Vec<u8>, OverBudget> {
        let (mut live, mut earlier) = (vec![0; self.width], vec![Vec::new(); self.class_count]);
        row.budget.spend(self.width + self.class_count)?;
        for &point in subset {
            if let Some(&bit) = self.tested.get(&PointId(point)) {
                live[bit as usize / 8] |= 1 << (bit % 8);
            }
            row.budget.spend(self.sources[point as usize].len())?;
            for &(class, source) in &self.sources[point as usize] {
                earlier[class.index()].push(source);
            }
        }
        for (class, points) in ClassId::all(self.class_count).zip(earlier) {
            if !points.is_empty() {
                let target = row.state_for(&distinct(points))?;
                row.add_edge(class, target, ());
            }
        }
        Ok(live)
    }
}
