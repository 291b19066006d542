//! Conversions between grammars, pushdown automata and finite acceptors.

use super::{Model, Recogniser, budget};
use crate::formats::shared::listing::Listing;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::notation::trigger_items;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::linear::Linearity;
use crate::theory::grammar::rewrite::{Conversion, Stage};
use crate::theory::pushdown::{Acceptance, Move, Pushdown};
use crate::workbench::finite::Automaton;
use crate::workbench::machine::Body;
use crate::workbench::{ConvertOptions, Error, Form, Working};

/// What a form is a form of.
enum Target {
    Finite,
    Linear(Linearity),
    Grammar,
    Pushdown(Option<Acceptance>),
}

impl Form {
    fn target(self) -> Target {
        match self {
            Self::RightLinear => Target::Linear(Linearity::Right),
            Self::LeftLinear => Target::Linear(Linearity::Left),
            Self::Grammar | Self::NoEmptyRules | Self::NoUnitRules | Self::NoUseless => {
                Target::Grammar
            }
            Self::NoLeftRecursion | Self::Chomsky | Self::Greibach => Target::Grammar,
            Self::Pushdown => Target::Pushdown(None),
            Self::FinalState => Target::Pushdown(Some(Acceptance::FinalState)),
            Self::EmptyStack => Target::Pushdown(Some(Acceptance::EmptyStack)),
            _ => Target::Finite,
        }
    }
}

impl Model {
    /// Converts a finite machine, by way of its linear grammar where the form is not a finite one.
    pub(in crate::workbench) fn convert_finite(
        automaton: &Automaton,
        form: Form,
        options: &ConvertOptions,
        working: &mut Working,
    ) -> Result<Body, Error> {
        match form.target() {
            Target::Finite => Ok(Body::Finite(automaton.convert(form, options, working)?)),
            Target::Linear(linearity) => {
                Ok(Body::Recogniser(Self::linear(automaton, linearity, working)?.into()))
            }
            _ => {
                Self::linear(automaton, Linearity::Right, working)?.convert(form, options, working)
            }
        }
    }

    pub(in crate::workbench) fn convert(
        &self,
        form: Form,
        options: &ConvertOptions,
        working: &mut Working,
    ) -> Result<Body, Error> {
        let machine = match form.target() {
            Target::Finite => {
                return Self::convert_finite(&self.to_finite(working)?, form, options, working);
            }
            Target::Linear(linearity) => {
                Self::linear(&self.to_finite(working)?, linearity, working)?.machine
            }
            Target::Grammar => {
                Recogniser::Grammar(rewritten(self.to_grammar(working)?, form, working)?)
            }
            Target::Pushdown(acceptance) => {
                let machine = self.to_pushdown(working)?;
                let other = acceptance.filter(|&acceptance| acceptance != machine.acceptance);
                let changed = other.map(|acceptance| accepting_by(&machine, acceptance, working));
                Recogniser::Pushdown(changed.unwrap_or(machine))
            }
        };
        Ok(Body::Recogniser(Self::new(machine, self.grammar_format).into()))
    }

    fn linear(
        automaton: &Automaton,
        linearity: Linearity,
        working: &mut Working,
    ) -> Result<Self, Error> {
        let model = Self::of_finite(automaton, linearity)?;
        working.heading("Make a variable of each state");
        working.text(match linearity {
            Linearity::Right => "A move from P to Q on a gives P → a Q, and a final Q gives Q → ε",
            Linearity::Left => "A move from P to Q on a gives Q → P a, and a start P gives P → ε",
        });
        model.grammar()?.into_iter().for_each(|grammar| list(grammar, working));
        Ok(model)
    }

    fn to_grammar(&self, working: &mut Working) -> Result<&Grammar, Error> {
        let grammar = self.grammar()?.ok_or_else(|| {
            let kind = if matches!(self.machine, Recogniser::Turing(_)) {
                "a Turing machine"
            } else {
                "a grammar of type 0 or 1"
            };
            Error::invalid(format!("{kind} has no other form; it can only change its format"))
        })?;
        if matches!(self.machine, Recogniser::Pushdown(_)) {
            working.heading("Make a variable of each way to take a symbol off the stack");
            working
                .text("[p,X,q] derives what is read from state p to state q while X is taken off");
            working.text("A move from p to r on (a, X → YZ) gives [p,X,q] → a [r,Y,s] [s,Z,q]");
            working.text("A new bottom $, if one is needed, goes only once the automaton accepts");
            list(grammar, working);
        }
        Ok(grammar)
    }

    fn to_finite(&self, working: &mut Working) -> Result<Automaton, Error> {
        self.to_grammar(working)?;
        let automaton = self.finite()?.ok_or_else(|| {
            Diagnostic::error("the rules do not show the language to be regular")
                .with_help("variables that lead to one another must all recurse at the same end")
        })?;
        let machine = &automaton.machine;
        working.heading("Make a state of each variable, and a path of each rule");
        let rows = machine
            .states
            .iter()
            .flat_map(|state| state.transitions.iter().map(move |t| (state, t)));
        let rows = rows.map(|(state, transition)| {
            let read = trigger_items(&transition.trigger, &machine.input).join(", ");
            vec![state.name.clone(), read, machine.state(transition.target).name.clone()]
        });
        working.table(["from", "read", "to"], rows);
        Ok(automaton)
    }

    fn to_pushdown(&self, working: &mut Working) -> Result<Pushdown, Error> {
        if let Recogniser::Pushdown(machine) = &self.machine {
            return Ok(machine.clone());
        }
        let machine = Pushdown::from_grammar(self.to_grammar(working)?);
        working.heading("Keep on the stack what a leftmost derivation has yet to read");
        working.text("A rule replaces its variable on top, and reading a terminal pops it");
        list_moves(&machine, working);
        Ok(machine)
    }
}

fn rewritten(grammar: &Grammar, form: Form, working: &mut Working) -> Result<Grammar, Error> {
    let budget = &mut budget();
    let mut conversion = Conversion::new(grammar, budget);
    match form {
        Form::NoEmptyRules => conversion.remove_empty_rules()?,
        Form::NoUnitRules => conversion.remove_unit_rules()?,
        Form::NoUseless => conversion.remove_useless(),
        Form::NoLeftRecursion => conversion.remove_left_recursion()?,
        Form::Chomsky => conversion.chomsky()?,
        Form::Greibach => conversion.greibach()?,
        _ => {}
    }
    for Stage { title, notes, grammar } in conversion.stages {
        working.heading(title);
        notes.into_iter().for_each(|note| working.text(note));
        list(&grammar, working);
    }
    Ok(conversion.grammar)
}

fn accepting_by(given: &Pushdown, acceptance: Acceptance, working: &mut Working) -> Pushdown {
    let machine = given.accepting_by(acceptance);
    working.heading("Put a new bottom below the stack");
    working.text(match acceptance {
        Acceptance::FinalState => "Where it shows, the old stack is empty: move to a final state",
        Acceptance::EmptyStack => "Only a new state, which each final state leads to, can pop it",
    });
    list_moves(&machine, working);
    machine
}

pub(super) fn list(grammar: &Grammar, working: &mut Working) {
    if working.is_wanted() {
        Listing::from(grammar).lines().for_each(|line| working.text(format!("  {line}")));
    }
}

fn list_moves(machine: &Pushdown, working: &mut Working) {
    let row = |step: &Move| {
        vec![
            machine.name(step.from).to_owned(),
            machine.show_label(step),
            machine.name(step.to).to_owned(),
        ]
    };
    working.table(["from", "read, pop → push", "to"], machine.moves.iter().map(row));
}
