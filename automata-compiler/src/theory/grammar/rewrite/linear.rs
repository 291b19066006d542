//! From a finite acceptor to a linear grammar with a variable for each state.

use crate::support::ids::NfaStateId;
use crate::theory::finite::{FiniteMachine, Trigger};
use crate::theory::grammar::{Grammar, Part, Role, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// `A → a B`: a variable derives what leads from its state to acceptance.
    Right,
    /// `B → A a`: a variable derives what leads from a start to its state.
    Left,
}

/// The machine reads characters or bytes. Variable `i` stands for state `i`.
pub fn linear_grammar(machine: &FiniteMachine, linearity: Linearity) -> Grammar {
    let mut grammar = Grammar::new(machine.input.clone());
    for state in &machine.states {
        grammar.fresh(&variable_name(&state.name), Role::Named);
    }
    let variable = |state: NfaStateId| VariableId(state.0);
    for state in machine.state_ids() {
        for transition in &machine.state(state).transitions {
            let read = match &transition.trigger {
                Trigger::Symbols(symbols) if symbols.is_empty() => continue,
                Trigger::Symbols(symbols) => Some(grammar.terminal(symbols)),
                _ => None,
            };
            let (from, to) = (variable(state), variable(transition.target));
            let (left, right) = match linearity {
                Linearity::Right => (from, [read, Some(Part::Variable(to))]),
                Linearity::Left => (to, [Some(Part::Variable(from)), read]),
            };
            grammar.add_rule(left, right.into_iter().flatten().collect());
        }
    }
    let accepting: Vec<_> = machine.state_ids().filter(|&s| machine.state(s).accepts).collect();
    let (roots, ends) = match linearity {
        Linearity::Right => (&machine.starts, &accepting),
        Linearity::Left => (&accepting, &machine.starts),
    };
    for &end in ends {
        grammar.add_rule(variable(end), Vec::new());
    }
    if let [root] = roots[..] {
        grammar.start = variable(root);
    } else {
        grammar.start = grammar.fresh("S", Role::Named);
        for &root in roots {
            grammar.add_rule(grammar.start, vec![Part::Variable(variable(root))]);
        }
    }
    grammar.trimmed()
}

/// `q0` becomes `Q0`, and `3` becomes `Q3`.
fn variable_name(state: &str) -> String {
    let mut rest = state.chars();
    match rest.next() {
        Some(first) if first.is_alphabetic() => first.to_uppercase().chain(rest).collect(),
        _ => format!("Q{state}"),
    }
}
