//! One language from two, or the star of one: as a finite machine if it can be, else as a grammar.

use std::sync::Arc;

use super::convert::{to_finite, to_grammar};
use super::grammar::{ContextFree, show_rules};
use super::kind::MachineKind;
use super::{Error, Format, Operation, Working};
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::{Grammar, Part, Role};

type Made = Result<Arc<dyn MachineKind>, Error>;

pub fn combine(
    [first, second]: [&dyn MachineKind; 2],
    operation: Operation,
    working: &mut Working,
) -> Made {
    let needs_states = matches!(operation, Operation::Intersection | Operation::Difference);
    if needs_states || (first.as_finite().is_some() && second.as_finite().is_some()) {
        if !is_regular(first) || !is_regular(second) {
            let message = "an intersection or a difference is made only of finite machines";
            let help = "that of two context-free languages need not be context-free";
            return Err(Diagnostic::error(message).with_help(help).into());
        }
        let (first, second) = (to_finite(first, working)?, to_finite(second, working)?);
        return Ok(Arc::new(first.combine(operation, &second, working)?));
    }
    let grammars = [to_grammar(first, working)?, to_grammar(second, working)?];
    if grammars[0].domain != grammars[1].domain {
        return Err(Error::invalid("one machine reads characters, and the other bytes"));
    }
    let mut whole = Grammar::new(grammars[0].domain.clone());
    let start = whole.fresh("S", Role::Named);
    let starts = grammars.map(|grammar| embed(&mut whole, &grammar));
    match operation {
        Operation::Union => starts.into_iter().for_each(|own| whole.add_rule(start, vec![own])),
        _ => whole.add_rule(start, starts.to_vec()),
    }
    Ok(with_new_start(whole, first.grammar_format(), working))
}

pub fn star(machine: &dyn MachineKind, working: &mut Working) -> Made {
    if let Some(automaton) = machine.as_finite() {
        return Ok(Arc::new(automaton.star(working)?));
    }
    let grammar = to_grammar(machine, working)?;
    let mut whole = Grammar::new(grammar.domain.clone());
    let start = whole.fresh("S", Role::Named);
    let own = embed(&mut whole, &grammar);
    whole.add_rule(start, vec![own, Part::Variable(start)]);
    whole.add_rule(start, Vec::new());
    Ok(with_new_start(whole, machine.grammar_format(), working))
}

pub fn show_pairs(
    [first, second]: [&dyn MachineKind; 2],
    working: &mut Working,
) -> Result<(), Error> {
    if !is_regular(first) || !is_regular(second) {
        return Err(Error::invalid("only finite machines have a table of pairs"));
    }
    let (first, second) = (to_finite(first, working)?, to_finite(second, working)?);
    first.show_pairs(&second, working)
}

/// Whether its form shows it to be.
fn is_regular(machine: &dyn MachineKind) -> bool {
    to_finite(machine, &mut Working::default()).is_ok()
}

/// Adds the rules of `part` with variables of their own, and gives its start.
fn embed(whole: &mut Grammar, part: &Grammar) -> Part {
    let variables: Vec<_> =
        part.variables().map(|v| whole.fresh(part.name(v), part.role(v))).collect();
    for rule in &part.rules {
        let right = rule.right.iter().map(|&own| match own {
            Part::Variable(variable) => Part::Variable(variables[variable.index()]),
            Part::Terminal(terminal) => whole.terminal(part.symbols(terminal)),
        });
        let right = right.collect();
        whole.add_rule(variables[rule.left.index()], right);
    }
    Part::Variable(variables[part.start.index()])
}

fn with_new_start(grammar: Grammar, format: Format, working: &mut Working) -> Arc<dyn MachineKind> {
    working.heading("Keep the variables apart, and add a new start");
    show_rules(&grammar, working);
    Arc::new(ContextFree::new(grammar, format))
}
