//! Vector kernels, driven by constant tables, each with a scalar twin.
//!
//! A kernel is a function of its own that picks the instruction set when it is called. So the code
//! that calls it is compiled once, and not once for each instruction set.

pub mod byte_class;
pub mod dispatch;
pub mod hits;
pub mod lanes;
#[cfg(feature = "simd")]
pub mod level;
#[cfg(feature = "simd")]
mod pieces;
pub mod probes;
pub mod scalar;
pub mod scan;
#[cfg(feature = "simd")]
mod simd;
pub mod skip;
mod v1;
