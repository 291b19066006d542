//! Transducers that are derived: `replace { .. }`, other machines, and both joined by `>>`.

use super::algebra::{STEP_WORK, too_large};
use super::symbols::Symbols;
use crate::support::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::Numbering;
use crate::syntax::spec::cursor::{Cursor, Name, OrReport, Parsed};
use crate::syntax::spec::model::{Definition, Origin, Totality};
use crate::syntax::spec::scope::Scope;
use crate::syntax::spec::tokens::Bracket;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Rule, Transducer};

enum Link<'a> {
    Named(Name<'a>),
    /// The rules.
    Replace(Cursor<'a>),
}

pub struct Chain<'a> {
    links: Vec<(Link<'a>, Place)>,
}

impl<'a> Chain<'a> {
    pub fn parse(cursor: &mut Cursor<'a>) -> Parsed<Self> {
        let mut links = Vec::new();
        while links.is_empty() || cursor.eat(">>") {
            let name = cursor.name("the name of a transducer, or `replace`")?;
            let rules =
                if name.text == "replace" { cursor.eat_group(Bracket::Curly) } else { None };
            links.push((rules.map_or(Link::Named(name), Link::Replace), name.place));
        }
        Ok(Self { links })
    }

    pub fn names(&self) -> impl Iterator<Item = Name<'a>> + use<'a, '_> {
        self.links
            .iter()
            .filter_map(|(link, _)| if let Link::Named(name) = link { Some(*name) } else { None })
    }

    /// The minimal machine of this `kind`. `None` comes with a fault.
    pub fn evaluate(
        &self,
        kind: Kind,
        declared: Option<Symbols>,
        scope: &Scope<'_>,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Definition> {
        let budget = &mut scope.budget(self.names());
        let mut chain: Option<Definition> = None;
        for (link, place) in &self.links {
            let fed = chain.as_ref().map(Definition::output).or_else(|| declared.clone());
            let next = match link {
                Link::Named(name) => scope.transducer(*name).cloned().and_then(|next| match &fed {
                    Some(fed) if !fed.suits(&next.input()) => {
                        Err(fed.mismatch(&next.input(), name.text))
                    }
                    _ => Ok(next),
                }),
                Link::Replace(written) => {
                    let symbols = fed.unwrap_or_else(|| {
                        Symbols::new(
                            if written.text().starts_with('b') {
                                Domain::Byte
                            } else {
                                Domain::Char
                            },
                            None,
                        )
                    });
                    let rules = rules(*written, &symbols, *place, faults)?;
                    let machine = FiniteMachine::replacing(&symbols.domain, &rules, budget)
                        .map_err(too_large);
                    machine.map(|machine| Definition::new(machine, Origin::Derived))
                }
            };
            let joined = next.and_then(|next| match &chain {
                Some(first) => compose(first, &next, budget),
                None => Ok(next),
            });
            chain = Some(joined.map_err(|error| error.at(*place)).or_report(faults)?);
        }
        let place = self.links.iter().map(|link| link.1).reduce(Place::to)?;
        let chain = Definition { lifetimes: scope.lifetimes(self.names()), ..chain? };
        convert(chain, kind, budget).map_err(|error| error.at(place)).or_report(faults)
    }
}

fn rules(
    mut written: Cursor<'_>,
    symbols: &Symbols,
    place: Place,
    faults: &mut Vec<Diagnostic>,
) -> Option<Vec<Rule>> {
    if !matches!(symbols.domain, Domain::Char | Domain::Byte) {
        faults.push(
            Diagnostic::error(format!(
                "`replace` reads `char` or `u8`, not `{}`",
                symbols.spelling()
            ))
            .at(place),
        );
        return None;
    }
    let (mut rules, mut patterns, faults_before) = (Vec::new(), Numbering::default(), faults.len());
    while !written.is_empty() {
        let rule = written.until(&[","]).whole(|cursor| {
            let (start, pattern) = (*cursor, symbols.word(cursor)?);
            let count = patterns.values().len();
            if pattern.is_empty() {
                return Err(start.error("the text to replace cannot be empty"));
            }
            if (patterns.number(&pattern) as usize) < count {
                return Err(start.error("an earlier rule replaces the same text"));
            }
            cursor.expect("=>")?;
            Ok(Rule { pattern, replacement: symbols.word(cursor)? })
        });
        rules.extend(rule.or_report(faults));
        written.skip();
    }
    (faults.len() == faults_before).then_some(rules)
}

/// A Moore machine takes part as a Mealy machine, without its first output.
fn compose(first: &Definition, second: &Definition, budget: &mut Budget) -> Parsed<Definition> {
    if matches!(first.machine.input, Domain::Bits(_))
        || matches!(second.machine.input, Domain::Bits(_))
    {
        return Err(Diagnostic::error("a machine that reads `bits` cannot be composed"));
    }
    budget.spend(2 * STEP_WORK).map_err(too_large)?;
    let (mut writer, mut reader) = (first.machine.to_mealy(), second.machine.to_mealy());
    let mut fits = true;
    if writer.output != reader.input {
        let joined = reader.input.joined(&writer.output).filter(|_| second.input().is_generated());
        let Some((domain, [_, numbers])) = joined else {
            return Err(Diagnostic::error(
                "the machine before this one must write only literals and plain variants to feed it",
            ));
        };
        fits = domain == reader.input;
        writer = writer.with_output(domain.clone(), |symbol| numbers[symbol as usize]);
        reader = reader.with_input(domain, |symbol| symbol);
    }
    let composed = Transducer::of(&writer, budget)
        .and_then(|writer| writer.compose(&Transducer::of(&reader, budget)?, budget));
    let totality = match second.totality {
        Totality::Total(_) if fits => first.totality,
        _ => Totality::Partial,
    };
    let (input_type, output_type) = (first.input_type.clone(), second.output_type.clone());
    Ok(Definition {
        totality,
        input_type,
        output_type,
        ..Definition::new(composed.map_err(too_large)?.to_machine(), Origin::Derived)
    })
}

fn convert(definition: Definition, kind: Kind, budget: &mut Budget) -> Parsed<Definition> {
    let machine = match kind {
        Kind::Moore if definition.input_type.is_some() && definition.machine.echoes() => {
            return Err(Diagnostic::error(
                "a Moore machine would need a state for every value that this machine echoes",
            ));
        }
        Kind::Moore => definition.machine.to_moore(budget).map_err(too_large)?,
        _ => definition.machine.to_mealy(),
    };
    let minimal = match machine.input {
        Domain::Bits(_) => machine.minimised(budget),
        _ => Transducer::of(&machine, budget).map(|minimal| minimal.to_machine()),
    };
    let state_attributes = Default::default();
    Ok(Definition {
        machine: minimal.map_err(too_large)?,
        origin: Origin::Derived,
        state_attributes,
        ..definition
    })
}
