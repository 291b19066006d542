//! The grammars, pushdown automata and Turing machines of JFLAP 4 to 7.

mod graph;
mod labels;
mod turing;

use super::rules::Rules;
use crate::diagnostic::Diagnostic;
use crate::read::files::label::is_epsilon;
use crate::read::files::xml::{self, Node};
use crate::theory::beyond::Beyond;
use crate::theory::grammar::Part;
use crate::theory::hash::Numbering;
use crate::theory::machine::Domain;
use crate::theory::pushdown::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::theory::symbols::SymbolSet;
use graph::Graph;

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
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Beyond, Diagnostic>> {
    match kind {
        "grammar" => Some(grammar(root, warnings)),
        "pda" => Some(pushdown(root, warnings).map(Beyond::Pushdown)),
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
            let symbols = text.chars().filter(|_| !matches!(text, "λ" | "ε"));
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

fn pushdown(root: Node<'_, '_>, warnings: &mut Vec<Diagnostic>) -> Result<Pushdown, Diagnostic> {
    let graph = Graph::read(root, warnings)?;
    let mut machine = Pushdown::new(Domain::Char);
    machine.start = ControlId::new(graph.start);
    for state in &graph.states {
        let id = machine.add_state(&state.name);
        machine.states[id.index()].is_final = state.is_final;
    }
    let mut stack = Numbering::default();
    machine.initial_stack = vec![StackId(stack.number(&BOTTOM))];
    for (from, state) in machine.state_ids().zip(&graph.states) {
        for &(to, node) in &state.transitions {
            let [read, pop, push] =
                ["read", "pop", "push"].map(|part| literal(node, part, warnings));
            let [pop, push] =
                [pop, push].map(|text| text.chars().map(|c| StackId(stack.number(&c))).collect());
            let read = read.chars().map(|symbol| SymbolSet::single(symbol.into())).collect();
            machine.moves.push(Move { from, read, pop, push, to: ControlId::new(to) });
        }
    }
    machine.stack_names = stack.values().iter().map(char::to_string).collect();
    if has(root, EMPTY_STACK_ATTRIBUTE) {
        machine.acceptance = Acceptance::EmptyStack;
    }
    Ok(machine)
}

/// A string of symbols, with a warning where its author plainly meant something else.
fn literal<'a>(transition: Node<'a, '_>, part: &str, warnings: &mut Vec<Diagnostic>) -> &'a str {
    const MOST_WARNINGS: usize = 20;
    let text = xml::text(transition, part);
    let is_list = text.len() > 2 && text.split(',').all(|item| item.trim().chars().count() == 1);
    let (looks, help) = match text {
        _ if warnings.len() >= MOST_WARNINGS || text.is_empty() => return text,
        _ if is_epsilon(text) => ("ε", "leave the field empty"),
        _ if is_list && text.contains(',') => ("a list", "give each symbol a transition"),
        _ => return text,
    };
    let message = format!("`{text}` looks like {looks}, but JFLAP reads it as plain text");
    warnings
        .push(Diagnostic::warning(message).at(graph::place_of(transition, part)).with_help(help));
    text
}
