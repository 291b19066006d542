//! The warnings of a grammar that has no deterministic parser.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::sort::sort_by_key;
use crate::theory::grammar::annotated::AnnotatedGrammar;
use crate::theory::grammar::lr::Explanation;

const MOST_WARNINGS: usize = 5;
const CONSEQUENCE: &str =
    "the grammar still parses, with Earley's slower parser; `#[allow(conflicts)]` accepts that";

/// `places` has that of each written rule, and `whole` that of the grammar.
pub fn warnings(grammar: &AnnotatedGrammar, places: &[Place], whole: Place) -> Vec<Diagnostic> {
    if let Err(over) = grammar.lr {
        let warning =
            Diagnostic::warning(format!("the grammar is too large for an LR parser: {over}"));
        return vec![warning.at(whole).with_help(CONSEQUENCE)];
    }
    let (mut explanations, count) = grammar.conflicts(MOST_WARNINGS);
    sort_by_key(&mut explanations, |conflict| conflict.rule.map(|rule| places[rule.index()]));
    let warning = |(index, Explanation { rule, summary, readings, hint }): (usize, Explanation)| {
        let mut message = format!("conflict: {summary}");
        for (ordinal, reading) in ["first: ", "second:"].into_iter().zip(readings) {
            message += &format!("\n  {ordinal} {reading}");
        }
        let mut help: Vec<String> = hint.into_iter().collect();
        help.extend((index == 0).then(|| CONSEQUENCE.to_owned()));
        if index + 1 == MOST_WARNINGS && count > MOST_WARNINGS {
            help.push(format!("{} more rules have conflicts", count - MOST_WARNINGS));
        }
        let warning =
            Diagnostic::warning(message).at(rule.map_or(whole, |rule| places[rule.index()]));
        if help.is_empty() { warning } else { warning.with_help(help.join("\nnote: ")) }
    };
    explanations.into_iter().enumerate().map(warning).collect()
}
