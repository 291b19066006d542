//! Arms of one state may overlap only if the earlier has a guard.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::{Arm, Reads};
use crate::theory::symbols::{Symbol, SymbolSet};

/// What the arms so far of one state read with no guard.
#[derive(Default)]
pub struct Unguarded {
    symbols: SymbolSet,
    strings: Vec<Vec<Symbol>>,
    has_rest: bool,
}

impl Unguarded {
    /// Adds a `_`, which takes only what others leave, and so overlaps only another.
    pub fn add_wildcard(&mut self, arm: &Arm, place: Place) -> Result<(), Diagnostic> {
        if self.has_rest {
            return Err(
                Diagnostic::error("this state already has a `_` arm with no guard").at(place)
            );
        }
        self.has_rest = arm.is_rest;
        Ok(())
    }

    pub fn add(&mut self, arm: &Arm, place: Place, domain: &Domain) -> Result<(), Diagnostic> {
        let common = self.common(&arm.reads, domain);
        match &arm.reads {
            _ if arm.guard.is_some() => {}
            Reads::Text(text) => self.strings.push(text.clone()),
            reads => self.symbols = self.symbols.union(&reads.first()),
        }
        let Some(common) = common else { return Ok(()) };
        let message =
            format!("this arm overlaps an earlier one that has no guard: both read {common}");
        let help = "put the arms that have guards first; `_` takes whatever the others leave";
        Err(Diagnostic::error(message).at(place).with_help(help))
    }

    /// An input with which both `reads` and an earlier arm begin.
    fn common(&self, reads: &Reads, domain: &Domain) -> Option<String> {
        let first = reads.first();
        if let Some(symbol) = first.intersection(&self.symbols).first() {
            return Some(domain.show(symbol));
        }
        self.strings.iter().find_map(|other| match reads {
            Reads::Text(text) => {
                let length = text.len().min(other.len());
                (text[..length] == other[..length]).then(|| domain.show_word(&text[..length]))
            }
            _ => first.contains(other[0]).then(|| domain.show(other[0])),
        })
    }
}
