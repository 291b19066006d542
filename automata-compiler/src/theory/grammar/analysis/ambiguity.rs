//! A search for a word with two parse trees. Ambiguity cannot be decided, so it may find none.

use super::words::Words;
use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::earley::{Parser, Preorder};
use crate::theory::grammar::{Grammar, Word, notation};
use crate::theory::symbols::SymbolSet;

pub enum Ambiguity {
    /// A shortest such word, up to symbols that the grammar cannot tell apart.
    Found(Word, [Preorder; 2]),
    /// No word shorter than this has two trees.
    NoneShorterThan(usize),
}

pub fn search(grammar: &Grammar, max_length: usize, budget: &mut Budget) -> Ambiguity {
    let mut length = 0;
    match search_from(grammar, &mut length, max_length, budget) {
        Ok(Some(found)) => found,
        Ok(None) => Ambiguity::NoneShorterThan(max_length.saturating_add(1)),
        Err(_) => Ambiguity::NoneShorterThan(length),
    }
}

fn search_from(
    grammar: &Grammar,
    length: &mut usize,
    max_length: usize,
    budget: &mut Budget,
) -> Result<Option<Ambiguity>, OverBudget> {
    let alphabet = grammar.classes(budget)?.alphabet;
    let samples = alphabet.classes().map(|class| notation::sample(alphabet.members(class)));
    let samples = SymbolSet::from_ranges(samples.map(|symbol| (symbol, symbol)));
    let mut words = Words::new(grammar, samples, usize::MAX, budget)?;
    let parser = Parser::new(grammar);
    while *length <= max_length
        && let Some(words) = words.next_length(budget)?
    {
        for word in words {
            let mut chart = parser.parse(&word, budget)?;
            if let Some(other) = chart.other_derivation(budget)? {
                return Ok(Some(Ambiguity::Found(word, [chart.derivation(budget)?, other])));
            }
        }
        *length += 1;
    }
    Ok(None)
}
