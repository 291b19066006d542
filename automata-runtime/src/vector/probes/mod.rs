//! The prefilter: a few classes of bytes at known offsets.
//!
//! A probe gives each byte a set of up to eight *buckets*, one for each way that a match can
//! look. A position is a hit if some bucket passes every probe. That covers literals, case
//! folding, small alternations and classes. A search may use only some of the probes, which adds
//! hits and never loses one.

#[cfg(feature = "simd")]
mod blocks;
mod comparisons;
#[cfg(feature = "simd")]
mod equal;
mod finder;
#[cfg(feature = "simd")]
mod flags;
#[cfg(feature = "simd")]
mod line;
#[cfg(feature = "simd")]
mod near;
mod pattern;
mod prefixes;
mod probe;
mod scalar;
#[cfg(feature = "simd")]
mod survey;

pub use finder::Survey;
pub use pattern::{NEXT_DOOR, Probes, SPAN};
pub use prefixes::Prefixes;
pub use probe::Probe;
