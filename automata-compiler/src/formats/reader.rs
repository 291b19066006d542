//! What a format gives to be read.

use super::labels::Labels;
use super::shared::draft::Finite;
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::AnyGrammar;
use crate::theory::pushdown::Pushdown;
use crate::theory::turing::Turing;

/// What a file holds.
pub enum Model {
    Finite(Finite),
    Grammar(AnyGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
}

/// How a format is recognised and read.
pub struct Reader {
    /// What the command's help calls such a file, if it lists it.
    #[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "only the command has help"))]
    pub title: Option<&'static str>,
    pub evidence: Evidence,
    pub looks_like: fn(&str) -> bool,
    /// Adds its warnings to the vector.
    pub read: fn(&str, Labels, &mut Vec<Diagnostic>) -> Result<Model, Diagnostic>,
}

/// What [`Reader::looks_like`] goes by. The strongest evidence is tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// An opening that no other format has, such as `digraph`.
    Opening,
    /// The shape of its lines, which a file with such an opening may have too.
    Shape,
    /// Only that the file is nothing else, not even a spec.
    Elimination,
}
