//! The words of a context-free grammar, one length after another.

use std::collections::BTreeSet;

use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::{Grammar, Part, Word};
use crate::theory::symbols::SymbolSet;

pub struct Words {
    chomsky: Grammar,
    within: SymbolSet,
    most: usize,
    /// By variable, each length of which it derives words, with the least of them.
    derived: Vec<Vec<(usize, Vec<Word>)>>,
    length: usize,
    /// The greatest length of which any variable derives a word.
    longest: usize,
}

impl Words {
    /// Lists at `most` so many words of each length, made of symbols `within` a set.
    pub fn new(
        grammar: &Grammar,
        within: SymbolSet,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let chomsky = grammar.to_chomsky(budget)?;
        let derived = vec![Vec::new(); chomsky.variable_count()];
        Ok(Self { chomsky, within, most, derived, length: 0, longest: 1 })
    }

    /// The least words of the next length, in order; `None` once there are no longer words.
    pub fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>, OverBudget> {
        // A longer word would have a half that is longer than any so far.
        if self.length > 2 * self.longest {
            return Ok(None);
        }
        let mut found = vec![BTreeSet::new(); self.derived.len()];
        budget.spend(found.len() + self.chomsky.rules.len())?;
        for rule in &self.chomsky.rules {
            self.derive(&rule.right, &mut found[rule.left.index()], budget)?;
        }
        let words = found[self.chomsky.start.index()].iter().cloned().collect();
        for (derived, found) in self.derived.iter_mut().zip(found) {
            if !found.is_empty() {
                derived.push((self.length, found.into_iter().collect()));
                self.longest = self.longest.max(self.length);
            }
        }
        self.length += 1;
        Ok(Some(words))
    }

    fn derive(
        &self,
        right: &[Part],
        found: &mut BTreeSet<Word>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        match (right, self.length) {
            ([], 0) => self.keep([Word::new()].into_iter(), found, budget),
            (&[Part::Terminal(terminal)], 1) => {
                let symbols = self.chomsky.symbols(terminal).intersection(&self.within);
                self.keep(symbols.iter().map(|symbol| vec![symbol]), found, budget)
            }
            (&[Part::Variable(a), Part::Variable(b)], length) => {
                let seconds = &self.derived[b.index()];
                for (cut, heads) in &self.derived[a.index()] {
                    budget.spend(2)?;
                    if let Ok(at) = seconds.binary_search_by_key(&(length - cut), |entry| entry.0) {
                        let tails = &seconds[at].1;
                        let pairs =
                            heads.iter().flat_map(|h| tails.iter().map(|t| [&h[..], t].concat()));
                        self.keep(pairs, found, budget)?;
                    }
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Adds as many of the `sorted` words as are among the least.
    fn keep(
        &self,
        sorted: impl Iterator<Item = Word>,
        found: &mut BTreeSet<Word>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        for word in sorted {
            budget.spend(16 + word.len())?;
            if found.len() >= self.most && found.last().is_none_or(|last| *last <= word) {
                break;
            }
            found.insert(word);
            if found.len() > self.most {
                found.pop_last();
            }
        }
        Ok(())
    }
}
