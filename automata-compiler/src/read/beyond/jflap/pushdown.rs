//! JFLAP's pushdown automata.

use super::graph::{self, Graph};
use super::{BOTTOM, EMPTY_STACK_ATTRIBUTE, has};
use crate::diagnostic::Diagnostic;
use crate::read::beyond::reading_budget;
use crate::read::files::LIST_HELP;
use crate::read::files::label::{self, is_epsilon};
use crate::read::files::xml::{self, Node};
use crate::read::labels::Labels;
use crate::theory::hash::Numbering;
use crate::theory::machine::Domain;
use crate::theory::pushdown::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::theory::symbols::SymbolSet;

const MOST_WARNINGS: usize = 20;

pub fn read(
    root: Node<'_, '_>,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Pushdown, Diagnostic> {
    let graph = Graph::read(root, warnings)?;
    let mut machine = Pushdown::new(Domain::Char);
    machine.start = ControlId::new(graph.start);
    for state in &graph.states {
        let id = machine.add_state(&state.name);
        machine.states[id.index()].is_final = state.is_final;
    }
    let (mut stack, mut budget) = (Numbering::default(), reading_budget());
    machine.initial_stack = vec![StackId(stack.number(&BOTTOM))];
    for (from, state) in machine.state_ids().zip(&graph.states) {
        for &(to, node) in &state.transitions {
            let [reads, pop, push] =
                ["read", "pop", "push"].map(|field| strings(node, field, labels, warnings));
            let [pop, push]: [Vec<StackId>; 2] = [pop, push]
                .map(|texts| texts[0].chars().map(|c| StackId(stack.number(&c))).collect());
            // Each item of a list has its own copy of the stack's strings.
            budget.spend((reads.len() - 1).saturating_mul(16 + pop.len() + push.len())).map_err(
                |over| {
                    Diagnostic::error(format!(
                        "with its lists written out, the machine is too large: {over}"
                    ))
                },
            )?;
            machine.moves.extend(reads.into_iter().map(|text| {
                let read = text.chars().map(|symbol| SymbolSet::single(symbol.into())).collect();
                Move { from, read, pop: pop.clone(), push: push.clone(), to: ControlId::new(to) }
            }));
        }
    }
    machine.stack_names = stack.values().iter().map(char::to_string).collect();
    if has(root, EMPTY_STACK_ATTRIBUTE) {
        machine.acceptance = Acceptance::EmptyStack;
    }
    Ok(machine)
}

/// The strings of symbols that a field offers: one, unless it is a list of inputs. Warns where its
/// author plainly meant something else.
fn strings<'a>(
    transition: Node<'a, '_>,
    field: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<&'a str> {
    let text = xml::text(transition, field);
    let string = |text| if labels != Labels::Literal && is_epsilon(text) { "" } else { text };
    let is_input = field == "read";
    let (looks, help) = match label::list(text) {
        Some(items) if is_input && labels == Labels::Lists => {
            return items.into_iter().map(string).collect();
        }
        Some(_) if is_input => ("a list", LIST_HELP),
        // On the stack, `A,Z` may be either symbol or both.
        Some(_) => ("a list", "write a string as `AZ`, and give each choice a transition"),
        None if is_epsilon(string(text)) => {
            ("ε", "leave the field empty, or read the file with `--labels lists`")
        }
        None if is_input && labels == Labels::Names && string(text).chars().count() > 1 => {
            ("a name", "a pushdown automaton reads characters, even with `--labels names`")
        }
        None => return vec![string(text)],
    };
    if warnings.len() < MOST_WARNINGS {
        let message = format!("`{text}` looks like {looks}, but JFLAP reads it as plain text");
        let place = graph::place_of(transition, field);
        warnings.push(Diagnostic::warning(message).at(place).with_help(help));
    }
    vec![text]
}
