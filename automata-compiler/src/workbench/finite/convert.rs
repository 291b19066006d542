//! Each form of a finite machine, by way of the forms that a student would pass through.

use std::borrow::Cow;

use super::automaton::{Automaton, Origin};
use super::respell::reading_characters;
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::worked::acceptors::{
    completed, reversed, show_table, subset_machine, without_empty_moves,
};
use crate::theory::finite::worked::eliminate::{Method, expression_of};
use crate::theory::finite::worked::expression::Expression;
use crate::theory::finite::worked::minimal::{minimal_dfa, show_refinement};
use crate::theory::finite::worked::thompson::thompson;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Language, Piece, Trigger, symbols_read};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::linear::{Linearity, linear_grammar};
use crate::workbench::{ConvertOptions, Error, Form, Refinement, Working};

/// One conversion under way.
struct Conversion<'a> {
    source: &'a Automaton,
    refinement: Refinement,
    working: &'a mut Working,
    budget: Budget,
}

impl Automaton {
    pub fn convert(
        &self,
        form: Form,
        options: &ConvertOptions,
        working: &mut Working,
    ) -> Result<Self, Error> {
        let (refinement, budget) = (options.refinement, self.budget());
        let mut conversion = Conversion { source: self, refinement, working, budget };
        let machine = match form {
            _ if !self.is_acceptor() => conversion.transducer(form)?,
            Form::Regex | Form::Arden | Form::ArdenIncoming => {
                let method = match form {
                    Form::Arden => Method::Arden,
                    Form::ArdenIncoming => Method::ArdenIncoming,
                    _ => Method::Elimination,
                };
                let origin = Origin::Expression(Box::new(self.expression(method, working)?));
                return Ok(Self { origin, ..self.with_machine(self.machine.clone()) });
            }
            _ => conversion.acceptor(form)?,
        };
        Ok(self.with_machine(machine))
    }

    pub fn linear_grammar(&self, linearity: Linearity) -> Result<Grammar, Error> {
        let machine = match self.machine.input {
            _ if self.signature.input.is_some() => None,
            Domain::Byte => Some(self.machine.clone()),
            _ => reading_characters(&self.machine),
        };
        let acceptor = machine.filter(|machine| machine.kind == Kind::Acceptor);
        let refusal = || Error::invalid("only an acceptor of characters or bytes has a grammar");
        Ok(linear_grammar(&acceptor.ok_or_else(refusal)?, linearity))
    }

    /// Whether it echoes a symbol that stands for several values of a user's type.
    fn echoes_unlisted_values(&self) -> bool {
        let echoing = self.machine.transitions().filter(|t| t.output.contains(&Piece::Echo));
        let classes = self.signature.classes();
        classes.is_some_and(|classes| symbols_read(echoing).iter().any(|s| !classes.is_single(s)))
    }

    /// The shorter of the regexes of the machine and of its minimal DFA. The working is always
    /// that of the machine as it was given.
    pub(super) fn expression(
        &self,
        method: Method,
        working: &mut Working,
    ) -> Result<Expression, Error> {
        let of = |machine: &FiniteMachine, working: &mut Working| {
            expression_of(machine, method, working, Budget::new(0, 10_000_000)).ok()
        };
        let own = of(&self.machine, working);
        let minimal =
            (!working.is_wanted()).then(|| Language::of(&self.machine, &mut self.budget()));
        let minimal = minimal.and_then(|language| of(&language.ok()?.to_machine(), working));
        let best = own.into_iter().chain(minimal).min_by_key(|e| e.terms.size(e.root));
        best.ok_or_else(|| {
            let error = Diagnostic::error("the regex would pass the limit on length or nesting");
            Error::limit(error.with_help("a regex can be exponentially longer than its machine"))
        })
    }
}

impl<'a> Conversion<'a> {
    fn acceptor(&mut self, form: Form) -> Result<FiniteMachine, Error> {
        match form {
            Form::Thompson => {
                let source = self.source;
                let eliminated = || source.expression(Method::Elimination, self.working);
                let expression = source.own_expression().map_or_else(eliminated, Ok)?;
                self.thompson(&expression)
            }
            Form::Nfa => Ok(without_empty_moves(&*self.nfa()?, self.working, &mut self.budget)?),
            Form::Dfa => Ok(subset_machine(&*self.nfa()?, self.working, &mut self.budget)?),
            Form::Minimal => self.minimal(),
            Form::Complete => self.complete(),
            Form::Complement => {
                let mut machine = self.complete()?;
                machine.states.iter_mut().for_each(|state| state.accepts = !state.accepts);
                for state in machine.states.iter_mut().filter(|state| state.name == "dead") {
                    state.name = "sink".to_owned();
                }
                self.show("Accepting and rejecting states change places", machine)
            }
            Form::Reverse => self.show(
                "Transitions turn round, and start and accepting states change places",
                reversed(&self.source.machine),
            ),
            Form::Mealy | Form::Moore => Err(Error::invalid(
                "an acceptor has no outputs, and so is neither a Mealy nor a Moore machine",
            )),
            _ => Err(Error::invalid("a finite automaton has no such form")),
        }
    }

    fn transducer(&mut self, form: Form) -> Result<FiniteMachine, Error> {
        let machine = &self.source.machine;
        match form {
            Form::Mealy if machine.kind == Kind::Moore => self.show(
                "Each transition writes what its target did; the first output is dropped",
                machine.to_mealy(),
            ),
            Form::Mealy => Ok(machine.clone()),
            Form::Moore if self.source.echoes_unlisted_values() => Err(Error::invalid(
                "a Moore machine would need a state for every value that this machine echoes",
            )),
            Form::Moore => {
                let moore = machine.to_moore(&mut self.budget)?;
                self.show("Each state is split by the outputs with which it is entered", moore)
            }
            Form::Minimal => {
                self.source.require_function("be minimised")?;
                show_refinement(machine, self.refinement, self.working, &mut self.budget)?;
                let minimal = machine.minimised(&mut self.budget)?;
                self.show("The first state of each class stands for it", minimal)
            }
            _ => {
                let error = Diagnostic::error("a transducer has no such form");
                Err(error.with_help("its forms are `mealy`, `moore` and `minimal`").into())
            }
        }
    }

    fn show(&mut self, heading: &str, machine: FiniteMachine) -> Result<FiniteMachine, Error> {
        self.working.heading(heading);
        show_table(&machine, self.working, &mut self.budget)?;
        Ok(machine)
    }

    fn thompson(&mut self, expression: &Expression) -> Result<FiniteMachine, Error> {
        let machine = thompson(expression, &self.source.machine, self.working);
        self.show("The ε-NFA", machine)
    }

    /// The machine's own states, or Thompson's for a regex.
    fn nfa(&mut self) -> Result<Cow<'a, FiniteMachine>, Error> {
        match self.source.own_expression() {
            Some(expression) => self.thompson(&expression).map(Cow::Owned),
            None => Ok(Cow::Borrowed(&self.source.machine)),
        }
    }

    fn minimal(&mut self) -> Result<FiniteMachine, Error> {
        let source = self.source;
        let minimal = if source.conflict().is_none() && matches!(source.origin, Origin::States) {
            show_refinement(&source.machine, self.refinement, self.working, &mut self.budget)?;
            minimal_dfa(&source.machine, &mut self.budget)?
        } else if self.working.is_wanted() {
            let subsets = self.numbered_subsets()?;
            show_refinement(&subsets, self.refinement, self.working, &mut self.budget)?;
            minimal_dfa(&subsets, &mut self.budget)?
        } else {
            Language::of(&source.machine, &mut self.budget)?.to_machine()
        };
        self.show("The minimal DFA, without a dead state", minimal)
    }

    fn numbered_subsets(&mut self) -> Result<FiniteMachine, Error> {
        let mut subsets = subset_machine(&*self.nfa()?, self.working, &mut self.budget)?;
        self.working.text("From here on, these subsets are D0, D1 and so on.");
        for (index, state) in subsets.states.iter_mut().enumerate() {
            state.name = format!("D{index}");
        }
        Ok(subsets)
    }

    fn complete(&mut self) -> Result<FiniteMachine, Error> {
        let mut minimal = self.minimal()?;
        // The lone state of the empty language is the dead state already.
        if let [only] = &minimal.states[..]
            && !only.accepts
            && !minimal.universe().is_empty()
        {
            let (start, symbols) = (minimal.starts[0], minimal.universe());
            minimal.connect(start, Trigger::Symbols(symbols), start);
        }
        self.show("Missing transitions go to a dead state", completed(minimal))
    }
}
