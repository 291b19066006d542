//! A regular grammar as an NFA whose steps open and close nodes.
//!
//! A *point* is all that is yet to be read after some symbol. There are finitely many where rules
//! recurse only at their right ends.

use crate::plan::grammar::labels::Label;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::id_type;
use crate::theory::grammar::{Grammar, Part, RuleId, TerminalClasses, Ties};

id_type! {
    /// A list of parts that are yet to be read.
    PendingId
}
id_type!(PointId);

/// The next part, where `None` is the end of a node, and the rest. The empty list is `None`.
type Pending = Option<(Option<Part>, PendingId)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Event {
    Close,
    Open(Label),
    /// The node is the last part of its parent, and one `Close` ends both.
    OpenLast(Label),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Step {
    pub target: PointId,
    /// The number of its list of events.
    pub events: u32,
}

/// By class and then for the end, a point's steps in order of priority.
type Choices = Vec<Vec<Step>>;

pub struct Points {
    pub class_count: usize,
    /// The first point is the start.
    pub rows: Vec<Choices>,
    /// The first list is empty.
    pub events: Vec<Vec<Event>>,
}

impl Points {
    /// `labels` has that of each rule.
    pub fn new(
        grammar: &Grammar,
        classes: &TerminalClasses,
        labels: Vec<Option<Label>>,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut explorer = Explorer {
            grammar,
            classes,
            alternatives: grammar.alternatives(),
            labels,
            ways_kept: if grammar.ties == Ties::InOrder { 1 } else { 2 },
            lists: Numbering::default(),
            points: Numbering::default(),
            events: Numbering::default(),
            budget,
        };
        let rows = explorer.rows()?;
        let class_count = classes.alphabet.class_count();
        Ok(Self { class_count, rows, events: explorer.events.into_values() })
    }
}

struct Explorer<'a> {
    grammar: &'a Grammar,
    classes: &'a TerminalClasses,
    alternatives: Vec<Vec<RuleId>>,
    labels: Vec<Option<Label>>,
    /// Of those that lead to one place with different events. A second shows that there is a tie.
    ways_kept: usize,
    lists: Numbering<Pending>,
    points: Numbering<PendingId>,
    events: Numbering<Vec<Event>>,
    budget: &'a mut Budget,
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
        let mut open = vec![(point, Vec::new())];
        let mut ways_to: FastMap<PendingId, Vec<Vec<Event>>> = FastMap::default();
        while let Some((pending, mut events)) = open.pop() {
            self.budget.spend(16 + events.len())?;
            let ways = ways_to.get_or_default(pending);
            if ways.len() == self.ways_kept || ways.contains(&events) {
                continue;
            }
            ways.push(events.clone());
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
                        let ways = rivals.iter().filter(|rival| rival.target == step.target);
                        if ways.count() < self.ways_kept && !rivals.contains(&step) {
                            rivals.push(step);
                        }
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
