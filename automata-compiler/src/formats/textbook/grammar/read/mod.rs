//! Grammars as people type them: `S -> aSb | ε`, `Expr → Expr + Term`, `<a> ::= "x" <a>`.

mod bare;
mod comments;
mod doubts;
mod lines;
mod literals;
mod names;
mod symbols;

use crate::formats::shared::rules::Rules;
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::AnyGrammar;

pub use lines::looks_like;
#[cfg(feature = "convert")]
pub use names::is_textbook_name;

/// Symbols are counted only once a whole rule is in memory.
const MAX_BYTES: usize = 16 << 20;

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<AnyGrammar, Diagnostic> {
    if text.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Diagnostic::error(format!("the grammar passes the limit of {limit} MiB")));
    }
    let lines = lines::split(text, warnings)?;
    let names = names::Names::new(&lines);
    let mut reader = symbols::Reader::new(text, &names, Rules::new());
    for line in &lines {
        reader.rule(line)?;
    }
    warnings.extend(doubts::find(text, &lines));
    reader.finish(warnings)
}
