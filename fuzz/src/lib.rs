//! What the fuzz targets check. A fault is a panic.

mod differential;
mod interpret;
mod look_around;
mod readers;

pub use differential::regex;
pub use readers::{encoded, file, labelled, spec, textbook};
