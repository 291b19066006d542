//! The classes of symbols that a machine cannot tell apart.

use super::symbols::{Symbol, SymbolSet};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;

/// A partition of a set of symbols. Classes are numbered by their least symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    runs: Vec<Run>,
    members: Vec<SymbolSet>,
}

/// Consecutive symbols of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub first: Symbol,
    pub last: Symbol,
    pub class: ClassId,
}

impl Alphabet {
    /// The coarsest partition of `universe` in which each of `sets` is a union of classes.
    pub fn new<'a>(
        universe: &SymbolSet,
        sets: impl IntoIterator<Item = &'a SymbolSet>,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let sets: Vec<&SymbolSet> = sets.into_iter().collect();
        let mut cuts: Vec<u64> = Vec::new();
        for set in sets.iter().copied().chain([universe]) {
            budget.spend(set.ranges().len())?;
            for &(first, last) in set.ranges() {
                cuts.extend_from_slice(&[first as u64, last as u64 + 1]);
            }
        }
        // The stable sort merges the runs, which are already in order.
        cuts.sort();
        cuts.dedup();

        // Each set moves the pieces that it covers to fresh blocks.
        let mut block_of = vec![0; cuts.len()];
        let mut moved_to: Vec<(usize, usize)> = vec![(usize::MAX, 0)];
        for (turn, set) in sets.iter().enumerate() {
            let pieces = pieces_of(set, &cuts);
            budget.spend(pieces.len())?;
            for piece in pieces {
                let block = block_of[piece];
                if moved_to[block].0 != turn {
                    moved_to[block] = (turn, moved_to.len());
                    moved_to.push((usize::MAX, 0));
                }
                block_of[piece] = moved_to[block].1;
            }
        }
        let pieces = pieces_of(universe, &cuts).into_iter();
        let pieces = pieces.map(|p| (cuts[p] as Symbol, (cuts[p + 1] - 1) as Symbol, block_of[p]));
        Ok(Self::from_blocks(pieces, moved_to.len()))
    }

    /// Numbers the blocks of ranges given in increasing order.
    fn from_blocks(pieces: impl Iterator<Item = (Symbol, Symbol, usize)>, blocks: usize) -> Self {
        let mut class_of: Vec<Option<ClassId>> = vec![None; blocks];
        let (mut runs, mut members) = (Vec::<Run>::new(), Vec::new());
        for (first, last, block) in pieces {
            let class = *class_of[block].get_or_insert_with(|| {
                members.push(SymbolSet::default());
                ClassId::new(members.len() - 1)
            });
            members[class.index()].append(first, last);
            match runs.last_mut() {
                Some(run) if run.class.0 == class.0 && run.last + 1 == first => run.last = last,
                _ => runs.push(Run { first, last, class }),
            }
        }
        Self { runs, members }
    }

    /// Joins the classes that have the same entry in `groups`, each below the class count.
    pub fn merged(&self, groups: &[usize]) -> Self {
        let pieces = self.runs.iter().map(|run| (run.first, run.last, groups[run.class.index()]));
        Self::from_blocks(pieces, self.class_count())
    }

    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    pub fn classes(&self) -> impl DoubleEndedIterator<Item = ClassId> + Clone + use<> {
        ClassId::all(self.class_count())
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.members[class.index()]
    }

    /// The least symbol of a class.
    pub fn representative(&self, class: ClassId) -> Symbol {
        self.members(class).ranges()[0].0
    }

    /// `None` for a symbol outside the alphabet.
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        let run = self.runs.get(self.runs.partition_point(|run| run.last < symbol))?;
        (run.first <= symbol).then_some(run.class)
    }

    /// The classes, in order, of a set that the alphabet was made from.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        if set.ranges().len() >= self.class_count() {
            return self.classes().filter(|&c| set.contains(self.representative(c))).collect();
        }
        let mut classes = Vec::new();
        for &(first, last) in set.ranges() {
            let least = |members: &SymbolSet| members.ranges()[0].0;
            let from = self.members.partition_point(|members| least(members) < first);
            let to = self.members.partition_point(|members| least(members) <= last);
            classes.extend((from..to).map(ClassId::new));
        }
        classes
    }
}

/// The indices of the stretches between `cuts` that make up `set`.
fn pieces_of(set: &SymbolSet, cuts: &[u64]) -> Vec<usize> {
    let mut pieces = Vec::new();
    let mut piece = 0;
    for &(first, last) in set.ranges() {
        if cuts[piece] != first as u64 {
            let next_but_one = cuts[piece + 1] == first as u64;
            piece +=
                if next_but_one { 1 } else { cuts[piece..].partition_point(|&c| c < first as u64) };
        }
        while cuts[piece] <= last as u64 {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_share_a_class_exactly_when_no_set_separates_them() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut random =
                || SymbolSet::from_ranges((0..4).map(|_| (rng.u32(..24), rng.u32(..24))));
            let (universe, sets) = (random(), [random(), random(), random()]);
            let alphabet = Alphabet::new(&universe, &sets, &mut Budget::new(0, 1000)).unwrap();
            for a in 0..24 {
                assert_eq!(alphabet.class_of(a).is_some(), universe.contains(a));
            }
            for a in universe.iter() {
                for b in universe.iter() {
                    let alike = sets.iter().all(|set| set.contains(a) == set.contains(b));
                    assert_eq!(alphabet.class_of(a) == alphabet.class_of(b), alike);
                }
                for set in &sets {
                    let listed = alphabet.classes_in(set).contains(&alphabet.class_of(a).unwrap());
                    assert_eq!(listed, set.contains(a));
                }
            }
        }
    }
}
