//! KISS2: Mealy machines over bit patterns, a row to each transition.

pub mod read;
#[cfg(feature = "convert")]
pub mod write;

use super::reader::{Evidence, Model, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;

pub const READER: Reader = Reader {
    title: Some("KISS2"),
    evidence: Evidence::Opening,
    looks_like: read::looks_like,
    read: |text, _, warnings| read::read(text)?.finish(warnings).map(Model::Finite),
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    finite: Some(|_, machine| write::write(machine)),
    ..Writer::named(&["kiss2", "kiss"], "KISS2, for a machine over bit patterns")
};
