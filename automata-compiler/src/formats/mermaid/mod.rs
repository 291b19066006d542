//! Mermaid. Its state diagrams are read, and its flowcharts written.

mod diagram;
pub mod read;
#[cfg(feature = "convert")]
pub mod write;

use super::reader::{Evidence, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;

pub const READER: Reader = Reader {
    title: Some("Mermaid"),
    evidence: Evidence::Opening,
    looks_like: diagram::looks_like,
    read: read::read,
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    diagram: Some(|diagram| Ok(write::write(diagram))),
    ..Writer::named(&["mermaid", "mmd"], "A Mermaid flowchart")
};
