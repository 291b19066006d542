//! Each machine of the library agrees with an independent peer, wherever its input is cut.

mod csv;
mod http;
mod keypad;
mod lock_by_hand;
mod percent;
mod vt500;

use fastrand::Rng;

/// Up to `most` of `pieces`, in a row.
fn mixture(rng: &mut Rng, pieces: &[&[u8]], most: usize) -> Vec<u8> {
    (0..rng.usize(..=most)).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect()
}

/// The input in two chunks, in every way, and then a byte at a time.
fn splits(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    let pairs = (0..=input.len()).map(|at| vec![&input[..at], &input[at..]]);
    pairs.chain([input.chunks(1).collect()])
}
