//! Running one input through a context-free grammar.

use super::trace;
use crate::support::budget::OverBudget;
use crate::theory::finite::Domain;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::earley::{Parser, Stuck};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::workbench::outcome::offset;
use crate::workbench::recogniser::budget;
use crate::workbench::{Run, RunOptions, Verdict};

pub fn run(
    grammar: &Grammar,
    word: &[Symbol],
    options: &RunOptions,
    run: &mut Run,
) -> Result<(), OverBudget> {
    let stuck = Parser::new(grammar).parse(word, &mut budget())?.stuck;
    run.position = stuck.as_ref().map(|stuck| offset(&word[..stuck.position], &grammar.domain));
    run.reason = stuck.map(|stuck| explain(&stuck, word, &grammar.domain));
    if run.reason.is_none() {
        run.verdict = Verdict::Accepted;
        match options.trace.then(|| tree(grammar, word)) {
            Some(Ok(Ok(tree))) => {
                trace::derivation(grammar, &tree, options.derivation, &mut run.trace)
            }
            Some(_) => run.trace.heading("The parse tree is too large to show"),
            None => {}
        }
    }
    if options.cyk {
        trace::cyk(grammar, word, &mut run.trace);
    }
    Ok(())
}

/// The tree of a word, or why it has none.
pub fn tree(grammar: &Grammar, word: &[Symbol]) -> Result<Result<Tree, String>, OverBudget> {
    let parser = Parser::new(grammar);
    let mut chart = parser.parse(word, &mut budget())?;
    Ok(match &chart.stuck {
        Some(stuck) => Err(explain(stuck, word, &grammar.domain)),
        None => Ok(Tree::new(grammar, &chart.derivation(&mut budget())?, word)),
    })
}

/// Such as `'a'` and `'0'..='9'`.
pub fn ranges(symbols: &SymbolSet, domain: &Domain) -> Vec<String> {
    const MOST_RANGES: usize = 12;
    let range = |&(first, last): &(Symbol, Symbol)| match first == last {
        true => domain.show(first),
        false => format!("{}..={}", domain.show(first), domain.show(last)),
    };
    let mut shown: Vec<String> = symbols.ranges().iter().take(MOST_RANGES).map(range).collect();
    shown.extend((symbols.ranges().len() > MOST_RANGES).then(|| "another symbol".to_owned()));
    shown
}

/// Such as `a, b or the end`; `None` for nothing.
pub fn listed(mut expected: Vec<String>, may_end: bool) -> Option<String> {
    expected.extend(may_end.then(|| "the end".to_owned()));
    let last = expected.pop()?;
    Some(if expected.is_empty() { last } else { format!("{} or {last}", expected.join(", ")) })
}

fn explain(stuck: &Stuck, word: &[Symbol], domain: &Domain) -> String {
    let Some(expected) = listed(ranges(&stuck.expected, domain), stuck.may_end) else {
        return "the grammar derives no word".to_owned();
    };
    let found =
        word.get(stuck.position).map_or("the end".to_owned(), |&symbol| domain.show(symbol));
    let position = offset(&word[..stuck.position], domain);
    format!("expected {expected} at position {position}, found {found}")
}
