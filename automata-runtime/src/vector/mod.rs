//! Vector kernels, driven by constant tables, each with a scalar twin for builds without `simd`.

pub mod byte_class;
pub mod comparisons;
pub mod lanes;
#[cfg(feature = "simd")]
pub mod level;
#[cfg(feature = "simd")]
mod pieces;
pub mod prefixes;
pub mod probe;
pub mod probes;
pub mod scalar;
#[cfg(feature = "simd")]
mod simd;
pub mod skip;
