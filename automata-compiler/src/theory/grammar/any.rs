//! A grammar of any type in Chomsky's hierarchy.

use super::annotated::AnnotatedGrammar;
use super::model::{Grammar, PhraseGrammar};
use crate::support::diagnostic::Diagnostic;

#[derive(Clone, Debug)]
pub enum AnyGrammar {
    ContextFree(Grammar),
    /// It reads tokens, or has precedence.
    Annotated(Box<AnnotatedGrammar>),
    /// Some left side is not one variable.
    Phrase(PhraseGrammar),
}

impl AnyGrammar {
    /// The grammar as the narrowest type that holds it.
    pub fn new(grammar: PhraseGrammar) -> Result<Self, Diagnostic> {
        if grammar.rewrites.is_empty() {
            return Ok(Self::ContextFree(grammar.base));
        } else if grammar.base.terminals().iter().any(|symbols| symbols.len() > 1) {
            let message =
                "a grammar with several symbols on a left side can have no range of symbols";
            return Err(Diagnostic::error(message).with_help("list the symbols as alternatives"));
        }
        Ok(Self::Phrase(grammar))
    }
}
