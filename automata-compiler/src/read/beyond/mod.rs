//! Grammars, pushdown automata and Turing machines, from each of their sources.

#[cfg(feature = "import")]
pub mod compact;
#[cfg(feature = "import")]
mod doubt;
#[cfg(feature = "import")]
pub mod jflap;
#[cfg(feature = "import")]
mod rules;
pub mod spec;
#[cfg(feature = "import")]
pub mod text;

#[cfg(feature = "import")]
pub use doubt::doubt;

use crate::diagnostic::Diagnostic;
use crate::theory::beyond::Beyond;
use crate::theory::budget::Budget;
use crate::theory::grammar::PhraseGrammar;

/// For one item or file. It bounds the rules, states or moves that reading can add.
fn reading_budget() -> Budget {
    Budget::new(100_000, 20_000_000)
}

fn checked(grammar: PhraseGrammar) -> Result<Beyond, Diagnostic> {
    if grammar.rewrites.is_empty() {
        return Ok(Beyond::Grammar(grammar.base));
    } else if grammar.base.terminals().iter().any(|symbols| symbols.len() > 1) {
        let message = "a grammar with several symbols on a left side can have no range of symbols";
        return Err(Diagnostic::error(message).with_help("list the symbols as alternatives"));
    }
    Ok(Beyond::Phrase(grammar))
}
