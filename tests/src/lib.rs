//! What the end-to-end tests share.

mod manual;
pub mod scratch;

use automata_compiler::Diagnostic;

/// A diagnostic's message with its help, and the text that it points at.
pub fn cause_and_culprit(diagnostic: &Diagnostic) -> (String, String) {
    let help = diagnostic.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let text = diagnostic.text().expect("a diagnostic about a source");
    let culprit = &text[diagnostic.place.unwrap_or_default().range()];
    (format!("{}{help}", diagnostic.message), culprit.to_owned())
}
