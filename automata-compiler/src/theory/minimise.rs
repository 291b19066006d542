//! Minimisation of partial machines in O(edges · log states), after Valmari and Lehtinen.

use std::hash::{Hash, Hasher};

use super::dfa::{Dfa, Edge, Grouped};
use super::partition::Partition;
use crate::support::hash::{FastHasher, Numbering};
use crate::support::ids::StateId;

/// The fewest states for which [`sweep`] pays. Tests take that path on small machines too.
const SWEPT_FROM: usize = if cfg!(test) { 6 } else { 1 << 16 };
/// How many states and edges are visited for each state between two looks at the blocks.
const SWEEP_WORK: usize = if cfg!(test) { 3 } else { 24 };

pub struct Minimal<L, O> {
    /// States are numbered breadth first, so equivalent machines come out equal.
    pub dfa: Dfa<L, O>,
    /// What each old state became; `None` where no reachable state is equivalent to it.
    pub state_of: Vec<Option<StateId>>,
}

/// Joins the states that no input tells apart by a label, an output or a missing edge.
///
/// An edge into a dead state differs from a missing one, so trim an acceptor first.
pub fn minimise<L, O>(dfa: &Dfa<L, O>) -> Minimal<L, O>
where
    L: Clone + Eq + Hash,
    O: Clone + Eq + Hash,
{
    let blocks = equivalent_states(dfa);
    let mut new_of_block: Vec<Option<StateId>> = vec![None; blocks.block_count()];
    let mut order: Vec<StateId> = Vec::new();
    let mut rename = |old: StateId, order: &mut Vec<StateId>| {
        *new_of_block[blocks.block_of(old.0)].get_or_insert_with(|| {
            order.push(old);
            StateId::new(order.len() - 1)
        })
    };
    let starts = dfa.starts().iter().map(|&start| rename(start, &mut order)).collect();
    let mut minimal = Dfa::new(dfa.class_count(), starts);
    while let Some(&old) = order.get(minimal.state_count()) {
        let edges = dfa.edges(old).iter().map(|edge| Edge {
            class: edge.class,
            target: rename(edge.target, &mut order),
            output: edge.output.clone(),
        });
        minimal.add_state(dfa.label(old).clone(), edges);
    }
    let state_of = dfa.states().map(|old| new_of_block[blocks.block_of(old.0)]).collect();
    Minimal { dfa: minimal, state_of }
}

/// Refines states by the bundles of edges that leave them, and bundles by the states they enter.
fn equivalent_states<L, O>(dfa: &Dfa<L, O>) -> Partition
where
    L: Clone + Eq + Hash,
    O: Clone + Eq + Hash,
{
    let mut labels = Numbering::default();
    let keys: Vec<u32> = dfa.states().map(|state| labels.number(dfa.label(state))).collect();
    let mut blocks = Partition::by_key(labels.values().len(), &keys);
    if dfa.state_count() >= SWEPT_FROM && sweep(dfa, &keys, &mut blocks) {
        return blocks;
    }

    // A class mostly repeats its last output, which saves hashing.
    let mut kinds = Numbering::default();
    let mut latest: Vec<Option<(&O, u32)>> = vec![None; dfa.class_count()];
    let edges = dfa.all_edges();
    let keys = edges.iter().map(|edge| match &mut latest[edge.class.index()] {
        Some((output, key)) if **output == edge.output => *key,
        slot => slot.insert((&edge.output, kinds.number(&(edge.class, &edge.output)))).1,
    });
    let keys: Vec<u32> = keys.collect();
    let mut bundles = Partition::by_key(kinds.values().len(), &keys);

    let sources = dfa.edge_sources().into_boxed_slice();
    let entering = Grouped::new(dfa.state_count(), edges.iter().map(|edge| edge.target.0));
    // The first block needs no turn: it is whatever the others leave.
    let (mut block, mut bundle) = (1, 0);
    while bundle < bundles.block_count() {
        for &edge in bundles.members(bundle) {
            blocks.mark(sources[edge as usize]);
        }
        blocks.split();
        bundle += 1;
        while block < blocks.block_count() {
            for &state in blocks.members(block) {
                for &edge in entering.get(state as usize) {
                    bundles.mark(edge);
                }
            }
            bundles.split();
            block += 1;
        }
    }
    blocks
}

/// Splits `blocks` by a hash of what ever longer inputs show, for as long as that splits many.
/// Returns whether nothing is left to split.
///
/// Equivalent states have equal hashes, so a collision only leaves work for the refinement. That
/// waits for memory at every step once a machine outgrows the cache, and these sweeps do not.
fn sweep<L, O: Eq + Hash>(dfa: &Dfa<L, O>, labels: &[u32], blocks: &mut Partition) -> bool {
    let mut hashes: Vec<u64> = labels.iter().map(|&label| u64::from(label)).collect();
    let hash = |state: StateId, hashes: &[u64]| {
        let mut hasher = FastHasher::default();
        hasher.write_u64(!hashes[state.index()]);
        for edge in dfa.edges(state) {
            (edge.class, &edge.output, hashes[edge.target.index()]).hash(&mut hasher);
        }
        hasher.finish()
    };
    loop {
        for _ in 0..SWEEP_WORK / (1 + dfa.edge_count() / dfa.state_count()) {
            hashes = dfa.states().map(|state| hash(state, &hashes)).collect();
        }
        let before = blocks.block_count();
        *blocks = by_signature(hashes.iter().copied().zip(labels.iter().copied()));
        if is_stable(dfa, blocks) {
            return true;
        } else if blocks.block_count() < 3 * before {
            return false;
        }
    }
}

fn by_signature(signatures: impl Iterator<Item = (u64, u32)>) -> Partition {
    let mut sorted: Vec<_> = signatures.zip(0_u32..).map(|((a, b), state)| (a, b, state)).collect();
    sorted.sort_unstable_by_key(|&(hash, label, _)| (hash, label));
    let (mut keys, mut key_count) = (vec![0; sorted.len()], 0);
    for group in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        group.iter().for_each(|&(.., state)| keys[state as usize] = key_count);
        key_count += 1;
    }
    Partition::by_key(key_count as usize, &keys)
}

/// Whether the states of each block already move alike.
fn is_stable<L, O: Eq>(dfa: &Dfa<L, O>, blocks: &Partition) -> bool {
    let moves = |state: u32| {
        let edges = dfa.edges(StateId(state)).iter();
        edges.map(|edge| (edge.class, &edge.output, blocks.block_of(edge.target.0)))
    };
    (0..blocks.block_count())
        .all(|block| blocks.members(block).windows(2).all(|pair| moves(pair[0]).eq(moves(pair[1]))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::ids::ClassId;

    /// Fills the table of distinguishable pairs until nothing changes.
    fn distinguishable(dfa: &Dfa<u8, u8>) -> Vec<Vec<bool>> {
        let row = |a| dfa.states().map(|b| dfa.label(a) != dfa.label(b)).collect();
        let mut differ: Vec<Vec<bool>> = dfa.states().map(row).collect();
        for _ in dfa.states() {
            for (a, b) in dfa.states().flat_map(|a| dfa.states().map(move |b| (a, b))) {
                let found = ClassId::all(dfa.class_count()).any(|class| {
                    match (dfa.edge(a, class), dfa.edge(b, class)) {
                        (Some(x), Some(y)) => {
                            x.output != y.output || differ[x.target.index()][y.target.index()]
                        }
                        (x, y) => x.is_some() != y.is_some(),
                    }
                });
                differ[a.index()][b.index()] |= found;
            }
        }
        differ
    }

    #[test]
    fn agrees_with_the_table_of_distinguishable_pairs() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let (states, classes) = (rng.usize(1..10), rng.usize(1..3));
            let mut dfa = Dfa::new(classes, StateId::all(states).collect());
            for _ in 0..states {
                let label = u8::from(rng.u8(..4) == 0);
                let edges = ClassId::all(classes).filter_map(|class| {
                    let target = StateId::new(rng.usize(..states));
                    let output = u8::from(rng.u8(..12) == 0);
                    (rng.u8(..8) > 0).then_some(Edge { class, target, output })
                });
                dfa.add_state(label, edges);
            }
            let (differ, minimal) = (distinguishable(&dfa), minimise(&dfa));
            for (a, row) in differ.iter().enumerate() {
                for (b, &differ) in row.iter().enumerate() {
                    assert_eq!(minimal.state_of[a] != minimal.state_of[b], differ, "{dfa:?}");
                }
            }
            assert_eq!(minimise(&minimal.dfa).dfa, minimal.dfa);
        }
    }
}
