//! The column of each state and arrow, and their order from top to bottom.
//!
//! Several orders from left to right are tried, each from several beginnings. The effort is a count
//! and the shuffles are seeded, so a machine always gets the same picture.

use std::collections::VecDeque;

use super::sifting::{Block, Sifter};

/// How many pairs of blocks may be compared in one round of all the tries together.
const EFFORT: usize = 150_000;
const MOST_TRIES: usize = 120;
const MOST_ROUNDS: usize = 8;
/// In units of one column of an arrow's length.
const CROSSING_COST: usize = 24;
const BACKWARD_COST: usize = 16;

pub struct Arrangement {
    /// The states and then the arrows. States stand in the even columns.
    pub blocks: Vec<Block>,
    /// The blocks, from the top.
    pub order: Vec<usize>,
}

/// `arrows` has the source and the target of each, which differ.
pub fn arrange(states: usize, starts: &[usize], arrows: &[[usize; 2]]) -> Arrangement {
    let mut successors = vec![Vec::new(); states];
    arrows.iter().for_each(|&[from, to]| successors[from].push(to));
    let count = states + arrows.len();
    let tries = (EFFORT / (count * count).max(1)).clamp(2, MOST_TRIES);
    let mut random = Random(1);
    let attempt = |turn: usize| {
        if turn >= 2 {
            successors.iter_mut().for_each(|targets| random.shuffle(targets));
        }
        let roots = starts.iter().copied().chain(0..states);
        let sequence = if turn.is_multiple_of(2) {
            breadth_first(&successors, roots)
        } else {
            depth_first(&successors, roots)
        };
        let blocks = blocks(&columns(&sequence, arrows), arrows);
        let mut order: Vec<usize> = (0..count).collect();
        if turn >= 2 {
            random.shuffle(&mut order);
        }
        let mut sifter = Sifter::new(&blocks, order);
        sifter.sift(if tries > 2 { MOST_ROUNDS } else { MOST_ROUNDS / 2 });
        let backward =
            arrows.iter().filter(|&&[from, to]| blocks[from].first > blocks[to].first).count();
        let length: usize = blocks.iter().map(|block| block.last - block.first).sum();
        let cost = CROSSING_COST * sifter.crossings() + BACKWARD_COST * backward + length;
        let order = sifter.order;
        (cost, Arrangement { blocks, order })
    };
    let best = (0..tries).map(attempt).min_by_key(|&(cost, _)| cost);
    best.map_or(Arrangement { blocks: Vec::new(), order: Vec::new() }, |(_, arrangement)| {
        arrangement
    })
}

/// The rank of each state: to the right of its neighbours that come earlier in `sequence`, and as
/// near as it can be to the side on which it has more.
fn columns(sequence: &[usize], arrows: &[[usize; 2]]) -> Vec<usize> {
    let mut position = vec![0; sequence.len()];
    sequence.iter().enumerate().for_each(|(at, &state)| position[state] = at);
    let (mut earlier, mut later) =
        (vec![Vec::new(); sequence.len()], vec![Vec::new(); sequence.len()]);
    for &[from, to] in arrows {
        let (left, right) = if position[from] < position[to] { (from, to) } else { (to, from) };
        earlier[right].push(left);
        later[left].push(right);
    }
    let mut ranks = vec![0; sequence.len()];
    for &state in sequence {
        ranks[state] = earlier[state].iter().map(|&left| ranks[left] + 1).max().unwrap_or(0);
    }
    for &state in
        sequence.iter().skip(1).rev().filter(|&&state| later[state].len() > earlier[state].len())
    {
        ranks[state] = later[state].iter().map(|&right| ranks[right] - 1).min().unwrap_or(0);
    }
    ranks
}

fn blocks(ranks: &[usize], arrows: &[[usize; 2]]) -> Vec<Block> {
    let state = |&rank: &usize| Block { first: 2 * rank, last: 2 * rank, ..Block::default() };
    let mut blocks: Vec<Block> = ranks.iter().map(state).collect();
    for &[from, to] in arrows {
        let (left, right) = if ranks[from] < ranks[to] { (from, to) } else { (to, from) };
        let arrow = blocks.len();
        blocks[left].right.push(arrow);
        blocks[right].left.push(arrow);
        blocks.push(Block {
            first: 2 * ranks[left] + 1,
            last: 2 * ranks[right] - 1,
            left: vec![left],
            right: vec![right],
        });
    }
    blocks
}

fn breadth_first(successors: &[Vec<usize>], mut roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let (mut order, mut queue) = (Vec::new(), VecDeque::new());
    while let Some(state) = queue.pop_front().or_else(|| roots.next()) {
        if !order.contains(&state) {
            order.push(state);
            queue.extend(&successors[state]);
        }
    }
    order
}

/// Reverse postorder, in which only the arrows that close a cycle run backwards.
fn depth_first(successors: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    fn visit(state: usize, successors: &[Vec<usize>], seen: &mut [bool], left: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            successors[state].iter().for_each(|&next| visit(next, successors, seen, left));
            left.push(state);
        }
    }
    let (mut seen, mut left) = (vec![false; successors.len()], Vec::new());
    roots.for_each(|root| visit(root, successors, &mut seen, &mut left));
    left.reverse();
    left
}

/// A linear congruential generator.
struct Random(u64);

impl Random {
    fn shuffle(&mut self, items: &mut [usize]) {
        for last in (1..items.len()).rev() {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            items.swap(last, (self.0 >> 33) as usize % (last + 1));
        }
    }
}
