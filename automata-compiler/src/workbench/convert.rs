//! Conversions, within a kind and between finite acceptors, grammars and pushdown automata.

use std::borrow::Cow;
use std::sync::Arc;

use super::finite::Automaton;
use super::grammar::{ContextFree, rewritten, show_rules};
use super::kind::MachineKind;
use super::pushdown::{self, PushdownAutomaton};
use super::recogniser::budget;
use super::regex::regex_or_states;
use super::{ConvertOptions, Error, Form, Working};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::notation::trigger_items;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::linear::Linearity;
use crate::theory::pushdown::Acceptance;

/// What a form is a form of.
enum Target {
    Finite,
    Linear(Linearity),
    Grammar,
    Pushdown(Option<Acceptance>),
    GreibachPushdown,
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
            Self::GreibachPushdown => Target::GreibachPushdown,
            _ => Target::Finite,
        }
    }
}

pub fn convert(
    source: &dyn MachineKind,
    form: Form,
    options: &ConvertOptions,
    working: &mut Working,
) -> Result<Arc<dyn MachineKind>, Error> {
    let format = source.grammar_format();
    Ok(match form.target() {
        Target::Finite => {
            regex_or_states(to_finite(source, working)?.convert(form, options, working)?)
        }
        Target::Linear(linearity) => {
            let grammar = to_linear(&*to_finite(source, working)?, linearity, working)?;
            Arc::new(ContextFree::new(grammar, format))
        }
        Target::Grammar => {
            let grammar = rewritten(&*to_grammar(source, working)?, form, working)?;
            Arc::new(ContextFree::new(grammar, format))
        }
        Target::Pushdown(acceptance) => {
            let mut machine = match source.as_pushdown() {
                Some(machine) => machine.clone(),
                None => pushdown::of_grammar(&*to_grammar(source, working)?, working),
            };
            if let Some(other) = acceptance.filter(|&wanted| wanted != machine.acceptance) {
                machine = pushdown::accepting_by(&machine, other, working);
            }
            Arc::new(PushdownAutomaton::new(machine, format))
        }
        Target::GreibachPushdown => {
            let grammar = rewritten(&*to_grammar(source, working)?, Form::Greibach, working)?;
            Arc::new(PushdownAutomaton::new(pushdown::of_greibach(&grammar, working), format))
        }
    })
}

fn to_linear(
    automaton: &Automaton,
    linearity: Linearity,
    working: &mut Working,
) -> Result<Grammar, Error> {
    let grammar = automaton.linear_grammar(linearity)?;
    working.heading("Make a variable of each state");
    working.text(match linearity {
        Linearity::Right => "A move from P to Q on a gives P → a Q, and a final Q gives Q → ε",
        Linearity::Left => "A move from P to Q on a gives Q → P a, and a start P gives P → ε",
    });
    show_rules(&grammar, working);
    Ok(grammar)
}

pub fn to_grammar<'a>(
    source: &'a dyn MachineKind,
    working: &mut Working,
) -> Result<Cow<'a, Grammar>, Error> {
    if let Some(automaton) = source.as_finite() {
        return to_linear(automaton, Linearity::Right, working).map(Cow::Owned);
    }
    let grammar = source.context_free()?.ok_or_else(|| source.unsupported())?;
    source.explain_grammar(grammar, working);
    Ok(Cow::Borrowed(grammar))
}

pub fn to_finite<'a>(
    source: &'a dyn MachineKind,
    working: &mut Working,
) -> Result<Cow<'a, Automaton>, Error> {
    if let Some(automaton) = source.as_finite() {
        return Ok(Cow::Borrowed(automaton));
    }
    let mut machine = to_grammar(source, working)?.to_finite(&mut budget())?.ok_or_else(|| {
        Diagnostic::error("the rules do not show the language to be regular")
            .with_help("variables that lead to one another must all recurse at the same end")
    })?;
    let symbols = source.input_symbols()?;
    if symbols.is_narrowed {
        machine.alphabet = Some(symbols.universe.intersection(&machine.input.universe()));
    }
    working.heading("Make a state of each variable, and a path of each rule");
    let rows =
        machine.states.iter().flat_map(|state| state.transitions.iter().map(move |t| (state, t)));
    let rows = rows.map(|(state, transition)| {
        let read = trigger_items(&transition.trigger, &machine.input).join(", ");
        vec![state.name.clone(), read, machine.state(transition.target).name.clone()]
    });
    working.table(["from", "read", "to"], rows);
    Ok(Cow::Owned(machine.into()))
}
