//! Grammars as people type them: `S -> aSb | ε`, `Expr → Expr + Term`, `<a> ::= "x" <a>`.

mod lines;
mod names;
mod symbols;

use super::rules::Rules;
use crate::diagnostic::Diagnostic;
use crate::theory::beyond::Beyond;

pub use lines::looks_like;
#[cfg(feature = "convert")]
pub use names::is_textbook_name;

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Beyond, Diagnostic> {
    let lines = lines::split(text, warnings)?;
    let names = names::Names::new(&lines);
    let mut reader = symbols::Reader::new(text, &names, Rules::new());
    for line in &lines {
        reader.rule(line)?;
    }
    reader.finish(warnings)
}
