//! The words of a language: shortest first, and those of one length in order of their symbols.

use super::Language;
use super::properties::distances_to_accept;
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::StateId;
use crate::theory::symbols::Symbol;

/// Searches depth first to ever greater lengths, and enters only prefixes of words that fit.
pub fn first_words(
    language: &Language,
    limit: usize,
    max_length: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Symbol>>, OverBudget> {
    let to_accept = distances_to_accept(&language.dfa);
    let mut next_length = to_accept[language.dfa.start().index()].map(|length| length as usize);
    let mut search = Search { language, to_accept, words: Vec::new(), limit, budget };
    while let Some(length) = next_length.filter(|&n| n <= max_length && search.words.len() < limit)
    {
        next_length = search.add_words_of(length)?;
    }
    Ok(search.words)
}

struct Search<'a> {
    language: &'a Language,
    to_accept: Vec<Option<u32>>,
    words: Vec<Vec<Symbol>>,
    limit: usize,
    budget: &'a mut Budget,
}

impl Search<'_> {
    /// Returns the next length that has a word.
    fn add_words_of(&mut self, length: usize) -> Result<Option<usize>, OverBudget> {
        let Language { dfa, alphabet, .. } = self.language;
        let mut next_length = usize::MAX;
        // The state after each prefix, and the least symbol that has not been tried from it.
        let mut path: Vec<(StateId, Symbol)> = vec![(dfa.start(), 0)];
        while let Some(&(state, least)) = path.last().filter(|_| self.words.len() < self.limit) {
            let depth = path.len() - 1;
            if least == 0 && depth == length {
                self.budget.spend(8 + length)?;
                self.words.push(path[..depth].iter().map(|&(_, after)| after - 1).collect());
            }
            let runs = &alphabet.runs()[alphabet.runs().partition_point(|run| run.last < least)..];
            let mut tried = 0;
            let step = runs.iter().find_map(|run| {
                tried += 1;
                let target = dfa.edge(state, run.class)?.target;
                let shortest = depth + 1 + self.to_accept[target.index()]? as usize;
                if shortest > length {
                    next_length = next_length.min(shortest);
                }
                (shortest <= length).then_some((run.first.max(least), target))
            });
            self.budget.spend(1 + tried / 8)?;
            match step {
                Some((symbol, target)) => {
                    path[depth].1 = symbol + 1;
                    path.push((target, 0));
                }
                None => drop(path.pop()),
            }
        }
        Ok((next_length != usize::MAX).then_some(next_length))
    }
}
