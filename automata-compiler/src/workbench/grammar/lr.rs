//! The LR class of a grammar, and its item sets and table as a student would show them.

use crate::support::budget::OverBudget;
use crate::support::ids::{ClassId, StateId};
use crate::theory::grammar::lr::{Explanation, Lr, Move};
use crate::workbench::{Report, Working};

/// `conflict` is the first that the table has.
pub fn facts(lr: &Result<Lr, OverBudget>, conflict: Option<Explanation>, report: &mut Report) {
    let built = lr.as_ref().ok();
    report.add("lr", built.and_then(Lr::class));
    report.add("lr_states", built.map(|lr| lr.table.states().count()));
    let given_up = lr.as_ref().err().map(|over| format!("the LR(1) test was given up: {over}"));
    let conflict =
        conflict.map(|Explanation { summary, readings, .. }| match readings.is_empty() {
            true => summary,
            false => format!("{summary}: {}", readings.join(" or ")),
        });
    report.add("lr_conflict", conflict.or(given_up));
}

pub fn steps(lr: &Lr, working: &mut Working) {
    let grammar = &lr.items.flat.grammar;
    // The root is the last rule, and books make it the first.
    let root = lr.items.flat.root();
    working.heading("Rules");
    let rules = [root].into_iter().chain(grammar.rule_ids().filter(|&rule| rule != root));
    let rows = rules
        .enumerate()
        .map(|(number, rule)| vec![number.to_string(), grammar.show_rule(grammar.rule(rule))]);
    working.table(["number", "rule"], rows);
    working.heading("Item sets");
    working.table(
        ["state", "item", "lookaheads"],
        lr.table.states().flat_map(|state| item_rows(lr, state)),
    );

    working.heading("Table: sN shifts, rN reduces, and a variable's column has the next state");
    let alphabet = &lr.items.classes.alphabet;
    let is_used =
        |class: &ClassId| lr.table.states().any(|state| lr.table.cell(state, *class).is_some());
    let lookaheads: Vec<ClassId> =
        alphabet.classes().chain([lr.items.end()]).filter(is_used).collect();
    let alternatives = grammar.alternatives();
    let variables =
        grammar.variables().filter(|&v| v != grammar.start && !alternatives[v.index()].is_empty());
    let variables: Vec<_> = variables.collect();
    let header = lookaheads.iter().map(|&class| lr.show_lookahead(class));
    let header = header.chain(variables.iter().map(|&variable| grammar.name(variable).to_owned()));
    let rows = lr.table.states().map(|state| {
        let actions = lookaheads.iter().map(|&class| cell(lr, state, class));
        let targets =
            variables.iter().map(|&variable| lr.table.target(state, lr.items.column(variable)));
        let targets =
            targets.map(|target| target.map(|target| target.0.to_string()).unwrap_or_default());
        [state.0.to_string()].into_iter().chain(actions).chain(targets).collect()
    });
    working.table(["state".to_owned()].into_iter().chain(header), rows);
    if !lr.is_deterministic() {
        working.text("A cell with / is a conflict");
    }
    if lr.uses_precedence() {
        working.text("A move in brackets is overruled by precedence");
    }
}

fn item_rows(lr: &Lr, state: StateId) -> Vec<Vec<String>> {
    let items = lr.table.flow.items(&lr.items, &lr.table.automaton, state);
    let row = |(index, (node, item)): (usize, (usize, _))| {
        let lookaheads =
            lr.table.flow.lookaheads[node].members().into_iter().map(|c| lr.show_lookahead(c));
        let number = if index == 0 { state.0.to_string() } else { String::new() };
        vec![number, lr.items.show(item), lookaheads.collect::<Vec<_>>().join(" ")]
    };
    items.into_iter().enumerate().map(row).collect()
}

fn cell(lr: &Lr, state: StateId, lookahead: ClassId) -> String {
    let Some(cell) = lr.table.cell(state, lookahead) else { return String::new() };
    let show = |choice: &Move| match *choice {
        Move::Shift(target) => format!("s{}", target.0),
        Move::Reduce(rule) if rule == lr.items.flat.root() => "accept".to_owned(),
        Move::Reduce(rule) => format!("r{}", rule.0 + 1),
    };
    let moves = cell.moves.iter().map(show).collect::<Vec<_>>().join("/");
    cell.overruled.iter().fold(moves, |text, choice| format!("{text}({})", show(choice)))
}
