//! The order from top to bottom that has few crossings, by global sifting (Bachmaier, Brandenburg,
//! Brunner and Hübner).
//!
//! A state is a block in one column, and an arrow is a block across the columns between its states.
//! One order of all blocks gives the order in each column, so an arrow never weaves. Each block in
//! turn is tried at every position, and left at the best.

/// Its neighbours are other blocks, in the columns next to its own.
#[derive(Clone, Default)]
pub struct Block {
    pub first: usize,
    pub last: usize,
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

pub struct Sifter<'a> {
    blocks: &'a [Block],
    /// The blocks, from the top.
    pub order: Vec<usize>,
    /// The inverse of `order`.
    positions: Vec<usize>,
}

impl<'a> Sifter<'a> {
    pub fn new(blocks: &'a [Block], order: Vec<usize>) -> Self {
        let mut positions = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &block)| positions[block] = position);
        Self { blocks, order, positions }
    }

    /// Sifts every block, round after round, until a round gains nothing.
    pub fn sift(&mut self, most_rounds: usize) {
        for _ in 0..most_rounds {
            let gain: isize = (0..self.blocks.len()).map(|block| self.sift_one(block)).sum();
            if gain == 0 {
                return;
            }
        }
    }

    /// Gives how many crossings went.
    fn sift_one(&mut self, block: usize) -> isize {
        let home = self.positions[block];
        (0..home).rev().for_each(|upper| self.swap(upper));
        // `cost` is the crossings at the block's position, less those with it at the top.
        let (mut cost, mut at_home, mut best) = (0, 0, (0, 0));
        for upper in 0..self.order.len() - 1 {
            let [kept, swapped] = self.crossings_between(block, self.order[upper + 1]);
            cost += swapped as isize - kept as isize;
            self.swap(upper);
            // Moving on a tie gets off a plateau.
            if cost <= best.0 {
                best = (cost, upper + 1);
            }
            if upper + 1 == home {
                at_home = cost;
            }
        }
        (best.1..self.order.len() - 1).rev().for_each(|upper| self.swap(upper));
        at_home - best.0
    }

    fn swap(&mut self, upper: usize) {
        self.order.swap(upper, upper + 1);
        self.positions[self.order[upper]] = upper;
        self.positions[self.order[upper + 1]] = upper + 1;
    }

    /// How often the lines of two blocks cross with `upper` above `lower`, and how often with it
    /// below. They can cross only at either end of the columns that they share.
    fn crossings_between(&self, upper: usize, lower: usize) -> [usize; 2] {
        let (a, b) = (&self.blocks[upper], &self.blocks[lower]);
        let (first, last) = (a.first.max(b.first), a.last.min(b.last));
        if first > last {
            return [0, 0];
        }
        let (on_a, on_b) = ([upper], [lower]);
        let lefts = [
            if a.first == first { &a.left[..] } else { &on_a },
            if b.first == first { &b.left[..] } else { &on_b },
        ];
        let rights = [
            if a.last == last { &a.right[..] } else { &on_a },
            if b.last == last { &b.right[..] } else { &on_b },
        ];
        let mut counts = [0, 0];
        for [of_upper, of_lower] in [lefts, rights] {
            for &x in of_upper {
                for &y in of_lower.iter().filter(|&&y| y != x) {
                    counts[usize::from(self.positions[x] < self.positions[y])] += 1;
                }
            }
        }
        counts
    }

    pub fn crossings(&self) -> usize {
        let pairs =
            (0..self.order.len()).flat_map(|lower| (0..lower).map(move |upper| (upper, lower)));
        // A crossing is seen from the columns on both its sides.
        pairs
            .map(|(upper, lower)| self.crossings_between(self.order[upper], self.order[lower])[0])
            .sum::<usize>()
            / 2
    }
}
