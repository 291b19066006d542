//! The items that are already worked out, as others refer to them.

use super::cursor::{Name, Parsed};
use super::model::{Body, Definition};
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::sort::sort_by_key;
use crate::syntax::finite::algebra::{Expression, regex_language, too_large};
use crate::syntax::finite::symbols::Symbols;
use crate::theory::finite::{Domain, Kind, Language, budget_for};
use crate::theory::regex::Input;
use crate::theory::symbols::SymbolSet;

/// Every name that is looked up here belongs to an item without faults.
#[derive(Default)]
pub struct Scope<'a> {
    pub bodies: FastMap<&'a str, Body>,
}

impl Definition {
    pub fn input(&self) -> Symbols {
        Symbols::new(self.machine.input.clone(), self.input_type.clone())
    }

    pub fn output(&self) -> Symbols {
        Symbols::new(self.machine.output.clone(), self.output_type.clone())
    }
}

#[cfg(feature = "convert")]
impl super::model::Chart {
    pub fn input(&self) -> Symbols {
        Symbols::new(self.machine.input.clone(), self.input_type.clone())
    }
}

impl Scope<'_> {
    pub fn finite(&self, name: Name<'_>) -> Option<&Definition> {
        if let Some(Body::Finite(definition)) = self.bodies.get(name.text) {
            Some(definition)
        } else {
            None
        }
    }

    /// Refuses a machine whose behaviour is known only once its Rust is compiled.
    pub fn require_known(&self, name: Name<'_>) -> Parsed<()> {
        let cause = match self.bodies.get(name.text) {
            Some(Body::Statechart(_)) => "what it does depends on the methods of its context",
            Some(Body::Finite(definition)) if definition.is_computed() => {
                "its outputs are computed from what it reads, by Rust code"
            }
            _ => return Ok(()),
        };
        let message = format!(
            "`{}` cannot be combined with other machines or checked by `assert`: {cause}",
            name.text
        );
        Err(Diagnostic::error(message).at(name.place))
    }

    pub fn transducer(&self, name: Name<'_>) -> Parsed<&Definition> {
        self.require_known(name)?;
        self.finite(name).filter(|definition| definition.machine.kind != Kind::Acceptor).ok_or_else(
            || {
                Diagnostic::error(format!("`{}` is not a `mealy` or a `moore` machine", name.text))
                    .at(name.place)
            },
        )
    }

    /// Those that a machine made from these items needs.
    pub fn lifetimes<'n>(&self, names: impl Iterator<Item = Name<'n>>) -> Vec<syn::Lifetime> {
        let all = names.filter_map(|name| self.finite(name)).flat_map(|made| &made.lifetimes);
        let mut distinct = Vec::new();
        for lifetime in all {
            if !distinct.contains(lifetime) {
                distinct.push(lifetime.clone());
            }
        }
        distinct
    }

    /// What working with these items may cost.
    pub fn budget<'n>(&self, names: impl Iterator<Item = Name<'n>>) -> Budget {
        let mut names: Vec<Name<'_>> = names.collect();
        sort_by_key(&mut names, |name| name.text);
        names.dedup_by_key(|name| name.text);
        let machines = names.into_iter().filter_map(|name| self.finite(name));
        budget_for(machines.map(|definition| definition.machine.size()).sum())
    }

    /// What a regular language reads.
    pub fn input_of(&self, name: Name<'_>) -> Parsed<Symbols> {
        self.require_known(name)?;
        match self.bodies.get(name.text) {
            Some(Body::Finite(definition)) if definition.machine.kind == Kind::Acceptor => {
                Ok(definition.input())
            }
            Some(Body::Regex { input: Input::Text, .. }) => Ok(Symbols::new(Domain::Char, None)),
            Some(Body::Regex { .. }) => Ok(Symbols::new(Domain::Byte, None)),
            _ => Err(Diagnostic::error(format!("`{}` is not a regular language", name.text))
                .at(name.place)
                .with_help("name a `dfa`, an `nfa`, a `language` or a `regex`")),
        }
    }

    /// The type that is `declared`, else that of the languages named, else `char`.
    pub fn common_input<'n>(
        &self,
        mut common: Option<Symbols>,
        names: impl Iterator<Item = Name<'n>>,
    ) -> Parsed<Symbols> {
        for name in names {
            let own = self.input_of(name)?;
            common = Some(match common {
                Some(common) if !common.suits(&own) => {
                    return Err(common.mismatch(&own, name.text).at(name.place));
                }
                Some(common) if common.is_generated() => Symbols::new(
                    common.domain.joined(&own.domain).map_or(common.domain, |joined| joined.0),
                    None,
                ),
                _ => own,
            });
        }
        Ok(common.unwrap_or_else(|| Symbols::new(Domain::Char, None)))
    }

    /// A regular language, over a domain that has all of its symbols.
    pub fn language(
        &self,
        name: Name<'_>,
        domain: &Domain,
        budget: &mut Budget,
    ) -> Parsed<Language> {
        let machine = match self.bodies.get(name.text) {
            Some(Body::Regex { pattern, .. }) => return regex_language(pattern, domain, budget),
            _ => {
                &self
                    .finite(name)
                    .ok_or_else(|| Diagnostic::error("this is not a regular language"))?
                    .machine
            }
        };
        match domain.joined(&machine.input).filter(|_| *domain != machine.input) {
            Some((_, [_, numbers])) => Language::of(
                &machine.with_input(domain.clone(), |symbol| numbers[symbol as usize]),
                budget,
            ),
            None => Language::of(machine, budget),
        }
        .map_err(too_large)
    }

    /// A regular language that a grammar reads; `None` where no item has the name.
    pub fn terminal(&self, name: Name<'_>) -> Parsed<Option<Language>> {
        if !self.bodies.contains_key(name.text) {
            return Ok(None);
        }
        let (domain, budget) = (self.input_of(name)?.domain, &mut self.budget([name].into_iter()));
        self.language(name, &domain, budget).map(Some).map_err(|error| error.at(name.place))
    }

    pub fn evaluate(
        &self,
        expression: &Expression<'_>,
        input: &Symbols,
        alphabet: Option<&SymbolSet>,
    ) -> Parsed<Language> {
        let named =
            &mut |name: Name<'_>, budget: &mut Budget| self.language(name, &input.domain, budget);
        expression.evaluate(&input.domain, alphabet, named, &mut self.budget(expression.names()))
    }
}
