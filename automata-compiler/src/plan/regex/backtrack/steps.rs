//! The steps of a backtracker. The runtime's `Step` and `Repeat` say what they do.

use std::sync::Arc;

use super::graph::{FEW_REPEATS, Graph, Literal, MAX_NODES, Node, NodeId};
use super::openings::{ClassBits, Openings};
use crate::plan::regex::byte_set::ByteSet;
use crate::plan::regex::frequency::Text;
use crate::support::hash::FastMap;
use crate::support::ids::{ClassId, id_type};
use crate::theory::regex::expr::{Greed, Pattern, Repeat};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::{AroundId, SlotId, Thompson};
use crate::theory::symbols::{SymbolSet, Unit};

/// A repeat that is expected to take this many symbols is a gap.
const GAP: f32 = 12.0;
/// How many repeats the runtime keeps a memo for.
const MEMO_SLOTS: usize = 6;
/// A choice of this many ways gets a switch, if there are not too many classes for each.
const SWITCH_WAYS: usize = 4;
const SWITCH_CLASSES_PER_WAY: usize = 32;
/// And if it needs no more forks than this for each.
const SWITCH_FORKS_PER_WAY: usize = 4;
/// With more classes, guards are too large.
const MOST_GUARDED_CLASSES: usize = 256;
/// The runtime's fields have 20 bits.
const MOST_DATA_BYTES: usize = 1 << 20;

id_type! {
    /// A step of a backtracker.
    StepId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    OnlyLongest,
    LongestFirst(ByteSet, ByteSet),
    ShortestBefore(ByteSet, ByteSet),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassRepeat {
    pub classes: Vec<ClassId>,
    pub plain: ByteSet,
    pub min: u32,
    pub max: Option<u32>,
    pub order: Order,
    pub is_gap: bool,
}

/// For each class, and last for the end of the input, whether each way of a fork can begin with it.
#[derive(Clone, Debug)]
pub struct Guard {
    pub preferred: Vec<bool>,
    pub other: Vec<bool>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Literal { literal: Literal, next: StepId },
    One { classes: Vec<ClassId>, next: StepId },
    Run { classes: Vec<ClassId>, min: u8, max: Option<u8>, next: StepId },
    Repeat { repeat: Box<ClassRepeat>, memo: usize, next: StepId },
    Fork { preferred: StepId, other: StepId, guard: Option<Guard>, is_other_sure: bool },
    Switch { targets: Vec<StepId> },
    Assert { look: Look, next: StepId },
    Around { id: AroundId, next: StepId },
    Mark { slot: SlotId, next: StepId },
    Fail,
    Accept,
}

#[derive(Clone, Debug)]
pub struct Backtracker {
    pub steps: Vec<Step>,
    pub start: StepId,
    /// Whether a loop has choices inside it, which multiply.
    pub may_explode: bool,
}

impl Backtracker {
    /// None for a huge pattern, and for a loop that can be empty, whose priorities would differ.
    pub fn of(pattern: &Pattern, nfa: &Thompson) -> Option<Self> {
        let graph = Graph::of(&pattern.expr, pattern.unit)?;
        let class_count = nfa.alphabet.class_count();
        if class_count.saturating_mul(graph.nodes.len()) / 8 > 16 * MOST_DATA_BYTES {
            return None;
        }
        let mut builder = Builder {
            pattern,
            nfa,
            text: Text::expected_for(pattern),
            class_count,
            openings: Openings::new(&graph, nfa),
            steps: vec![Step::Fail; graph.nodes.len()],
            leaves_choice: vec![false; graph.nodes.len()],
            slides: FastMap::default(),
        };
        for (index, node) in graph.nodes.iter().enumerate().rev() {
            builder.steps[index] = builder.step(NodeId::new(index), node);
            builder.pass_slides_on(NodeId::new(index), node);
        }
        let Builder { mut steps, leaves_choice, .. } = builder;
        let may_explode =
            graph.bodies.iter().any(|body| leaves_choice[body.clone()].contains(&true));
        assign_memos(&mut steps);
        let data: usize = steps.iter().map(|step| step.data_bytes(class_count)).sum();
        let fits = steps.len() <= MAX_NODES && data < MOST_DATA_BYTES;
        fits.then_some(Self { steps, start: step_of(graph.start), may_explode })
    }
}

impl Step {
    fn data_bytes(&self, class_count: usize) -> usize {
        match self {
            Self::One { .. } | Self::Run { .. } => class_count / 8 + 1,
            Self::Fork { guard: Some(_), .. } => class_count / 4 + 1,
            Self::Switch { targets } => 2 * targets.len(),
            _ => 0,
        }
    }
}

/// Each node has the step of its number, and the further steps of choices come after those.
fn step_of(node: NodeId) -> StepId {
    StepId(node.0)
}

/// Gaps come first, then repeats with choices, and then the others.
fn assign_memos(steps: &mut [Step]) {
    let has_choices = |repeat: &ClassRepeat| repeat.order != Order::OnlyLongest;
    let ranks: [&dyn Fn(&ClassRepeat) -> bool; 3] =
        [&|repeat| repeat.is_gap && has_choices(repeat), &has_choices, &|_| true];
    let mut used = 0;
    for deserves in ranks {
        for step in steps.iter_mut() {
            if let Step::Repeat { repeat, memo: memo @ MEMO_SLOTS, .. } = step
                && used < MEMO_SLOTS
                && repeat.max != Some(repeat.min)
                && deserves(repeat)
            {
                *memo = used;
                used += 1;
            }
        }
    }
}

struct Builder<'a> {
    pattern: &'a Pattern,
    nfa: &'a Thompson,
    text: Text,
    class_count: usize,
    openings: Openings<'a>,
    steps: Vec<Step>,
    /// For each node, whether it can be gone back to.
    leaves_choice: Vec<bool>,
    /// The classes in a run of which a node can be entered at one position after another, as an
    /// earlier repeat tries its lengths.
    slides: FastMap<NodeId, ClassBits>,
}

impl Builder<'_> {
    fn add(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        StepId::new(self.steps.len() - 1)
    }

    fn classes(&mut self, set: &Arc<SymbolSet>) -> Vec<ClassId> {
        self.openings.classes_of(set).iter().map(ClassId::new).collect()
    }

    fn step(&mut self, id: NodeId, node: &Node<'_>) -> Step {
        match *node {
            Node::Literal(ref literal, _, next) => {
                Step::Literal { literal: literal.clone(), next: step_of(next) }
            }
            Node::One(set, next) => Step::One { classes: self.classes(set), next: step_of(next) },
            Node::Repeat(set, repeat, next) => self.repeat_step(id, set, repeat, next),
            Node::Choice(ref ways) => self.choice(id, ways),
            Node::Assert(look, next) => Step::Assert { look, next: step_of(next) },
            Node::Around(around, next) => {
                let index = self.nfa.bodies.iter().position(|body| body.around == *around);
                Step::Around { id: AroundId::new(index.unwrap_or(0)), next: step_of(next) }
            }
            Node::Mark(slot, next) => Step::Mark { slot, next: step_of(next) },
            Node::Accept => Step::Accept,
        }
    }

    /// For a node that comes before those that follow it, but for loops.
    fn pass_slides_on(&mut self, id: NodeId, node: &Node<'_>) {
        let mut slides = self.slides.get(&id).cloned();
        let followers = match node {
            Node::Accept => &[][..],
            Node::Choice(ways) => ways,
            Node::Assert(_, next) | Node::Around(_, next) | Node::Mark(_, next) => {
                std::slice::from_ref(next)
            }
            Node::Literal(_, set, next) | Node::One(set, next) | Node::Repeat(set, _, next) => {
                let members = self.openings.classes_of(set);
                if !matches!(node, Node::Repeat(_, Repeat { min: 0, .. }, _)) {
                    slides.iter_mut().for_each(|slides| slides.retain(&members));
                }
                if self.leaves_choice[id.index()] {
                    slides.get_or_insert_with(|| members.clone()).add(&members);
                }
                std::slice::from_ref(next)
            }
        };
        let Some(slides) = slides else { return };
        for &follower in followers {
            self.slides.get_or_insert_with(follower, |_| slides.clone()).add(&slides);
        }
    }

    /// The lightest step that will do: only a `Repeat` has vectors, a memo and lengths to try.
    fn repeat_step(
        &mut self,
        id: NodeId,
        set: &Arc<SymbolSet>,
        written: &Repeat,
        next: NodeId,
    ) -> Step {
        let (repeat, members) = (self.repeat(set, written, next), self.openings.classes_of(set));
        let has_choices = repeat.order != Order::OnlyLongest;
        self.leaves_choice[id.index()] = has_choices;
        let is_few = repeat.max.is_some_and(|max| max <= FEW_REPEATS);
        let needs_memo = !is_few && self.slides.get(&id).is_some_and(|it| it.meets(&members));
        let bounds = (u8::try_from(repeat.min), repeat.max.map(u8::try_from).transpose());
        match bounds {
            (Ok(min), Ok(max))
                if !(has_choices || repeat.is_gap || needs_memo) && max != Some(0) =>
            {
                Step::Run { classes: repeat.classes, min, max, next: step_of(next) }
            }
            _ if is_few && has_choices => self.written_out(&members, written, next),
            _ => Step::Repeat { repeat: Box::new(repeat), memo: MEMO_SLOTS, next: step_of(next) },
        }
    }

    /// A repeat of a few symbols, some of them optional, as forks.
    fn written_out(&mut self, members: &ClassBits, repeat: &Repeat, next: NodeId) -> Step {
        let one = |next| Step::One { classes: members.iter().map(ClassId::new).collect(), next };
        let rest = self.openings.of(next).classes.clone();
        let mut entry = step_of(next);
        for _ in repeat.min..repeat.max.unwrap_or(repeat.min) {
            let (again, leave) = (self.add(one(entry)), step_of(next));
            let (preferred, other, guard) = match repeat.greed {
                Greed::Greedy => (again, leave, self.guard(members, &rest)),
                Greed::Lazy => (leave, again, self.guard(&rest, members)),
            };
            entry = self.add(Step::Fork { preferred, other, guard, is_other_sure: false });
        }
        (0..repeat.min).for_each(|_| entry = self.add(one(entry)));
        // The step that was added last is the entry, and takes the node's own place.
        self.steps.pop().unwrap_or(Step::Fail)
    }

    fn repeat(&mut self, set: &Arc<SymbolSet>, repeat: &Repeat, next: NodeId) -> ClassRepeat {
        let (members, rest) = (self.openings.classes_of(set), self.openings.of(next));
        let (min, mut max) = (repeat.min, repeat.max);
        let is_by_char = self.pattern.unit == Unit::Char;
        let first = if is_by_char { rest.first & !ByteSet::CONTINUATIONS } else { rest.first };
        if rest.is_sure && repeat.greed == Greed::Lazy {
            max = Some(min);
        }
        let order = match repeat.greed {
            _ if max == Some(min) || rest.is_sure || !members.meets(&rest.classes) => {
                Order::OnlyLongest
            }
            Greed::Greedy => Order::LongestFirst(first, rest.second),
            Greed::Lazy => Order::ShortestBefore(first, rest.second),
        };
        let plain = ByteSet::plain(set, self.pattern);
        let expected = min as f32 + self.text.expected_run(plain);
        let is_gap = max.map_or(expected, |max| expected.min(max as f32)) >= GAP;
        ClassRepeat { classes: self.classes(set), plain, min, max, order, is_gap }
    }

    /// For many ways a switch, and else a chain of forks, each between one way and all later ones.
    fn choice(&mut self, id: NodeId, ways: &[NodeId]) -> Step {
        let mut later = self.openings.nothing();
        let mut has_overlap = false;
        for &way in ways {
            has_overlap |= later.classes.meets(&self.openings.of(way).classes);
            later.classes.add(&self.openings.of(way).classes);
        }
        self.leaves_choice[id.index()] = has_overlap && !self.openings.of(id).is_sure;
        if ways.len() >= SWITCH_WAYS
            && ways.len() * SWITCH_CLASSES_PER_WAY >= self.class_count
            && let Some(switch) = self.switch(ways)
        {
            return switch;
        }
        let Some((&last, earlier)) = ways.split_last() else { return Step::Fail };
        let (mut rest, mut other) = (self.openings.of(last).clone(), step_of(last));
        for (index, &way) in earlier.iter().enumerate().rev() {
            let opening = self.openings.of(way).clone();
            let fork = Step::Fork {
                preferred: step_of(way),
                other,
                guard: self.guard(&opening.classes, &rest.classes),
                is_other_sure: rest.is_sure,
            };
            if index == 0 {
                return fork;
            }
            other = self.add(fork);
            rest.classes.add(&opening.classes);
            rest.is_sure |= opening.is_sure;
        }
        Step::Run { classes: Vec::new(), min: 0, max: None, next: other }
    }

    fn guard(&self, preferred: &ClassBits, other: &ClassBits) -> Option<Guard> {
        let spread =
            |bits: &ClassBits| (0..=self.class_count).map(|class| bits.contains(class)).collect();
        (self.class_count <= MOST_GUARDED_CLASSES)
            .then(|| Guard { preferred: spread(preferred), other: spread(other) })
    }

    /// Each class leads to a chain of forks between only the ways that can begin with it. `None` if
    /// those would be too many.
    fn switch(&mut self, ways: &[NodeId]) -> Option<Step> {
        let first_new = self.steps.len();
        let fail = self.add(Step::Fail);
        let mut targets = vec![fail; self.class_count + 1];
        let mut is_other_sure = false;
        // `targets` are the chains for the ways after this one.
        for &way in ways.iter().rev() {
            let (preferred, opening) = (step_of(way), self.openings.of(way).clone());
            let mut forks = FastMap::default();
            for class in opening.classes.iter() {
                let other = targets[class];
                let fork = Step::Fork { preferred, other, guard: None, is_other_sure };
                targets[class] = match other == fail || opening.is_sure {
                    true => preferred,
                    false => *forks.get_or_insert_with(other, |_| self.add(fork)),
                };
            }
            is_other_sure |= opening.is_sure;
            if self.steps.len() - first_new > SWITCH_FORKS_PER_WAY * ways.len() {
                self.steps.truncate(first_new);
                return None;
            }
        }
        Some(Step::Switch { targets })
    }
}
