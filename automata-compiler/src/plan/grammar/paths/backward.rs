//! The DFA that reads an input backwards, and so knows which steps can read the rest of it.

use super::points::{PointId, Points, Step};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::ClassId;
use crate::support::sort::distinct;
use crate::theory::grammar::Ties;
use crate::theory::minimise::minimise;
use crate::theory::subset::{Moves, Row, determinise};

/// What a parser may ask of the rest of its input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Question {
    /// Whether this point can read it.
    Reads(PointId),
    /// Whether two of these can. A point may be listed twice.
    Tie(Vec<PointId>),
}

impl Question {
    pub fn tie_among(rivals: &[Step]) -> Self {
        Self::Tie(rivals.iter().map(|step| step.target).collect())
    }
}

#[derive(Default)]
pub struct Backward {
    /// For each state, the next one on each class. State 1 starts, and 0 is dead.
    pub next: Vec<u16>,
    /// For each state, a bit for each question.
    pub answers: Vec<u8>,
    /// The bytes of one state's answers.
    pub width: usize,
    bits: FastMap<Question, u32>,
}

impl Backward {
    pub fn new(points: &Points, ties: Ties, budget: &mut Budget) -> Result<Self, OverBudget> {
        let class_count = points.class_count;
        let questions = questions(points, ties);
        if questions.is_empty() {
            return Ok(Self::default());
        }
        let can_end = |&point: &u32| !points.rows[point as usize][class_count].is_empty();
        let ends = (0..points.rows.len() as u32).filter(can_end).collect();
        let mut moves = Reversed::new(points, &questions);
        let dfa = minimise(&determinise(&mut moves, class_count, &[ends], budget)?.dfa).dfa;
        debug_assert_eq!(dfa.start().0, 0);

        // Every point can read some rest, but a tie that never arises needs no bit.
        let asked = distinct(dfa.states().flat_map(|state| dfa.label(state).clone()).collect());
        let width = asked.len().div_ceil(8);
        budget.spend(dfa.state_count() * width)?;
        let mut answers = vec![0; (dfa.state_count() + 1) * width];
        let mut next = vec![0; (dfa.state_count() + 1) * class_count];
        for state in dfa.states() {
            let row = state.index() + 1;
            for question in dfa.label(state) {
                let bit = asked.partition_point(|other| other < question);
                answers[row * width + bit / 8] |= 1 << (bit % 8);
            }
            for edge in dfa.edges(state) {
                next[row * class_count + edge.class.index()] = edge.target.0 as u16 + 1;
            }
        }
        let bits = asked.iter().map(|&number| questions[number as usize].clone()).zip(0..);
        Ok(Self { next, answers, width, bits: bits.collect() })
    }

    /// `None` if the answer is always no.
    pub fn bit(&self, question: &Question) -> Option<u32> {
        self.bits.get(question).copied()
    }
}

fn questions(points: &Points, ties: Ties) -> Vec<Question> {
    let mut questions = Numbering::default();
    let on_classes = points.rows.iter().flat_map(|row| &row[..points.class_count]);
    for rivals in on_classes.filter(|rivals| rivals.len() > 1) {
        for step in &rivals[..rivals.len() - 1] {
            questions.insert(Question::Reads(step.target));
        }
        if ties == Ties::Earley {
            questions.insert(Question::tie_among(rivals));
        }
    }
    questions.into_values()
}

/// A subset is the points from which the rest of the input can be read.
struct Reversed<'a> {
    /// By target, the class and the source of each step.
    sources: Vec<Vec<(ClassId, u32)>>,
    questions: &'a [Question],
    /// By point, the number of a question for each time that it is listed there.
    mentions: Vec<Vec<u32>>,
    class_count: usize,
}

impl<'a> Reversed<'a> {
    fn new(points: &Points, questions: &'a [Question]) -> Self {
        let mut sources = vec![Vec::new(); points.rows.len()];
        for (point, row) in (0..).zip(&points.rows) {
            for (class, rivals) in ClassId::all(points.class_count).zip(row) {
                rivals.iter().for_each(|step| sources[step.target.index()].push((class, point)));
            }
        }
        let mut mentions = vec![Vec::new(); points.rows.len()];
        for (number, question) in (0..).zip(questions) {
            let listed = match question {
                Question::Reads(point) => std::slice::from_ref(point),
                Question::Tie(points) => points,
            };
            listed.iter().for_each(|point| mentions[point.index()].push(number));
        }
        Self { sources, questions, mentions, class_count: points.class_count }
    }

    /// The questions to which the answer is yes.
    fn answers(&self, subset: &[u32], budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        let mut mentioned = Numbering::default();
        let mut answers = Vec::new();
        for &point in subset {
            budget.spend(self.mentions[point as usize].len())?;
            for &number in &self.mentions[point as usize] {
                let needs_two = matches!(self.questions[number as usize], Question::Tie(_));
                if !needs_two || !mentioned.insert(number) {
                    answers.push(number);
                }
            }
        }
        Ok(distinct(answers))
    }
}

impl Moves for Reversed<'_> {
    type Label = Vec<u32>;
    type Output = ();

    fn expand(&mut self, subset: &[u32], row: &mut Row<'_, ()>) -> Result<Vec<u32>, OverBudget> {
        let mut earlier = vec![Vec::new(); self.class_count];
        row.budget.spend(self.class_count)?;
        for &point in subset {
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
        self.answers(subset, row.budget)
    }
}
