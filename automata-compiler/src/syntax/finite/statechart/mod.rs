//! A `mealy` machine with a context: from its table to a statechart.

mod builder;
mod code;
mod overlaps;

pub use builder::ChartBuilder;
