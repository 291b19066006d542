//! Machines written in the spec language, which `syntax/spec/` reads.

pub mod finite;
pub mod recogniser;
pub mod typed;

use super::writer::Writer;

/// A finite machine keeps its types in a spec, so the workbench calls [`finite`] with them.
pub const WRITER: Writer = Writer {
    grammar: Some(|name, listing| Ok(recogniser::grammar(name, listing))),
    pushdown: Some(|name, machine| Ok(recogniser::pushdown(name, machine))),
    turing: Some(|name, machine| Ok(recogniser::turing(name, machine))),
    ..Writer::named(&["spec", "automata"], "The spec language")
};
