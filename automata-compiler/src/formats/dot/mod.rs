//! Graphviz files.

pub mod read;
#[cfg(feature = "convert")]
pub mod write;

use super::reader::{Evidence, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;

pub const READER: Reader = Reader {
    title: Some("DOT"),
    evidence: Evidence::Opening,
    looks_like: read::looks_like,
    read: read::read,
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    diagram: Some(|diagram| Ok(write::of_diagram(diagram))),
    ..Writer::named(&["dot", "gv"], "Graphviz")
};
