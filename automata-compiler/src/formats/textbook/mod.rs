//! Textbook notation: regexes in which `+` is union, and grammars such as `S -> aSb | ε`.

pub mod grammar;
pub mod regex;

use super::arrows;
use super::reader::{Evidence, Model, Reader};
#[cfg(feature = "convert")]
use super::writer::Writer;
#[cfg(feature = "convert")]
use crate::theory::syntax::Syntax;

/// A file holds a grammar. A regex is given by itself, or within a JFLAP file.
pub const READER: Reader = Reader {
    title: Some("a grammar"),
    evidence: Evidence::Shape,
    looks_like: |text| grammar::read::looks_like(text) && !arrows::read::looks_like(text),
    read: |text, labels, warnings| grammar::read::read(text, labels, warnings).map(Model::Grammar),
};

#[cfg(feature = "convert")]
pub const WRITER: Writer = Writer {
    regex: Some(Syntax::Textbook),
    grammar: Some(|_, listing| grammar::write::write(listing)),
    ..Writer::named(&["text", "textbook"], "A regex or a grammar as a textbook writes it")
};
