//! Grammars: the context-free, and those of types 0 and 1.

mod annotated;
mod context_free;
pub mod facts;
mod lr;
mod parse;
mod phrase;
mod rewrite;
mod trace;
mod write;

use std::sync::Arc;

pub use context_free::{ContextFree, words_by_length};
pub use rewrite::rewritten;
pub use trace::show_rules;

use super::kind::MachineKind;
use super::{Error, Format, LoadOptions};
use crate::theory::grammar::AnyGrammar;
use annotated::Annotated;
use phrase::Phrase;

/// `format` is how the source writes grammars.
pub fn load(
    grammar: AnyGrammar,
    format: Format,
    options: &LoadOptions,
) -> Result<Arc<dyn MachineKind>, Error> {
    let alphabet = options.letters()?;
    Ok(match grammar {
        AnyGrammar::ContextFree(mut grammar) => {
            alphabet.iter().for_each(|alphabet| grammar.narrow(alphabet));
            Arc::new(ContextFree { grammar, format, alphabet })
        }
        AnyGrammar::Annotated(grammar) => Arc::new(Annotated(*grammar)),
        AnyGrammar::Phrase(grammar) => Arc::new(Phrase { grammar, format, alphabet }),
    })
}
