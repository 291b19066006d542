//! What grammars, pushdown automata and Turing machines share in the workbench.

use super::finite::input;
use super::outcome::offset;
use super::{Error, Report, Run, RunOptions, Verdict};
use crate::plan::summary::Summary;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::{Domain, Trigger, notation};
use crate::theory::grammar::notation::bare;
use crate::theory::symbols::{Symbol, SymbolSet};

/// How much a trace shows of a stack, an input or either side of a head.
pub const MOST_SYMBOLS: usize = 60;

/// What one operation may spend: a second or two, and some hundreds of megabytes.
pub fn budget() -> Budget {
    Budget::new(200_000, 50_000_000)
}

/// The symbols of an input. A machine that reads bytes takes those of the text.
pub fn symbols(input: &str, separator: Option<&str>, domain: &Domain) -> Vec<Symbol> {
    let input = input.replace(separator.unwrap_or_default(), "");
    match domain {
        Domain::Byte => input::bytes(&input),
        _ => input.chars().map(Symbol::from).collect(),
    }
}

/// Gives a run that was cut short its verdict, and a bare rejection the `usual_reason`.
pub fn conclude(
    mut run: Run,
    search: Result<(), OverBudget>,
    options: &RunOptions,
    usual_reason: &str,
) -> Run {
    if let Err(cause) = search {
        run.verdict = Verdict::Undecided;
        run.reason = Some(format!("the search was given up: {cause}"));
    } else if run.verdict == Verdict::Rejected && options.explain {
        run.reason.get_or_insert_with(|| usual_reason.to_owned());
    }
    run
}

/// Rejects a word whose symbol `at` is not in the alphabet.
pub fn outside_alphabet(run: Run, word: &[Symbol], at: usize, domain: &Domain) -> Run {
    let (symbol, position) = (domain.show(word[at]), offset(&word[..at], domain));
    let reason = format!("{symbol} at position {position} is not in the alphabet");
    Run { verdict: Verdict::Rejected, reason: Some(reason), position: Some(position), ..run }
}

/// The last facts of a report: the plan, and why any others are missing.
pub fn finish_report(
    plan: Result<Summary, Diagnostic>,
    analysis: Result<(), OverBudget>,
    report: &mut Report,
) {
    let plan = plan.unwrap_or_else(|why| Summary { name: "none", reason: why.message });
    report.add("plan", plan.name).add("plan_reason", plan.reason);
    if let Err(cause) = analysis {
        report.add("undecided", format!("the analysis was given up: {cause}"));
    }
}

/// The error for a format that cannot hold a pushdown automaton or a Turing machine.
pub fn unfit_format() -> Error {
    Error::invalid("this format cannot hold the machine; a spec, JFLAP or a tuple can")
}

/// The symbols and ranges of a union.
pub fn items<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>, domain: &Domain) -> Vec<String> {
    let union = SymbolSet::from_ranges(sets.into_iter().flat_map(SymbolSet::ranges).copied());
    notation::trigger_items(&Trigger::Symbols(union), domain)
}

pub fn text(symbols: impl Iterator<Item = Symbol>, domain: &Domain) -> String {
    symbols.map(|symbol| bare(domain, symbol)).collect()
}

pub fn ellipsis(length: usize) -> &'static str {
    if length > MOST_SYMBOLS { "…" } else { "" }
}
