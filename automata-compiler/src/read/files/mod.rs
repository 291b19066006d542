//! Machine files of other tools: JFLAP, Graphviz, KISS2 and transition tables.

mod conflict;
pub mod dot;
mod draft;
pub mod hints;
pub mod jflap;
mod kiss2;
pub mod label;
pub mod table;
pub mod textbook;
pub mod xml;

pub use super::labels::Labels;
pub use draft::Finite;

use super::beyond;
use crate::diagnostic::{Diagnostic, Place};
use crate::theory::beyond::Beyond;

pub const LIST_HELP: &str = "give each symbol a transition, or read the file with `--labels lists`";

/// What a file holds.
pub enum Model {
    Finite(Finite),
    Beyond(Box<Beyond>),
}

/// Tells the format from the content. `None` for the spec language.
pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Model, Diagnostic>> {
    let draft = if jflap::looks_like(text) {
        return Some(jflap::read(text, labels, warnings));
    } else if dot::looks_like(text) {
        dot::read(text, labels)
    } else if kiss2::looks_like(text) {
        kiss2::read(text)
    } else if beyond::compact::looks_like(text) {
        return Some(beyond::compact::read(text).map(|m| Model::Beyond(Beyond::Turing(m).into())));
    } else if beyond::text::looks_like(text) {
        return Some(
            beyond::text::read(text, warnings).map(|grammar| Model::Beyond(grammar.into())),
        );
    } else if looks_like_spec(text) {
        return None;
    } else {
        table::read(text)
    };
    Some(draft.and_then(|draft| draft.finish(warnings)).map(Model::Finite))
}

/// Also true of a spec with a slip in its first word, whose errors are then the spec's own.
fn looks_like_spec(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with("//"));
    let Some(first) = lines.next() else { return true };
    let is_code = |line: &str| {
        let words = line.split("//").next().unwrap_or(line).split_whitespace().take(100);
        let code = words.collect::<Vec<_>>().join(" ");
        code.ends_with(" {") || code == "{" || code.contains(" => ") || code.contains("; }")
    };
    let mut words =
        first.split(|c: char| c.is_whitespace() || c == '(').filter(|word| !word.is_empty());
    let (keyword, name) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let after_name = first.split_once(name).map_or("", |(_, rest)| rest.trim_start());
    let is_definition = name.contains('=') || after_name.starts_with('=');
    let is_item = match keyword {
        "pub" | "assert" | "use" => true,
        "regex" | "language" => is_definition || text.contains(';') && after_name.starts_with('('),
        "dfa" | "nfa" | "mealy" | "moore" | "grammar" | "lexer" | "pda" | "turing" => {
            is_definition
                || first.contains(['{', '>'])
                || lines.clone().take(1).any(|l| l.starts_with('{'))
        }
        _ => ["#[", "#![", "/*", "assert"].iter().any(|opening| first.starts_with(opening)),
    };
    is_item
        || (first.starts_with(char::is_alphabetic)
            && !first.starts_with("state")
            && [first].into_iter().chain(lines).take(3).any(is_code))
}

/// Where `part`, which is a slice of `text`, stands in it.
pub fn place_of(text: &str, part: &str) -> Place {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Place::new(start..start + part.len())
}
