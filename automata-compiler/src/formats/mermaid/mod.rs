//! Mermaid flowcharts.

pub mod write;

use super::writer::Writer;

pub const WRITER: Writer = Writer {
    diagram: Some(|diagram| Ok(write::write(diagram))),
    ..Writer::named(&["mermaid", "mmd"], "A Mermaid flowchart")
};
