//! The run of a Turing machine, step by step.

use crate::theory::finite::Domain;
use crate::theory::symbols::Symbol;
use crate::theory::turing::Turing;
use crate::theory::turing::run::{Run, Tape};
use crate::workbench::Working;
use crate::workbench::recogniser::{MOST_SYMBOLS, ellipsis, text};

/// Each is a copy of the tapes, so a long input gets fewer.
pub fn most_configurations(word: &[Symbol]) -> usize {
    (4_000_000 / (word.len() + 2_000)).max(1)
}

pub fn show_run(machine: &Turing, run: &Run, working: &mut Working) {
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

/// Where a run that does not accept halts.
pub fn explain(machine: &Turing, run: &Run) -> String {
    let under_head = |tape: &Tape| {
        let cell = usize::try_from(tape.head).ok().and_then(|at| tape.cells.get(at));
        Domain::Char.show(cell.copied().unwrap_or(machine.blank))
    };
    let read: Vec<String> = run.last.tapes.iter().map(under_head).collect();
    let (state, steps) = (&machine.state(run.last.state).name, run.steps);
    let read = read.join(", ");
    format!(
        "no run halts in an accepting state; the longest ends at step {steps}, in `{state}` on {read}"
    )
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
