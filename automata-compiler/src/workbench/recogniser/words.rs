//! Listing words, and comparing languages by their words.

use super::{Model, Recogniser, budget};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::notation;
use crate::theory::grammar::analysis::words::Words;
use crate::theory::grammar::notation::sample;
use crate::theory::grammar::{PhraseGrammar, Word};
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::words::TuringWords;
use crate::workbench::{CompareOptions, Comparison, Error, Format, WordList, WordsOptions};

/// The words of one length after another.
enum Lengths<'a> {
    Grammar(Box<Words>),
    Phrase { grammar: &'a PhraseGrammar, within: SymbolSet, length: usize },
    Turing(TuringWords<'a>),
}

impl Lengths<'_> {
    /// `None` once it is certain that there are no more.
    fn next(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>, OverBudget> {
        match self {
            Self::Grammar(words) => words.next_length(budget),
            Self::Turing(words) => words.next_length(budget),
            Self::Phrase { grammar, within, length } => {
                let mut words = grammar.words(*length, budget)?;
                *length += 1;
                words
                    .iter_mut()
                    .for_each(|all| all.retain(|w| w.iter().all(|&s| within.contains(s))));
                Ok(words)
            }
        }
    }
}

impl Model {
    fn lengths(
        &self,
        within: SymbolSet,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Lengths<'_>, OverBudget> {
        let grammar = match &self.machine {
            Recogniser::Phrase(grammar) => {
                return Ok(Lengths::Phrase { grammar, within, length: 0 });
            }
            Recogniser::Turing(machine) => {
                return Ok(Lengths::Turing(TuringWords::new(machine, within)));
            }
            Recogniser::Grammar(grammar) => grammar,
            Recogniser::Pushdown(machine) => &self.triples(machine)?.grammar,
        };
        Ok(Lengths::Grammar(Box::new(Words::new(grammar, within, most, budget)?)))
    }

    /// The symbols that an input may have, of which a Turing machine's blank is none.
    fn universe(&self) -> SymbolSet {
        let symbols = self.alphabet.clone().unwrap_or_else(|| self.machine.domain().universe());
        match &self.machine {
            Recogniser::Turing(machine) => symbols.difference(&SymbolSet::single(machine.blank)),
            _ => symbols,
        }
    }

    /// The sets of symbols that it reads.
    fn sets(&self) -> Vec<&SymbolSet> {
        match &self.machine {
            Recogniser::Grammar(grammar) => grammar.terminals().iter().collect(),
            Recogniser::Phrase(grammar) => grammar.base.terminals().iter().collect(),
            Recogniser::Pushdown(machine) => {
                machine.moves.iter().flat_map(|step| &step.read).collect()
            }
            Recogniser::Turing(machine) => {
                machine.transitions.iter().map(|t| &t.actions[0].read).collect()
            }
        }
    }

    pub fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        let (budget, domain) = (&mut budget(), self.machine.domain());
        let within = match &self.machine {
            Recogniser::Turing(machine) if self.alphabet.is_none() => {
                machine.named_symbols().intersection(&self.universe())
            }
            _ => self.universe(),
        };
        let mut lengths = self.lengths(within, options.limit, budget)?;
        let mut list = WordList::new(Vec::new());
        for length in 0..=options.max_length.unwrap_or(usize::MAX) {
            let wanted = options.limit - list.words.len();
            match (wanted > 0).then(|| lengths.next(budget)) {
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
        Ok(list)
    }

    /// Equality cannot be decided in general, so most pairs are only searched for a difference.
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        if self.machine.domain() != other.machine.domain() {
            return Err(Error::invalid("one machine reads characters, and the other bytes"));
        } else if self.alphabet.is_none()
            && other.alphabet.is_none()
            && let (Ok(Some(a)), Ok(Some(b))) = (self.finite(), other.finite())
        {
            return a.compare(&b);
        } else if self.write("M", Format::Spec)? == other.write("M", Format::Spec)? {
            return Ok(Comparison::Equal);
        }
        let mut agreed = 0;
        if let Ok(Some(comparison)) = self.search(other, options.max_length, &mut agreed) {
            return Ok(comparison);
        }
        let searched = match agreed.checked_sub(1) {
            Some(length) => format!("they agree on every input up to length {length}"),
            None => "a limit was reached before any input was compared".to_owned(),
        };
        Ok(Comparison::Undecided(format!(
            "{searched}; beyond regular languages, only a difference can be found"
        )))
    }

    /// Counts in `agreed` the lengths at which there is no difference.
    fn search(
        &self,
        other: &Self,
        max_length: usize,
        agreed: &mut usize,
    ) -> Result<Option<Comparison>, OverBudget> {
        let (budget, universe) = (&mut budget(), self.universe().intersection(&other.universe()));
        let classes = Alphabet::new(&universe, [self.sets(), other.sets()].concat(), budget)?;
        let samples = classes.classes().map(|class| sample(classes.members(class)));
        let samples = SymbolSet::from_ranges(samples.map(|symbol| (symbol, symbol)));
        let mut left = self.lengths(samples.clone(), usize::MAX, budget)?;
        let mut right = other.lengths(samples, usize::MAX, budget)?;
        while *agreed <= max_length {
            let [a, b] = match [left.next(budget)?, right.next(budget)?] {
                [None, None] => return Ok(Some(Comparison::Equal)),
                lists => lists.map(Option::unwrap_or_default),
            };
            let shared = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
            if let Some(word) = a.get(shared).into_iter().chain(b.get(shared)).min() {
                return Ok(Some(Comparison::Different(notation::word(
                    word,
                    self.machine.domain(),
                ))));
            }
            *agreed += 1;
        }
        Ok(None)
    }
}
