//! Arms that hide others. In one state, they may overlap only if the earlier has a guard.

use crate::support::diagnostic::{Diagnostic, Place, Severity};
use crate::support::sort::distinct;
use crate::syntax::finite::nesting::MAX_WARNINGS;
use crate::syntax::spec::cursor::Cursor;
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::{Arm, Reads, Statechart};
use crate::theory::symbols::{Symbol, SymbolSet};

/// A warning for each arm of an outer state, or of `_ { }`, that inner ones hide wherever it could
/// apply. A written arm may be several of the machine's, which then have one of `places`.
pub fn hidden_arms(machine: &Statechart, places: &[Place]) -> Vec<Diagnostic> {
    let applies = machine.applying();
    let needed = (0..places.len()).filter(|&arm| applies[arm] || machine.arms[arm].is_rest);
    let needed = distinct(needed.map(|arm| places[arm]).collect());
    let mut hidden = distinct(places.to_vec());
    hidden.retain(|place| needed.binary_search(place).is_err());
    let warning = |place| {
        let error = Diagnostic::error(
            "this arm never applies: in each state, an arm with no guard comes before it",
        );
        let help =
            "inner states come first; `#[allow(unreachable_states)]` on the machine turns this off";
        Diagnostic { severity: Severity::Warning, ..error.at(place).with_help(help) }
    };
    hidden.into_iter().take(MAX_WARNINGS).map(warning).collect()
}

/// What the arms so far of one state read with no guard.
#[derive(Default)]
pub struct Unguarded {
    symbols: SymbolSet,
    strings: Vec<Vec<Symbol>>,
    /// The patterns that test fields, as they are spelled.
    field_tests: Vec<String>,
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

    /// `pattern` is the arm's, as it is written.
    pub fn add(
        &mut self,
        arm: &Arm,
        pattern: Cursor<'_>,
        domain: &Domain,
    ) -> Result<(), Diagnostic> {
        let spelling = arm.tests_fields.then(|| pattern.canonical_spelling());
        let repeated = spelling.clone().filter(|own| self.field_tests.contains(own));
        let common = self.common(&arm.reads, domain).or(repeated);
        match &arm.reads {
            _ if arm.guard.is_some() => {}
            _ if arm.tests_fields => self.field_tests.extend(spelling),
            Reads::Text(text) => self.strings.push(text.clone()),
            reads => self.symbols = self.symbols.union(&reads.first()),
        }
        let Some(common) = common else { return Ok(()) };
        let message =
            format!("this arm overlaps an earlier one that has no guard: both read {common}");
        let is_string = matches!(arm.reads, Reads::Text(_))
            || self.strings.iter().any(|text| arm.reads.first().contains(text[0]));
        let help = if is_string && arm.guard.is_none() {
            "read what they share in one arm, and the rest in its target; or leave the shorter to `_` or to an outer state"
        } else {
            "put the arms that have guards first; `_` takes whatever the others leave"
        };
        Err(Diagnostic::error(message).at(pattern.whole_place()).with_help(help))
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
