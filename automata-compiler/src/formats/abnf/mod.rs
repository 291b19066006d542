//! ABNF, of RFC 5234 and RFC 7405. Its values are code points.

mod core_rules;
mod read;
mod tokens;

use super::reader::{Evidence, Model, Reader};
use crate::theory::grammar::AnyGrammar;

pub use tokens::looks_like;

pub const READER: Reader = Reader {
    title: Some("ABNF"),
    evidence: Evidence::Shape,
    looks_like,
    read: |text, _, warnings| {
        Ok(Model::Grammar(AnyGrammar::ContextFree(read::read(text, warnings)?)))
    },
};
