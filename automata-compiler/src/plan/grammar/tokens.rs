//! The tokens that a parser reads.

use crate::plan::lexer::{LexerPlan, Outcomes};
use crate::support::budget::OverBudget;
use crate::support::sort::sort;
use crate::theory::finite::Domain;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::vocabulary::{LexerItem, Vocabulary};
use crate::theory::regex::Input;
use crate::theory::symbols::Symbol;

/// A token's kind is its class. The runtime's `Vocabulary` describes the fields that it shares.
pub struct TokenPlan<'a> {
    pub names: Vec<String>,
    pub openings: Vec<u32>,
    pub input: Input,
    pub lexer: Lexer<'a>,
}

pub enum Lexer<'a> {
    /// The grammar's own. Its outcomes are one more than the kinds.
    Own(Box<LexerPlan<'a>>),
    Item(&'a LexerItem),
}

impl<'a> TokenPlan<'a> {
    pub fn new(vocabulary: &'a Vocabulary, grammar: &Grammar) -> Result<Self, OverBudget> {
        let names = match &grammar.domain {
            Domain::Named(names) => names.clone(),
            _ => Vec::new(),
        };
        let mut openings = Vec::new();
        for token in 0..names.len() as Symbol {
            openings.extend(
                vocabulary
                    .openings(token)
                    .ranges()
                    .iter()
                    .map(|&(first, last)| [first, last, token]),
            );
        }
        sort(&mut openings);
        let lexer = match &vocabulary.item {
            Some(item) => Lexer::Item(item),
            None => {
                let mut outcomes = Outcomes::new(names.len());
                vocabulary
                    .tokens
                    .iter()
                    .for_each(|token| outcomes.add_simple(token.map(|token| token as usize)));
                Lexer::Own(Box::new(LexerPlan::new(&vocabulary.automaton, outcomes)?))
            }
        };
        Ok(Self { names, openings: openings.concat(), input: vocabulary.automaton.input, lexer })
    }
}
