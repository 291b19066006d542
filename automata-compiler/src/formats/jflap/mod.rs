//! JFLAP files: the schema of versions 4 to 7, and that of version 8.

pub mod doubt;
pub mod read;
pub mod schema;
#[cfg(feature = "convert")]
pub mod write;

use super::reader::{Evidence, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;

pub const READER: Reader = Reader {
    title: Some("JFLAP"),
    evidence: Evidence::Opening,
    looks_like: read::looks_like,
    read: read::read,
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    finite: Some(|_, machine| write::finite::write(machine)),
    grammar: Some(|_, listing| write::recogniser::grammar(listing)),
    pushdown: Some(|_, machine| write::recogniser::pushdown(machine)),
    turing: Some(|_, machine| write::recogniser::turing(machine)),
    ..Writer::named(&["jflap", "jff", "xml"], "JFLAP 7")
};
