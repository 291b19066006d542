//! A pattern as the steps of the runtime's backtracker, in which a repeated class is one step.

use std::sync::Arc;

use super::byte_set::{ByteSet, Speller};
use super::frequency::Text;
use crate::support::ids::{ClassId, id_type};
use crate::theory::regex::expr::{Expr, Greed, GroupId, Input, Pattern, Repeat};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::{SlotId, Thompson};
use crate::theory::symbols::{SymbolSet, Unit};

const MAX_STEPS: usize = 400;
/// A repeat that is expected to take this many symbols is crossed faster than a table reads it.
const GAP: f32 = 16.0;

id_type! {
    /// A step of a backtracker.
    StepId
}

/// The bytes that can stand first and second at some point of a match.
type Opening = [ByteSet; 2];

#[derive(Clone, Copy, Debug)]
pub enum Order {
    OnlyLongest,
    LongestFirst(Opening),
    ShortestFirst,
}

/// The runtime's `Repeat` says what these are.
#[derive(Clone, Debug)]
pub struct ClassRepeat {
    pub classes: Vec<ClassId>,
    pub plain: ByteSet,
    pub min: u32,
    pub max: Option<u32>,
    pub order: Order,
}

#[derive(Clone, Debug)]
pub enum Step {
    One(Vec<ClassId>, StepId),
    Repeat(Box<ClassRepeat>, StepId),
    Fork(StepId, StepId),
    Assert(Look, StepId),
    Mark(SlotId, StepId),
    Accept,
}

#[derive(Clone, Debug)]
pub struct Backtracker {
    pub steps: Vec<Step>,
    pub start: StepId,
}

impl Backtracker {
    /// None for a large pattern, and for a loop that can be empty, whose priorities would differ.
    pub fn of(pattern: &Pattern, nfa: &Thompson) -> Option<Self> {
        let speller = Speller::new(pattern.unit);
        let mut builder = Builder { pattern, nfa, speller, steps: Vec::new() };
        let accept = builder.add(Step::Accept, [ByteSet::ALL; 2])?;
        let start = builder.build(&pattern.expr, accept)?.step;
        Some(Self { steps: builder.steps, start })
    }

    /// Whether `pattern` has a gap to cross, and no repeat that multiplies the ways to cross it.
    pub fn beats_table(pattern: &Pattern) -> bool {
        let (mut speller, text) = (Speller::new(pattern.unit), Text::expected_for(&pattern.expr));
        let (mut has_gap, mut nests) = (false, false);
        pattern.expr.walk(&mut |node| match node {
            Expr::Repeat(repeat) if matches!(repeat.body, Expr::Set(_)) => {
                let run = text.expected_run(speller.bytes(node));
                has_gap |= repeat.max.map_or(run, |max| run.min(max as f32)) >= GAP;
            }
            Expr::Repeat(repeat) => nests |= repeat.max != Some(1),
            _ => {}
        });
        has_gap && !nests
    }
}

/// A step, and how the text can begin from there.
#[derive(Clone, Copy)]
struct Point {
    step: StepId,
    opening: Opening,
}

/// Builds backwards: each part is given the point that follows it.
struct Builder<'a> {
    pattern: &'a Pattern,
    nfa: &'a Thompson,
    speller: Speller,
    steps: Vec<Step>,
}

impl Builder<'_> {
    fn add(&mut self, step: Step, opening: Opening) -> Option<Point> {
        self.steps.push(step);
        (self.steps.len() <= MAX_STEPS)
            .then(|| Point { step: StepId::new(self.steps.len() - 1), opening })
    }

    fn fork(&mut self, preferred: Point, other: Point) -> Option<Point> {
        self.add(Step::Fork(preferred.step, other.step), either(preferred.opening, other.opening))
    }

    fn build(&mut self, expr: &Expr, mut next: Point) -> Option<Point> {
        match expr {
            Expr::Set(set) => {
                let opening = self.opening(set, next.opening[0]);
                self.add(Step::One(self.nfa.alphabet.classes_in(set), next.step), opening)
            }
            &Expr::Look(look) => self.add(Step::Assert(look, next.step), next.opening),
            Expr::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.build(part, next)?;
                }
                Some(next)
            }
            Expr::Alternation(branches) => {
                let (last, rest) = branches.split_last()?;
                let mut other = self.build(last, next)?;
                for branch in rest.iter().rev() {
                    let preferred = self.build(branch, next)?;
                    other = self.fork(preferred, other)?;
                }
                Some(other)
            }
            Expr::Repeat(repeat) => match &repeat.body {
                Expr::Set(set) => self.class_repeat(set, repeat, next),
                body if body.symbol_length().min == 0 && repeat.max != Some(1) => None,
                _ => self.unrolled(repeat, next),
            },
            Expr::Group(GroupId(group), body) => {
                let close = self.add(Step::Mark(SlotId(2 * group + 1), next.step), next.opening)?;
                let next = self.build(body, close)?;
                self.add(Step::Mark(SlotId(2 * group), next.step), next.opening)
            }
        }
    }

    fn unrolled(&mut self, repeat: &Repeat, next: Point) -> Option<Point> {
        let fork = |builder: &mut Self, again| match repeat.greed {
            Greed::Greedy => builder.fork(again, next),
            Greed::Lazy => builder.fork(next, again),
        };
        let mut start = next;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let again = self.build(&repeat.body, start)?;
                start = fork(self, again)?;
            }
        } else {
            // The body leads back to a step that is not known until the body is built.
            let turn = self.add(Step::Accept, [ByteSet::ALL; 2])?;
            let again = self.build(&repeat.body, turn)?;
            start = Point { step: turn.step, ..fork(self, again)? };
            self.steps.swap_remove(turn.step.index());
        }
        for _ in 0..repeat.min {
            start = self.build(&repeat.body, start)?;
        }
        Some(start)
    }

    fn class_repeat(
        &mut self,
        set: &Arc<SymbolSet>,
        repeat: &Repeat,
        next: Point,
    ) -> Option<Point> {
        let (mut plain, [mut exits, second]) = (ByteSet::of(set), next.opening);
        if self.pattern.unit == Unit::Char {
            let wide = SymbolSet::chars().difference(&SymbolSet::range(0, 0x7F));
            let has_all = self.pattern.input == Input::Text && wide.difference(set).is_empty();
            plain = if has_all { plain | !ByteSet::ASCII } else { plain & ByteSet::ASCII };
            exits = exits & !ByteSet::CONTINUATIONS;
        }
        let leads = self.opening(set, ByteSet::NONE)[0];
        let order = match repeat.greed {
            _ if repeat.max == Some(repeat.min) || (leads & exits).is_empty() => Order::OnlyLongest,
            Greed::Greedy => Order::LongestFirst([exits, second]),
            Greed::Lazy => {
                plain = plain & !exits;
                Order::ShortestFirst
            }
        };
        let taken = self.opening(set, leads | next.opening[0]);
        let opening = if repeat.min == 0 { either(taken, next.opening) } else { taken };
        let classes = self.nfa.alphabet.classes_in(set);
        let repeat = ClassRepeat { classes, plain, min: repeat.min, max: repeat.max, order };
        self.add(Step::Repeat(Box::new(repeat), next.step), opening)
    }

    /// Of a symbol of `set`, before one of the bytes `after`.
    fn opening(&mut self, set: &Arc<SymbolSet>, after: ByteSet) -> Opening {
        let mut opening = [ByteSet::NONE; 2];
        for bytes in self.speller.spelling(set).iter() {
            opening = either(opening, [bytes[0], *bytes.get(1).unwrap_or(&after)]);
        }
        opening
    }
}

fn either(a: Opening, b: Opening) -> Opening {
    [a[0] | b[0], a[1] | b[1]]
}
