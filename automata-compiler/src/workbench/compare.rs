//! Comparing machines of any two kinds.

use super::finite::Automaton;
use super::grammar::ContextFree;
use super::kind::MachineKind;
use super::recogniser::budget;
use super::words::InputSymbols;
use super::{CompareOptions, Comparison, Error, Format};
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::notation;
use crate::theory::grammar::notation::sample;
use crate::theory::grammar::rewrite::linear::Linearity;
use crate::theory::symbols::SymbolSet;

pub fn compare(
    left: &dyn MachineKind,
    right: &dyn MachineKind,
    options: &CompareOptions,
) -> Result<Comparison, Error> {
    if let (Some(left), Some(right)) = (left.as_finite(), right.as_finite()) {
        return left.compare(right);
    }
    let left_grammar = grammar_if_finite(left)?;
    let left = Side::new(left_grammar.as_ref().map_or(left, |grammar| grammar))?;
    let right_grammar = grammar_if_finite(right)?;
    let right = Side::new(right_grammar.as_ref().map_or(right, |grammar| grammar))?;
    left.compare(&right, options)
}

/// Beside another kind, a finite acceptor is compared as a grammar.
fn grammar_if_finite(machine: &dyn MachineKind) -> Result<Option<ContextFree>, Error> {
    let Some(automaton) = machine.as_finite() else { return Ok(None) };
    let grammar = automaton.linear_grammar(Linearity::Right)?;
    Ok(Some(ContextFree::new(grammar, machine.grammar_format())))
}

/// One of the two machines.
struct Side<'a> {
    machine: &'a dyn MachineKind,
    symbols: InputSymbols<'a>,
}

impl<'a> Side<'a> {
    fn new(machine: &'a dyn MachineKind) -> Result<Self, Error> {
        Ok(Self { machine, symbols: machine.input_symbols()? })
    }

    /// A finite acceptor of its language, where its form shows that there is one.
    fn finite(&self) -> Option<Automaton> {
        let grammar = self.machine.context_free().ok()??;
        grammar.to_finite(&mut budget()).ok()?.map(Automaton::from)
    }

    /// Equality cannot be decided in general, so most pairs are only searched for a difference.
    fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        let spec = |side: &Self| side.machine.write("M", Format::Spec);
        if self.symbols.domain != other.symbols.domain {
            return Err(Error::invalid("one machine reads characters, and the other bytes"));
        } else if !self.symbols.is_narrowed
            && !other.symbols.is_narrowed
            && let Some(left) = self.finite()
            && let Some(right) = other.finite()
        {
            return left.compare(&right);
        } else if spec(self)? == spec(other)? {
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
    ) -> Result<Option<Comparison>, Error> {
        let budget = &mut budget();
        let universe = self.symbols.universe.intersection(&other.symbols.universe);
        let sets = [&self.symbols.sets[..], &other.symbols.sets].concat();
        let classes = Alphabet::new(&universe, sets, budget)?;
        let samples = classes.classes().map(|class| sample(classes.members(class)));
        let samples = SymbolSet::from_ranges(samples.map(|symbol| (symbol, symbol)));
        let mut left = self.machine.words_by_length(samples.clone(), usize::MAX, budget)?;
        let mut right = other.machine.words_by_length(samples, usize::MAX, budget)?;
        while *agreed <= max_length {
            let [a, b] = match [left(budget)?, right(budget)?] {
                [None, None] => return Ok(Some(Comparison::Equal)),
                lists => lists.map(Option::unwrap_or_default),
            };
            let shared = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
            if let Some(word) = a.get(shared).into_iter().chain(b.get(shared)).min() {
                return Ok(Some(Comparison::Different(notation::word(word, self.symbols.domain))));
            }
            *agreed += 1;
        }
        Ok(None)
    }
}
