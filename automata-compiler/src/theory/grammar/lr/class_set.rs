//! Sets of lookaheads.

use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;

/// A bit for each class, and one more for the end of the input. Operands have the same width.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassSet {
    pub words: Vec<u32>,
}

impl ClassSet {
    pub fn empty(class_count: usize) -> Self {
        Self { words: vec![0; class_count / 32 + 1] }
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn contains(&self, class: ClassId) -> bool {
        self.words[class.index() / 32] >> (class.0 % 32) & 1 == 1
    }

    pub fn insert(&mut self, class: ClassId) {
        self.words[class.index() / 32] |= 1 << (class.0 % 32);
    }

    /// Says whether it grew.
    pub fn add(&mut self, other: &Self) -> bool {
        let mut news = 0;
        for index in 0..self.words.len() {
            news |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
        }
        news != 0
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self { words: self.words.iter().zip(&other.words).map(|(a, b)| a & b).collect() }
    }

    pub fn difference(&self, other: &Self) -> Self {
        Self { words: self.words.iter().zip(&other.words).map(|(a, b)| a & !b).collect() }
    }

    /// In order.
    pub fn members(&self) -> Vec<ClassId> {
        let mut members = Vec::new();
        for (index, &word) in self.words.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                members.push(ClassId(32 * index as u32 + rest.trailing_zeros()));
                rest &= rest - 1;
            }
        }
        members
    }
}

/// Adds what each set `passes` on to those of its successors, until none grows.
pub fn spread(
    sets: &mut [ClassSet],
    successors: &[Vec<usize>],
    passes: impl Fn(usize, &ClassSet) -> ClassSet,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let mut is_queued: Vec<bool> = sets.iter().map(|set| !set.is_empty()).collect();
    let mut queue: std::collections::VecDeque<usize> =
        (0..sets.len()).filter(|&node| is_queued[node]).collect();
    while let Some(node) = queue.pop_front() {
        is_queued[node] = false;
        let passed = passes(node, &sets[node]);
        budget.spend((1 + successors[node].len()) * (1 + passed.words.len() / 4))?;
        for &next in &successors[node] {
            if sets[next].add(&passed) && !is_queued[next] {
                is_queued[next] = true;
                queue.push_back(next);
            }
        }
    }
    Ok(())
}
