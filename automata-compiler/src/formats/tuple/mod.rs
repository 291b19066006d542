//! The notation of lectures: `M = (Q, Σ, δ, q0, F)` and `δ(q0, a) = q1`.

mod equation;
pub mod read;
mod statements;
#[cfg(feature = "convert")]
mod write;

use super::reader::{Evidence, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;

/// The tuple of a grammar is read with its rules, by `textbook`.
pub const READER: Reader = Reader {
    title: Some("a transition function"),
    evidence: Evidence::Shape,
    looks_like: statements::looks_like,
    read: |text, _, warnings| read::read(text, warnings),
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    finite: Some(|_, machine| write::finite(machine)),
    grammar: Some(|_, listing| write::grammar(listing)),
    pushdown: Some(|_, machine| write::pushdown(machine)),
    turing: Some(|_, machine| Ok(write::turing(machine))),
    ..Writer::named(&["tuple", "delta"], "A tuple and its transition function, as in a lecture")
};
