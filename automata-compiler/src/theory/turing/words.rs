//! The inputs that a Turing machine accepts, one length after another.

use super::Turing;
use super::run::{Interpreter, Limits, Outcome};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::symbols::{Symbol, SymbolSet};

/// An input that needs more than this ends the list.
const LIMITS: Limits = Limits { steps: 1_000_000, cells: 1_000_000 };

pub struct TuringWords<'a> {
    interpreter: Interpreter<'a>,
    symbols: SymbolSet,
    /// The inputs of the last length, less those that were rejected before their end was seen.
    prefixes: Option<Vec<Vec<Symbol>>>,
}

impl<'a> TuringWords<'a> {
    /// The inputs are made of `symbols`.
    pub fn new(machine: &'a Turing, symbols: SymbolSet) -> Self {
        Self { interpreter: Interpreter::new(machine), symbols, prefixes: None }
    }

    /// In order; `None` once every longer input is sure to be rejected.
    pub fn next_length(
        &mut self,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Vec<Symbol>>>, OverBudget> {
        let candidates: Box<dyn Iterator<Item = Vec<Symbol>>> = match &self.prefixes {
            None => Box::new([Vec::new()].into_iter()),
            Some(none) if none.is_empty() => return Ok(None),
            Some(all) => Box::new(
                all.iter().flat_map(|p| self.symbols.iter().map(move |s| [p, &[s][..]].concat())),
            ),
        };
        let (mut accepted, mut prefixes) = (Vec::new(), Vec::new());
        for word in candidates {
            let run = self.interpreter.run(&word, LIMITS, 0);
            budget.spend(64 + 2 * word.len() + run.work)?;
            match run.outcome {
                Outcome::Accepted => accepted.push(word.clone()),
                Outcome::Rejected if !run.saw_end => continue,
                Outcome::Rejected => {}
                Outcome::StepLimit | Outcome::TapeLimit => return Err(OverBudget::Work),
            }
            prefixes.push(word);
        }
        self.prefixes = Some(prefixes);
        Ok(Some(accepted))
    }
}
