//! The hunt for cliffs: generated patterns and inputs on which we are much slower than regex.
//!
//! A seed and an index decide a case and its inputs. So the program that holds the compiled
//! patterns makes the same cases as the one that wrote it, and any cell can be made again.

pub mod cases;
mod engines;
mod inputs;
mod measure;
pub mod program;
pub mod row;
mod sampler;

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;

pub use engines::Engine;

/// A generator that depends on `key` alone.
fn rng_for(key: impl Hash) -> Rng {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    Rng::with_seed(hasher.finish())
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}
