//! JFLAP's pushdown automata.

use super::graph::{self, Graph};
use super::structure::{self, Alphabet};
use super::xml::{self, Node};
use crate::formats::jflap::schema::{BOTTOM, EMPTY_STACK_ATTRIBUTE, Schema, has, spelt_out};
use crate::formats::labels::Labels;
use crate::formats::shared::label::LIST_HELP;
use crate::formats::shared::label::{self, is_epsilon};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::syntax::limits::reading_budget;
use crate::theory::finite::Domain;
use crate::theory::pushdown::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::theory::symbols::SymbolSet;

const MOST_WARNINGS: usize = 20;

pub fn read(
    root: Node<'_, '_>,
    schema: Schema,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Pushdown, Diagnostic> {
    let graph = Graph::read(root, schema, warnings)?;
    let mut machine = Pushdown::new(Domain::Char);
    machine.start = ControlId::new(graph.start);
    for state in &graph.states {
        let id = machine.add_state(&state.name);
        machine.states[id.index()].is_final = state.is_final;
    }
    let (mut stack, mut budget) = (Numbering::default(), reading_budget());
    let (input_field, bottom) = match schema {
        Schema::Classic => ("read", Some(BOTTOM.to_string())),
        Schema::Version8 => ("input", structure::value(root, "BOS_symbol").map(str::to_owned)),
    };
    let bottom = bottom.ok_or_else(|| {
        Diagnostic::error("the automaton has no bottom-of-stack symbol").at(xml::place(root))
    })?;
    machine.initial_stack = vec![StackId(stack.number(&bottom.as_str()))];
    warnings.extend(Alphabet::read(root, &["input_alph"]).name().map(spelt_out));
    let stack_alphabet = Alphabet::read(root, &["stack_alph"]);
    let splitter = stack_alphabet.splitter()?;
    for (from, state) in machine.state_ids().zip(&graph.states) {
        for &(to, node) in &state.transitions {
            let reads = strings(node, input_field, labels, warnings);
            let [pop, push] = ["pop", "push"].map(|field| {
                let text = strings(node, field, labels, warnings)[0];
                let symbols = match schema {
                    Schema::Classic => text.split_inclusive(|_| true).collect(),
                    Schema::Version8 => splitter.split(text, graph::place_of(node, field))?,
                };
                Ok::<Vec<_>, Diagnostic>(symbols.iter().map(|s| StackId(stack.number(s))).collect())
            });
            let (pop, push) = (pop?, push?);
            // Each item of a list has its own copy of the stack's strings.
            budget.spend((reads.len() - 1).saturating_mul(16 + pop.len() + push.len())).map_err(
                |over| {
                    Diagnostic::error(format!(
                        "with its lists written out, the machine is too large: {over}"
                    ))
                },
            )?;
            machine.moves.extend(reads.into_iter().map(|text| {
                let symbols = text.chars().filter(|&c| c != ' ' || schema == Schema::Classic);
                let read = symbols.map(|symbol| SymbolSet::single(symbol.into())).collect();
                Move { from, read, pop: pop.clone(), push: push.clone(), to: ControlId::new(to) }
            }));
        }
    }
    machine.stack_names = stack.values().iter().map(|&name| name.to_owned()).collect();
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
    let is_input = matches!(field, "read" | "input");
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
