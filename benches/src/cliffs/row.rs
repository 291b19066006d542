//! The result of one cell, as the racing program hands it over.

use std::fmt;

/// One operation of one case, on inputs of one shape and size.
#[derive(Clone, Debug)]
pub struct Row {
    /// The index of the case.
    pub index: usize,
    /// The name of the operation.
    pub operation: String,
    /// The name of the inputs' shape.
    pub shape: String,
    /// The size asked for.
    pub size: usize,
    /// The mean length of the inputs.
    pub length: usize,
    /// Our nanoseconds for one input.
    pub ours: f64,
    /// Those of the regex crate.
    pub peer: f64,
}

impl Row {
    /// The names of the columns that `Display` writes.
    pub const HEADER: &str = "index\toperation\tinput\tsize\tlength\tours_ns\tregex_ns";

    /// Above 1, we are faster.
    pub fn ratio(&self) -> f64 {
        self.peer / self.ours
    }

    /// Reads what `Display` wrote.
    pub fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split('\t');
        Some(Self {
            index: fields.next()?.parse().ok()?,
            operation: fields.next()?.to_owned(),
            shape: fields.next()?.to_owned(),
            size: fields.next()?.parse().ok()?,
            length: fields.next()?.parse().ok()?,
            ours: fields.next()?.parse().ok()?,
            peer: fields.next()?.parse().ok()?,
        })
    }
}

impl fmt::Display for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, operation, shape, size, length, ours, peer } = self;
        write!(formatter, "{index}\t{operation}\t{shape}\t{size}\t{length}\t{ours:.2}\t{peer:.2}")
    }
}
