//! JFLAP's grammars.

use super::graph::place_of;
use super::structure::{self, Alphabet};
use super::xml::{self, Node};
use crate::formats::jflap::schema::spelt_out;
use crate::formats::shared::rules::Rules;
use crate::support::diagnostic::Diagnostic;
use crate::theory::glyphs;
use crate::theory::grammar::{AnyGrammar, Part};

/// Each character is a symbol, and the upper-case ones are variables.
pub fn classic(
    root: Node<'_, '_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<AnyGrammar, Diagnostic> {
    let mut rules = Rules::new();
    for production in xml::children(root, "production") {
        let [left, right] = ["left", "right"].map(|side| {
            let (text, place) = (xml::text(production, side), place_of(production, side));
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
        rules.add(&left, vec![right], place_of(production, "left"))?;
    }
    rules.finish(warnings)
}

/// The file declares its variables, its terminals and its start.
pub fn version8(
    root: Node<'_, '_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<AnyGrammar, Diagnostic> {
    let variables = Alphabet::read(root, &["variable_alph"]);
    let terminals = Alphabet::read(root, &["terminal_alph"]);
    let symbols = Alphabet::read(root, &["variable_alph", "terminal_alph"]);
    let (splitter, long_terminal) = (symbols.splitter()?, terminals.name());
    warnings.extend(long_terminal.map(spelt_out));
    let mut rules = Rules::new();
    for production in start_first(root)? {
        let [left, right] = ["lhs", "rhs"].map(|side| {
            let place = place_of(production, side);
            let mut parts = Vec::new();
            for symbol in splitter.split(xml::text(production, side), place)? {
                let fault = |cause| Err(Diagnostic::error(format!("`{symbol}` {cause}")).at(place));
                match (variables.contains(symbol), terminals.contains(symbol)) {
                    (true, true) => return fault("is both a variable and a terminal"),
                    (false, false) => return fault("is neither a variable nor a terminal"),
                    (true, false) => parts.push(rules.variable(symbol, place)),
                    // Once spelt out, it could match a piece of another terminal.
                    _ if side == "lhs" && long_terminal.is_some() => {
                        return fault("cannot be on a left side, since a terminal is a name");
                    }
                    _ => parts.extend(symbol.chars().map(|character| rules.character(character))),
                }
            }
            Ok(parts)
        });
        rules.add(&left?, vec![right?], place_of(production, "lhs"))?;
    }
    rules.finish(warnings)
}

/// The productions, led by those of the start. JFLAP 8 saves them in alphabetical order.
fn start_first<'a, 'i>(root: Node<'a, 'i>) -> Result<Vec<Node<'a, 'i>>, Diagnostic> {
    let fault = |message: String| Diagnostic::error(message).at(xml::place(root));
    let start = structure::value(root, "start_var")
        .ok_or_else(|| fault("the grammar has no start variable".into()))?;
    let (first, others): (Vec<_>, Vec<_>) =
        structure::part(root, "production_set").partition(|&rule| xml::text(rule, "lhs") == start);
    if first.is_empty() {
        return Err(fault(format!("the start variable `{start}` has no rule")));
    }
    Ok([first, others].concat())
}
