//! Runs and derivations, step by step.

use super::budget;
use crate::theory::finite::Domain;
use crate::theory::grammar::analysis::cyk::Cyk;
use crate::theory::grammar::analysis::tree::{Derivation, Tree};
use crate::theory::grammar::{Grammar, notation};
use crate::theory::pushdown::run::Configuration;
use crate::theory::pushdown::{MoveId, Pushdown};
use crate::theory::symbols::Symbol;
use crate::theory::turing::Turing;
use crate::theory::turing::run::{Run, Tape};
use crate::workbench::Working;

/// Of a stack, an input or either side of a head.
const MOST_SYMBOLS: usize = 60;
const TOO_LARGE: &str = "(too large to show)";

pub fn forms(
    title: &str,
    grammar: &Grammar,
    steps: impl Iterator<Item = (String, String)>,
    working: &mut Working,
) {
    working.heading(title);
    let start = vec![format!("  {}", grammar.name(grammar.start)), String::new()];
    let rows = steps.map(|(form, rule)| vec![format!("⇒ {form}"), rule]);
    working.table(["form", "rule"], [start].into_iter().chain(rows));
}

pub fn derivation(grammar: &Grammar, tree: &Tree, order: Derivation, working: &mut Working) {
    let title =
        if order == Derivation::Leftmost { "Leftmost derivation" } else { "Rightmost derivation" };
    match tree.forms(order, &mut budget()) {
        Ok(steps) => forms(
            title,
            grammar,
            steps.into_iter().map(|(form, node)| (form, tree.step(node))),
            working,
        ),
        Err(_) => working.heading(format!("{title} {TOO_LARGE}")),
    }
    working.heading("Parse tree");
    working.text(tree.outline(&mut budget()).unwrap_or_else(|_| TOO_LARGE.to_owned()));
}

pub fn cyk(grammar: &Grammar, word: &[Symbol], working: &mut Working) {
    let budget = &mut budget();
    let filled = grammar
        .to_chomsky(budget)
        .and_then(|normal| Ok((Cyk::new(&normal, word, budget)?, normal)));
    let Ok((table, normal)) = filled else {
        return working.heading(format!("CYK table {TOO_LARGE}"));
    };
    working.heading("Chomsky normal form");
    super::convert::list(&normal, working);
    working.heading("CYK table: the variables that derive so many symbols from each one on");
    let header = word.iter().map(|&symbol| notation::bare(&grammar.domain, symbol));
    let rows = (1_usize..).zip(&table.rows).map(|(length, row)| {
        let cells = row.iter().map(|cell| match cell.is_empty() {
            true => "∅".to_owned(),
            false => format!(
                "{{{}}}",
                cell.iter().map(|&v| normal.name(v)).collect::<Vec<_>>().join(", ")
            ),
        });
        [length.to_string()].into_iter().chain(cells).collect()
    });
    working.table(["length".to_owned()].into_iter().chain(header), rows);
    let verb = if table.accepts { "derives" } else { "does not derive" };
    working.text(format!("{} {verb} the whole input", normal.name(normal.start)));
}

fn text(symbols: impl Iterator<Item = Symbol>, domain: &Domain) -> String {
    symbols.map(|symbol| notation::bare(domain, symbol)).collect()
}

fn ellipsis(length: usize) -> &'static str {
    if length > MOST_SYMBOLS { "…" } else { "" }
}

pub fn pushdown(
    machine: &Pushdown,
    word: &[Symbol],
    moves: &[MoveId],
    accepts: bool,
    working: &mut Working,
) {
    let show = |now: &Configuration| {
        let unread = &word[now.position..];
        let input = text(unread.iter().copied().take(MOST_SYMBOLS), &machine.domain);
        let input =
            if unread.is_empty() { "ε".to_owned() } else { input + ellipsis(unread.len()) };
        let stack = machine.show_stack(now.stack.iter().rev().take(MOST_SYMBOLS));
        format!("({}, {input}, {stack}{})", machine.name(now.state), ellipsis(now.stack.len()))
    };
    working.heading(if accepts {
        "An accepting run"
    } else {
        "No run accepts; one that reads far"
    });
    let mut now = Configuration::initial(machine);
    let first = vec![format!("  {}", show(&now)), String::new()];
    let rows = moves.iter().map(|id| {
        let step = &machine.moves[id.index()];
        now.take(step);
        vec![format!("⊢ {}", show(&now)), machine.show_label(step)]
    });
    working.table(["(state, input, stack)", "move"], [first].into_iter().chain(rows));
}

/// Each is a copy of the tapes, so a long input gets fewer.
pub fn most_configurations(word: &[Symbol]) -> usize {
    (4_000_000 / (word.len() + 2_000)).max(1)
}

pub fn turing(machine: &Turing, run: &Run, working: &mut Working) {
    let tapes = (1..=machine.tapes)
        .map(|n| if machine.tapes == 1 { "tape".into() } else { format!("tape {n}") });
    let skipped = run.steps.checked_sub(run.trace.len() as u64);
    let rows =
        (0..).zip(&run.trace).chain(skipped.map(|_| (run.steps, &run.last))).map(|(step, now)| {
            let tapes = now.tapes.iter().map(|tape| around_head(tape, machine.blank));
            [step.to_string(), machine.state(now.state).name.clone()]
                .into_iter()
                .chain(tapes)
                .collect()
        });
    working.table(["step".to_owned(), "state".to_owned()].into_iter().chain(tapes), rows);
    if let Some(skipped @ 1..) = skipped {
        working.text(format!("({skipped} steps before the last are not shown)"));
    }
}

/// Such as `ab[c]d`.
fn around_head(tape: &Tape, blank: Symbol) -> String {
    let cell = |at: isize| {
        usize::try_from(at).ok().and_then(|at| tape.cells.get(at)).map_or(blank, |&c| c)
    };
    let (head, reach, length) = (tape.head, MOST_SYMBOLS as isize, tape.cells.len() as isize);
    let ranges =
        [(head - reach).max(0)..head, head..head + 1, head + 1..(head + 1 + reach).min(length)];
    let [before, under, after] = ranges.map(|range| text(range.map(cell), &Domain::Char));
    let [left, right] = [head, length - head - 1].map(|count| ellipsis(count.max(0) as usize));
    format!("{left}{before}[{under}]{after}{right}")
}
