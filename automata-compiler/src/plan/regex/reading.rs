//! The automaton of some rules, and the tables by which the runtime reads their input.

use crate::plan::classifier::Classifier;
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::expr::{Expr, Input};
use crate::theory::regex::look::{MALFORMED, Side};
use crate::theory::regex::thompson::{Thompson, alphabet_with_sides};
use crate::theory::symbols::Unit;

const ALPHABET_WORK: usize = 40_000_000;

/// See `Symbols` in the runtime.
pub struct Reading {
    pub classifier: Classifier,
    /// The classes that assertions look at, where those are not the automaton's.
    pub context: Option<Classifier>,
    /// The side of each class that they look at. There are none without assertions.
    pub sides: Box<[Side]>,
}

impl Reading {
    pub fn of(nfa: &Thompson) -> Result<Self, OverBudget> {
        let own = classifier(&nfa.alphabet, nfa.unit);
        if nfa.sees_sides() {
            let sides = if nfa.looks.is_empty() { Box::default() } else { nfa.sides.clone() };
            return Ok(Self { classifier: own, context: None, sides });
        }
        let budget = &mut Budget::new(0, ALPHABET_WORK);
        let (alphabet, sides) =
            alphabet_with_sides(&[], &nfa.looks, Input::Bytes, Unit::Char, budget)?;
        Ok(Self { classifier: own, context: Some(classifier(&alphabet, Unit::Char)), sides })
    }
}

/// Fails only if the rules have so many classes that they cannot be told apart in time.
pub fn automaton(rules: &[&Expr], input: Input, unit: Unit) -> Result<Thompson, OverBudget> {
    let nfa = Thompson::new(rules, input, unit, &mut Budget::new(0, ALPHABET_WORK))?;
    let classes = nfa.alphabet.class_count();
    // Classes have 16 bits, and the NFA's table has a bit for each set and class.
    if classes > 0xFFFE || classes * nfa.sets.len() >= 1 << 28 {
        Err(OverBudget::Work)
    } else {
        Ok(nfa)
    }
}

/// Whether a machine that restarts at every symbol sees what a search from each byte would. In bytes
/// that are not UTF-8, what precedes a position is not always the last symbol read.
pub fn can_start_anywhere(input: Input, nfa: &Thompson) -> bool {
    input == Input::Text || !nfa.looks.iter().any(|look| look.needs_decoding())
}

fn classifier(alphabet: &Alphabet, unit: Unit) -> Classifier {
    Classifier::new(alphabet, unit, alphabet.class_of(MALFORMED).unwrap_or(ClassId(0)))
}
