//! Vector kernels, driven by constant tables, each with a scalar twin for builds without `simd`.

#[cfg(feature = "simd")]
pub mod level;
pub mod skip;
