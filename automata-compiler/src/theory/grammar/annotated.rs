//! A grammar whose rules are not all that it says: it reads tokens, or has precedence.

use std::sync::OnceLock;

use super::earley::Parser;
use super::lr::{Explanation, Lr, Settled, Spelling};
use super::precedence::Precedence;
use super::vocabulary::{Scanned, Vocabulary};
use super::{Grammar, TerminalClasses, notation};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, utf8_width};

const WORK: usize = 20_000_000;

#[derive(Clone, Debug)]
pub struct AnnotatedGrammar {
    pub written: Grammar,
    /// Over tokens, each has a class of its own number.
    pub classes: TerminalClasses,
    pub vocabulary: Option<Vocabulary>,
    /// Only a grammar without precedence can do without it.
    pub lr: Result<Lr, OverBudget>,
    settled: OnceLock<Result<Settled, OverBudget>>,
}

impl AnnotatedGrammar {
    pub fn new(
        written: Grammar,
        precedence: &Precedence,
        vocabulary: Option<Vocabulary>,
    ) -> Result<Self, OverBudget> {
        let classes = written.classes(&mut Budget::new(0, WORK))?;
        let lr = match Lr::new(&written, &classes, precedence) {
            Err(over) if !precedence.is_empty() => return Err(over),
            lr => lr,
        };
        Ok(Self { written, classes, vocabulary, lr, settled: OnceLock::new() })
    }

    /// What its inputs are made of.
    pub fn input(&self) -> &Domain {
        self.vocabulary.as_ref().map_or(&self.written.domain, |vocabulary| vocabulary.domain())
    }

    /// The rules for a parser that is not LR.
    pub fn settled(&self) -> Result<&Settled, OverBudget> {
        let settled = self.settled.get_or_init(|| match &self.lr {
            Ok(lr) if lr.uses_precedence() => Settled::new(lr, &mut Budget::new(0, WORK)),
            _ => Ok(Settled::plain(&self.written)),
        });
        settled.as_ref().map_err(|&over| over)
    }

    pub fn parser(&self) -> Result<Parser<'_>, OverBudget> {
        let Settled { grammar, barred, .. } = self.settled()?;
        Ok(Parser::new(grammar).barring(barred))
    }

    /// The first few conflicts, and how many there are.
    pub fn conflicts(&self, most: usize) -> (Vec<Explanation>, usize) {
        let Ok(lr) = &self.lr else { return (Vec::new(), 0) };
        let text = |symbol| {
            let sample = self.vocabulary.as_ref().and_then(|vocabulary| vocabulary.sample(symbol));
            sample.unwrap_or_else(|| notation::bare(&self.written.domain, symbol))
        };
        let gap = if self.vocabulary.is_some() { " " } else { "" };
        lr.explain(&self.written, Spelling { text: &text, gap }, most)
    }

    /// The bytes of an input.
    pub fn encode(&self, input: &[Symbol]) -> Vec<u8> {
        match self.input() {
            Domain::Char => input
                .iter()
                .filter_map(|&code| char::from_u32(code))
                .collect::<String>()
                .into_bytes(),
            _ => input.iter().map(|&byte| byte as u8).collect(),
        }
    }

    pub fn scan(&self, input: &[Symbol]) -> Result<Scanned, OverBudget> {
        if let Some(vocabulary) = &self.vocabulary {
            return vocabulary.scan(&self.encode(input));
        }
        let (mut spans, mut at) = (Vec::new(), 0);
        for &symbol in input {
            let width = if *self.input() == Domain::Char { utf8_width(symbol) } else { 1 };
            spans.push(at..at + width);
            at += width;
        }
        Ok(Scanned { word: input.to_vec(), spans, stop: None })
    }

    pub fn accepts(&self, input: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        let Scanned { word, stop, .. } = self.scan(input)?;
        Ok(stop.is_none() && self.parser()?.parse(&word, budget)?.stuck.is_none())
    }
}
