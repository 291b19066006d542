//! What the end-to-end tests share.

pub mod alone;
pub mod jflap;
mod manual;
pub mod scratch;
pub mod workbench;

use automata_compiler::Diagnostic;
use fastrand::Rng;

/// A diagnostic's message with its help, and the text that it points at.
pub fn cause_and_culprit(diagnostic: &Diagnostic) -> (String, String) {
    let help = diagnostic.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let text = diagnostic.text().expect("a diagnostic about a source");
    let culprit = &text[diagnostic.place.unwrap_or_default().range()];
    (format!("{}{help}", diagnostic.message), culprit.to_owned())
}

/// A string of these letters, of one of these lengths.
pub fn random_text(rng: &mut Rng, letters: &str, lengths: &[usize]) -> String {
    let length = lengths[rng.usize(..lengths.len())];
    (0..length).map(|_| rng.choice(letters.as_bytes()).map(|&b| char::from(b)).unwrap()).collect()
}
