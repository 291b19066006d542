//! EBNF, in the forms of the W3C, of ISO 14977 and of Wirth. One reader takes all three, since
//! people mix them.

mod brackets;
mod detect;
mod read;
mod strings;
mod tokens;

use super::reader::{Evidence, Model, Reader};
use crate::theory::grammar::AnyGrammar;

/// For rules with `=`.
pub const READER: Reader = Reader {
    title: Some("EBNF"),
    evidence: Evidence::Shape,
    looks_like: detect::has_equals_signs,
    read: |text, _, warnings| {
        Ok(Model::Grammar(AnyGrammar::ContextFree(read::read(text, warnings)?)))
    },
};

/// For rules with `::=`, which a grammar in plain text may have too.
pub const ARROW_READER: Reader =
    Reader { title: None, evidence: Evidence::Opening, looks_like: detect::has_arrows, ..READER };
