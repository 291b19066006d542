//! The grammars, pushdown automata and Turing machines of JFLAP 4 to 7.

mod graph;
mod labels;
mod pushdown;
mod turing;

use super::rules::Rules;
use crate::diagnostic::Diagnostic;
use crate::read::files::xml::{self, Node};
use crate::read::labels::Labels;
use crate::theory::beyond::Beyond;
use crate::theory::glyphs;
use crate::theory::grammar::Part;

/// JFLAP keeps these out of its files, and passes over attributes of `<structure>`.
pub const EMPTY_STACK_ATTRIBUTE: (&str, &str) = ("accept-by", "empty-stack");
pub const BOUNDED_ATTRIBUTE: (&str, &str) = ("tape", "bounded");
/// What the stack holds at first.
pub const BOTTOM: char = 'Z';
pub const BLANK: char = '□';

/// `None` for a type of file that is not one of these.
pub fn read(
    kind: &str,
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Beyond, Diagnostic>> {
    match kind {
        "grammar" => Some(grammar(root, warnings)),
        "pda" => Some(pushdown::read(root, labels, warnings).map(Beyond::Pushdown)),
        "turing" | "turingbb" => Some(turing::read(root, warnings).map(Beyond::Turing)),
        _ => None,
    }
}

fn has(root: Node<'_, '_>, (name, value): (&str, &str)) -> bool {
    root.attribute(name) == Some(value)
}

fn grammar(root: Node<'_, '_>, warnings: &mut Vec<Diagnostic>) -> Result<Beyond, Diagnostic> {
    let mut rules = Rules::new();
    for production in xml::children(root, "production") {
        let [left, right] = ["left", "right"].map(|side| {
            let (text, place) = (xml::text(production, side), graph::place_of(production, side));
            if text.contains([' ', '|']) && text.len() > 1 && warnings.is_empty() {
                let message = format!("JFLAP reads each space and `|` of `{text}` as a terminal");
                warnings.push(Diagnostic::warning(message).at(place));
            }
            let symbols = text.chars().filter(|_| !text.parse().is_ok_and(glyphs::is_epsilon));
            let part = |symbol: char| match symbol.is_uppercase() {
                true => rules.variable(&symbol.to_string(), place),
                false => rules.character(symbol),
            };
            symbols.map(part).collect::<Vec<Part>>()
        });
        rules.add(&left, vec![right], graph::place_of(production, "left"))?;
    }
    rules.finish(warnings)
}
