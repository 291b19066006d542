//! Applying [`LoadOptions`] to a machine that has been read.

use super::options::LoadOptions;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::{Domain, FiniteMachine, Trigger};
use crate::theory::pushdown::Pushdown;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Extent, Turing};

impl LoadOptions {
    pub(crate) fn adjust_pushdown(&self, machine: &mut Pushdown) {
        machine.acceptance = self.accept_by.unwrap_or(machine.acceptance);
    }

    pub(crate) fn adjust_turing(&self, machine: &mut Turing) {
        machine.blank = self.blank.map_or(machine.blank, Into::into);
        machine.extent = if self.bounded { Extent::LinearBounded } else { machine.extent };
    }

    /// Keeps a finite machine to the alphabet, if there is one.
    pub(crate) fn narrow(&self, machine: &mut FiniteMachine) -> Result<(), Diagnostic> {
        let Some(alphabet) = self.letters()? else { return Ok(()) };
        if !matches!(machine.input, Domain::Char | Domain::Byte) {
            let message = "an alphabet of characters needs a machine that reads text";
            return Err(Diagnostic::error(message));
        }
        let alphabet = alphabet.intersection(&machine.input.universe());
        for state in &mut machine.states {
            state.transitions.retain_mut(|transition| {
                let Trigger::Symbols(set) = &mut transition.trigger else { return true };
                *set = set.intersection(&alphabet);
                !set.is_empty()
            });
        }
        machine.alphabet = Some(alphabet);
        Ok(())
    }

    pub(crate) fn letters(&self) -> Result<Option<SymbolSet>, Diagnostic> {
        self.alphabet.as_deref().map(letters).transpose()
    }
}

/// A `-` makes a range only between letters or digits, so that `+-*/` is four symbols.
fn letters(text: &str) -> Result<SymbolSet, Diagnostic> {
    let all: Vec<char> = text.chars().collect();
    if text.split(',').filter(|part| !part.is_empty()).count() > 1 {
        let error = Diagnostic::error(format!("the alphabet {text:?} looks like a list"));
        return Err(
            error.with_help("put nothing between the symbols; a comma that is one goes last")
        );
    }
    let kind = |c: char| (c.is_ascii(), c.is_numeric(), c.is_uppercase());
    let (mut ranges, mut rest) = (Vec::new(), &all[..]);
    while let Some(&first) = rest.first() {
        let (last, length) = match *rest {
            [_, '-', last, ..] if first.is_alphanumeric() && last.is_alphanumeric() => (last, 3),
            _ => (first, 1),
        };
        if first > last || kind(first) != kind(last) {
            let error = Diagnostic::error(format!("`{first}-{last}` in the alphabet is no range"));
            return Err(error.with_help("a `-` that is a symbol goes last"));
        }
        ranges.push((first.into(), last.into()));
        rest = &rest[length..];
    }
    Ok(SymbolSet::from_ranges(ranges).intersection(&SymbolSet::chars()))
}
