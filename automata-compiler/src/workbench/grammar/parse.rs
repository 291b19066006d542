//! Running one input through a context-free grammar.

use super::trace;
use crate::support::budget::OverBudget;
use crate::theory::finite::Domain;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::earley::{Parser, Stuck};
use crate::theory::symbols::Symbol;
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

fn explain(stuck: &Stuck, word: &[Symbol], domain: &Domain) -> String {
    const MOST_RANGES: usize = 12;
    let range = |&(first, last): &(Symbol, Symbol)| match first == last {
        true => domain.show(first),
        false => format!("{}..={}", domain.show(first), domain.show(last)),
    };
    let ranges = stuck.expected.ranges();
    let mut expected: Vec<String> = ranges.iter().take(MOST_RANGES).map(range).collect();
    expected.extend((ranges.len() > MOST_RANGES).then(|| "another symbol".to_owned()));
    expected.extend(stuck.may_end.then(|| "the end".to_owned()));
    let expected = match &expected[..] {
        [] => return "the grammar derives no word".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    };
    let found =
        word.get(stuck.position).map_or("the end".to_owned(), |&symbol| domain.show(symbol));
    let position = offset(&word[..stuck.position], domain);
    format!("expected {expected} at position {position}, found {found}")
}
