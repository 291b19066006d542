//! Comparing machines whose files spelled their symbols in different ways.

use std::borrow::Cow;
use std::mem::discriminant;

use super::automaton::{Automaton, budget};
use super::respell::{reading_characters, reading_names};
use super::samples::Samples;
use crate::formats::shared::exact::output_text;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::theory::finite::{Arity, Domain, FiniteMachine, Kind, Output, Piece, Trigger, notation};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::workbench::{Comparison, Error};

impl Automaton {
    pub fn compare(&self, other: &Self) -> Result<Comparison, Error> {
        if self.is_acceptor() != other.is_acceptor() {
            return Err(Error::invalid("an acceptor cannot be compared with a transducer"));
        }
        let sides = [self, other];
        let budget = &mut budget(self.machine.size() + other.machine.size());
        let typed = sides.iter().filter(|side| side.signature.input.is_some()).count();
        if typed == 0 {
            return compare_as(sides, sides.map(|side| Cow::Borrowed(&side.machine)), budget);
        }
        let Samples { values, doubtful } = Samples::of(sides, budget)?.ok_or_else(mismatch)?;
        let mut compare_on = |values: &[String]| {
            let pair =
                [self.reading_values(values, budget)?, other.reading_values(values, budget)?];
            compare_as(sides, pair.map(Cow::Owned), budget)
        };
        let certain = compare_on(&values)?;
        if certain != Comparison::Equal || doubtful.is_empty() {
            return Ok(certain);
        }
        Ok(match compare_on(&[values, doubtful].concat())? {
            // A list of symbols may well be the whole enum, or may not.
            Comparison::Different(input) if typed == 1 => Comparison::Undecided(format!(
                "they differ only if the enum has a variant that neither names, as `_` in {input:?}"
            )),
            comparison => comparison,
        })
    }
}

pub(super) fn mismatch() -> Error {
    Error::invalid("the two machines read or write different kinds of symbols")
}

/// Compares the `pair` of machines that stand for `sides`.
fn compare_as(
    sides: [&Automaton; 2],
    mut pair: [Cow<'_, FiniteMachine>; 2],
    budget: &mut Budget,
) -> Result<Comparison, Error> {
    for (machine, other) in pair.iter_mut().zip([sides[1], sides[0]]) {
        if machine.output == Domain::Byte && other.signature.output.is_some() {
            let numbers = Domain::Named((0..=u8::MAX).map(|byte| byte.to_string()).collect());
            *machine =
                Cow::Owned(machine.without_echoes(budget)?.with_output(numbers, |byte| byte));
        }
    }
    let is_same_kind = |a: &Domain, b: &Domain| discriminant(a) == discriminant(b);
    let has_same_inputs = is_same_kind(&pair[0].input, &pair[1].input);
    let has_same_symbols = has_same_inputs && is_same_kind(&pair[0].output, &pair[1].output);
    if !(sides[0].is_acceptor() || has_same_symbols) {
        for machine in &mut pair {
            *machine = Cow::Owned(with_text_outputs(machine, has_same_inputs, budget)?);
        }
    }
    if !has_same_inputs {
        share_inputs(&mut pair);
    }
    let [a, b] = pair[0].aligned(&pair[1]).ok_or_else(mismatch)?;
    let found = match sides.map(|side| side.require_function("be compared")) {
        [Ok(()), Ok(())] => a.shortest_difference(&b, budget)?,
        [Err(error), _] | [_, Err(error)] => relation_difference([&a, &b], budget, error)?,
    };
    // The values of a user's type never run together, even if each is one character.
    let gap = sides.iter().any(|side| side.signature.input.is_some()) && a.input == Domain::Char;
    Ok(found.map_or(Comparison::Equal, |word| {
        Comparison::Different(match gap {
            true => {
                word.iter().map(|&s| notation::symbol(s, &a.input)).collect::<Vec<_>>().join(" ")
            }
            false => notation::word(&word, &a.input),
        })
    }))
}

/// The same transducer, writing the text of each output.
fn with_text_outputs(
    machine: &FiniteMachine,
    keeps_input: bool,
    budget: &mut Budget,
) -> Result<FiniteMachine, OverBudget> {
    let is_text = machine.output == Domain::Char;
    let mut text =
        if is_text && keeps_input { machine.clone() } else { machine.without_echoes(budget)? };
    let spell = |output: &mut Output| {
        let letters = output_text(output, machine);
        *output = letters.chars().map(|letter| Piece::Symbol(letter.into())).collect();
    };
    for state in text.states.iter_mut().filter(|_| !is_text) {
        let on_transitions = state.transitions.iter_mut().map(|t| &mut t.output);
        on_transitions.chain([&mut state.output, &mut state.at_end]).for_each(spell);
    }
    Ok(FiniteMachine { output: Domain::Char, arity: Arity::Any, ..text })
}

/// Makes both read characters, or else both read names, where that keeps what they do.
pub(super) fn share_inputs(pair: &mut [Cow<'_, FiniteMachine>; 2]) {
    let both = |convert: fn(&FiniteMachine) -> Option<FiniteMachine>| {
        Some([convert(&pair[0])?, convert(&pair[1])?])
    };
    if let Some(shared) = both(reading_characters).or_else(|| both(reading_names)) {
        *pair = shared.map(Cow::Owned);
    }
}

/// Compares nondeterministic Mealy machines as acceptors of their steps. A difference proves
/// something only where each step reads one symbol and writes one; otherwise it gives `refusal`.
fn relation_difference(
    pair: [&FiniteMachine; 2],
    budget: &mut Budget,
    refusal: Error,
) -> Result<Option<Vec<Symbol>>, Error> {
    let is_plain = |machine: &&FiniteMachine| {
        let reads_symbols = !matches!(machine.input, Domain::Bits(_));
        machine.kind == Kind::Mealy && reads_symbols && !machine.has_empty_moves()
    };
    if !pair.iter().all(is_plain) {
        return Err(refusal);
    }
    let mut steps: Numbering<(Symbol, Output)> = Numbering::default();
    let mut acceptors = pair.map(FiniteMachine::clone);
    let states = acceptors.iter_mut().flat_map(|machine| &mut machine.states);
    for transition in states.flat_map(|state| &mut state.transitions) {
        if let Trigger::Symbols(set) = &mut transition.trigger {
            budget.spend(set.len() as usize * 16)?;
            let numbers =
                set.iter().map(|symbol| steps.number(&(symbol, transition.output.clone())));
            *set = SymbolSet::from_ranges(numbers.map(|step| (step, step)));
        }
    }
    let input = Domain::Named(vec![String::new(); steps.values().len()]);
    let [a, b] = acceptors.map(|m| FiniteMachine {
        kind: Kind::Acceptor,
        input: input.clone(),
        alphabet: None,
        ..m
    });
    let Some(word) = a.shortest_difference(&b, budget)? else { return Ok(None) };
    if steps.values().iter().any(|(_, output)| output.len() != 1) {
        return Err(refusal);
    }
    Ok(Some(word.iter().map(|&step| steps.values()[step as usize].0).collect()))
}
