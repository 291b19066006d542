//! `assert` items, which are checked while the spec is read.

use super::cursor::{Cursor, Name, Parsed};
use super::decide;
use super::model::Definition;
use super::scope::Scope;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::finite::algebra::{Expression, too_large};
use crate::syntax::finite::outputs::Outputs;
use crate::syntax::finite::symbols::Symbols;
use crate::theory::finite::{Arity, FiniteMachine, Language, Outcome, Piece};
use crate::theory::symbols::Symbol;

pub struct Assertion<'a> {
    subject: Expression<'a>,
    claim: Claim<'a>,
    place: Place,
}

enum Claim<'a> {
    Relation(Relation, Expression<'a>),
    /// A list of inputs.
    Accepts(Cursor<'a>),
    Rejects(Cursor<'a>),
    /// A list of `input => output`.
    Maps(Cursor<'a>),
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Equal,
    Subset,
    Disjoint,
}

fn failure(what: String, place: Place) -> Diagnostic {
    Diagnostic::error(format!("assertion failed: {what}")).at(place)
}

impl<'a> Assertion<'a> {
    /// `cursor` has what is between `assert` and `;`.
    pub fn parse(mut cursor: Cursor<'a>) -> Parsed<Self> {
        let (place, subject) = (cursor.whole_place(), Expression::parse(&mut cursor)?);
        let rest = cursor.second();
        let relation =
            |relation| rest.whole(Expression::parse).map(|other| Claim::Relation(relation, other));
        let claim = match cursor.text() {
            "==" => relation(Relation::Equal)?,
            "<=" => relation(Relation::Subset)?,
            "disjoint" => relation(Relation::Disjoint)?,
            "accepts" | "rejects" | "maps" if rest.is_empty() => {
                return Err(rest.expected("an input"));
            }
            "accepts" => Claim::Accepts(rest),
            "rejects" => Claim::Rejects(rest),
            "maps" => Claim::Maps(rest),
            _ => {
                return Err(
                    cursor.expected("`==`, `<=`, `disjoint`, `accepts`, `rejects` or `maps`")
                );
            }
        };
        Ok(Self { subject, claim, place })
    }

    pub fn names(&self) -> impl Iterator<Item = Name<'a>> + use<'a, '_> {
        let other = if let Claim::Relation(_, other) = &self.claim { Some(other) } else { None };
        self.subject.names().chain(other.into_iter().flat_map(Expression::names))
    }

    /// Gives a fault for each way in which the assertion fails.
    pub fn check(&self, scope: &Scope<'_>) -> Vec<Diagnostic> {
        if let Err(fault) = self.names().try_for_each(|name| scope.require_known(name)) {
            return vec![fault];
        }
        let transducer = self.subject.as_name().and_then(|name| scope.transducer(name).ok());
        let checked = match (&self.claim, transducer) {
            (Claim::Relation(Relation::Equal, other), Some(left)) => {
                self.same_outputs(left, other, scope).map(Vec::from_iter)
            }
            (Claim::Relation(relation, other), _) => {
                self.related(*relation, other, scope).map(Vec::from_iter)
            }
            (Claim::Maps(pairs), Some(definition)) => outputs(definition, *pairs),
            (Claim::Maps(_), None) => {
                Err(Diagnostic::error("only a `mealy` or a `moore` machine maps inputs to outputs")
                    .at(self.subject.place))
            }
            (Claim::Accepts(inputs) | Claim::Rejects(inputs), _) => {
                self.verdicts(*inputs, transducer, scope)
            }
        };
        checked.unwrap_or_else(|error| vec![error])
    }

    fn related(
        &self,
        relation: Relation,
        other: &Expression<'a>,
        scope: &Scope<'_>,
    ) -> Parsed<Option<Diagnostic>> {
        let input = scope.common_input(None, self.names())?;
        let evaluate = |side| scope.evaluate(side, &input, None);
        let (left, right) = (evaluate(&self.subject)?, evaluate(other)?);
        let budget = &mut scope.budget(self.names());
        let shortest = |language: Language| language.shortest_word();
        let word = match relation {
            Relation::Equal => left.shortest_difference(&right, budget),
            Relation::Subset => left.difference(&right, budget).map(shortest),
            Relation::Disjoint => left.intersection(&right, budget).map(shortest),
        };
        Ok(word.map_err(|cause| too_large(cause).at(self.place))?.map(|word| {
            let who = match relation {
                Relation::Disjoint => "both sides accept",
                _ if left.to_machine().run(&word).outcome == Outcome::Accepted => {
                    "only the left side accepts"
                }
                _ => "only the right side accepts",
            };
            failure(format!("{who} {}", input.domain.show_word(&word)), self.place)
        }))
    }

    fn same_outputs(
        &self,
        left: &Definition,
        other: &Expression<'a>,
        scope: &Scope<'_>,
    ) -> Parsed<Option<Diagnostic>> {
        let name = other.as_name().ok_or_else(|| {
            Diagnostic::error("expected the name of a transducer").at(other.place)
        })?;
        let right = scope.transducer(name)?;
        let suit = left.input().suits(&right.input()) && left.output().suits(&right.output());
        let Some(mut pair) = left.machine.aligned(&right.machine).filter(|_| suit) else {
            return Err(Diagnostic::error("these machines do not read and write the same types")
                .at(self.place));
        };
        if pair[0].kind != pair[1].kind {
            pair = pair.map(|machine| machine.to_mealy());
        }
        let word = pair[0].shortest_difference(&pair[1], &mut scope.budget(self.names()));
        Ok(word.map_err(|cause| too_large(cause).at(self.place))?.map(|word| {
            let [left, right] = pair.each_ref().map(|machine| behaviour(machine, &word));
            let input = pair[0].input.show_word(&word);
            failure(
                format!("on {input} the left side {left}, but the right side {right}"),
                self.place,
            )
        }))
    }

    fn verdicts(
        &self,
        inputs: Cursor<'a>,
        transducer: Option<&Definition>,
        scope: &Scope<'_>,
    ) -> Parsed<Vec<Diagnostic>> {
        let body = self.subject.as_name().and_then(|name| scope.bodies.get(name.text));
        let derived;
        let (input, machine) = match (transducer, body.and_then(decide::domain)) {
            (Some(definition), _) => (definition.input(), Some(&definition.machine)),
            (_, Some(domain)) => (Symbols::new(domain.clone(), None), None),
            _ => {
                let input = scope.common_input(None, self.names())?;
                derived = scope.evaluate(&self.subject, &input, None)?.to_machine();
                (input, Some(&derived))
            }
        };
        let failures = inputs.list(|cursor| {
            let (start, word) = (*cursor, input.word(cursor)?);
            let accepts = machine.map(|machine| machine.run(&word).outcome == Outcome::Accepted);
            let verdict = match (&self.claim, accepts.or_else(|| decide::accepts(body?, &word))) {
                (Claim::Accepts(_), Some(false)) => "rejected",
                (Claim::Rejects(_), Some(true)) => "accepted",
                (_, None) => {
                    let word = input.domain.show_word(&word);
                    let what = format!("{word} is undecided within the limits of an assertion");
                    return Err(failure(what, cursor.since(start).whole_place()).past_limit());
                }
                _ => return Ok(None),
            };
            let what = format!("{} is {verdict}", input.domain.show_word(&word));
            Ok(Some(failure(what, cursor.since(start).whole_place())))
        });
        Ok(failures?.into_iter().flatten().collect())
    }
}

fn outputs(definition: &Definition, pairs: Cursor<'_>) -> Parsed<Vec<Diagnostic>> {
    let (input, machine) = (definition.input(), &definition.machine);
    let failures = pairs.list(|cursor| {
        let (start, word) = (*cursor, input.word(cursor)?);
        cursor.expect("=>")?;
        let written = cursor.until(&[","]);
        let expected = Outputs::of(definition.output(), Arity::Any).read(written, None)?;
        let run = machine.run(&word);
        let holds = run.outcome == Outcome::Accepted
            && run.output.into_iter().map(Piece::Symbol).eq(expected);
        let what = || {
            format!(
                "on {} the machine {}, not {}",
                input.domain.show_word(&word),
                behaviour(machine, &word),
                written.spelling()
            )
        };
        Ok((!holds).then(|| failure(what(), cursor.since(start).whole_place())))
    });
    Ok(failures?.into_iter().flatten().collect())
}

fn behaviour(machine: &FiniteMachine, word: &[Symbol]) -> String {
    let run = machine.run(word);
    match run.outcome {
        Outcome::Accepted => format!("gives {}", machine.output.show_word(&run.output)),
        Outcome::Rejected => "may not end".to_owned(),
        Outcome::Stuck(position) => format!(
            "has no transition for {} at position {position}",
            machine.input.show(word[position])
        ),
    }
}
