//! A language as its words, one length after another.

use super::{WordList, WordsOptions};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::{Domain, notation};
use crate::theory::grammar::Word;
use crate::theory::symbols::SymbolSet;

/// Each call gives the sorted words of the next length, or `None` once there are surely no more.
pub type Lengths<'a> = Box<dyn FnMut(&mut Budget) -> Result<Option<Vec<Word>>, OverBudget> + 'a>;

/// The symbols of a machine's inputs.
pub struct InputSymbols<'a> {
    /// Characters or bytes.
    pub domain: &'a Domain,
    /// Those that an input may have.
    pub universe: SymbolSet,
    /// Whether [`LoadOptions::alphabet`](super::LoadOptions::alphabet) chose them.
    pub is_narrowed: bool,
    /// The sets that its rules or moves read.
    pub sets: Vec<&'a SymbolSet>,
}

impl<'a> InputSymbols<'a> {
    pub fn new(
        domain: &'a Domain,
        alphabet: Option<&SymbolSet>,
        sets: impl IntoIterator<Item = &'a SymbolSet>,
    ) -> Self {
        Self {
            domain,
            universe: alphabet.cloned().unwrap_or_else(|| domain.universe()),
            is_narrowed: alphabet.is_some(),
            sets: sets.into_iter().collect(),
        }
    }
}

pub fn first_words(
    mut lengths: Lengths<'_>,
    domain: &Domain,
    options: &WordsOptions,
    budget: &mut Budget,
) -> WordList {
    let mut list = WordList::new(Vec::new());
    for length in 0..=options.max_length.unwrap_or(usize::MAX) {
        let wanted = options.limit - list.words.len();
        match (wanted > 0).then(|| lengths(budget)) {
            None | Some(Ok(None)) => break,
            Some(Ok(Some(words))) => {
                list.words.extend(words.iter().take(wanted).map(|w| notation::word(w, domain)))
            }
            Some(Err(_)) => {
                list.undecided = Some(format!(
                    "a limit was reached at length {length}; all shorter words are listed"
                ));
                break;
            }
        }
    }
    list
}
