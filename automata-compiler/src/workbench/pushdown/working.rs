//! Runs and conversions of a pushdown automaton, step by step.

use crate::theory::grammar::Grammar;
use crate::theory::pushdown::run::Configuration;
use crate::theory::pushdown::{Acceptance, Move, MoveId, Pushdown};
use crate::theory::symbols::Symbol;
use crate::workbench::Working;
use crate::workbench::grammar::show_rules;
use crate::workbench::recogniser::{MOST_SYMBOLS, ellipsis, text};

/// The moves of one run.
pub struct Path {
    pub moves: Vec<MoveId>,
    pub accepts: bool,
}

pub fn show_run(machine: &Pushdown, word: &[Symbol], path: &Path, working: &mut Working) {
    let show = |now: &Configuration| {
        let unread = &word[now.position..];
        let input = text(unread.iter().copied().take(MOST_SYMBOLS), &machine.domain);
        let input =
            if unread.is_empty() { "ε".to_owned() } else { input + ellipsis(unread.len()) };
        let stack = machine.show_stack(now.stack.iter().rev().take(MOST_SYMBOLS));
        format!("({}, {input}, {stack}{})", machine.name(now.state), ellipsis(now.stack.len()))
    };
    working.heading(if path.accepts {
        "An accepting run"
    } else {
        "No run accepts; one that reads far"
    });
    let mut now = Configuration::initial(machine);
    let first = vec![format!("  {}", show(&now)), String::new()];
    let rows = path.moves.iter().map(|id| {
        let step = &machine.moves[id.index()];
        now.take(step);
        vec![format!("⊢ {}", show(&now)), machine.show_label(step)]
    });
    working.table(["(state, input, stack)", "move"], [first].into_iter().chain(rows));
}

/// Where the run that reads furthest ends.
pub fn explain(machine: &Pushdown, word: &[Symbol], path: &Path) -> String {
    let mut now = Configuration::initial(machine);
    path.moves.iter().for_each(|id| now.take(&machine.moves[id.index()]));
    let state = machine.name(now.state);
    let stack =
        machine.show_stack(now.stack.iter().rev().take(MOST_SYMBOLS)) + ellipsis(now.stack.len());
    let end = match word.get(now.position) {
        Some(_) => format!("stops after {} of its {} symbols", now.position, word.len()),
        None => "ends".to_owned(),
    };
    format!(
        "no run accepts the input; one that reads far {end}, in `{state}` with the stack {stack}"
    )
}

/// How `grammar` was made from an automaton.
pub fn show_triples(grammar: &Grammar, working: &mut Working) {
    working.heading("Make a variable of each way to take a symbol off the stack");
    working.text("[p,X,q] derives what is read from state p to state q while X is taken off");
    working.text("A move from p to r on (a, X → YZ) gives [p,X,q] → a [r,Y,s] [s,Z,q]");
    working.text("A new bottom $, if one is needed, goes only once the automaton accepts");
    show_rules(grammar, working);
}

pub fn of_grammar(grammar: &Grammar, working: &mut Working) -> Pushdown {
    let machine = Pushdown::from_grammar(grammar);
    working.heading("Keep on the stack what a leftmost derivation has yet to read");
    working.text("A rule replaces its variable on top, and reading a terminal pops it");
    list_moves(&machine, working);
    machine
}

/// `grammar` is in Greibach normal form.
pub fn of_greibach(grammar: &Grammar, working: &mut Working) -> Pushdown {
    let machine = Pushdown::from_greibach(grammar);
    working.heading("Make a move of each rule, and accept by empty stack");
    working.text("A → a B C reads a, and replaces A on top of the stack with B C");
    list_moves(&machine, working);
    machine
}

pub fn accepting_by(given: &Pushdown, acceptance: Acceptance, working: &mut Working) -> Pushdown {
    let machine = given.accepting_by(acceptance);
    working.heading("Put a new bottom below the stack");
    working.text(match acceptance {
        Acceptance::FinalState => "Where it shows, the old stack is empty: move to a final state",
        Acceptance::EmptyStack => "Only a new state, which each final state leads to, can pop it",
    });
    list_moves(&machine, working);
    machine
}

fn list_moves(machine: &Pushdown, working: &mut Working) {
    let row = |step: &Move| {
        vec![
            machine.name(step.from).to_owned(),
            machine.show_label(step),
            machine.name(step.to).to_owned(),
        ]
    };
    working.table(["from", "read, pop → push", "to"], machine.moves.iter().map(row));
}
