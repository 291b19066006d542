//! Pumping a word: each split that a lemma allows, and whether it stays in the language.

use super::kind::MachineKind;
use super::recogniser::budget;
use super::{Error, Lemma, PumpOptions, Pumping, RunOptions, Verdict, Working};
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::{Domain, Language, notation};
use crate::theory::symbols::Symbol;

const MAX_SYMBOLS: usize = 100;
const MAX_SPLITS: usize = 5000;
/// Of all the words that are run, together.
const MAX_SYMBOLS_RUN: usize = 5_000_000;
const MAX_STEPS: u64 = 1_000_000;
/// A DFA of more states is tried only as often as any other machine.
const MAX_EXACT_STATES: usize = 100;

/// The parts of a word. Those at odd positions are repeated.
type Split<'a> = Vec<&'a [Symbol]>;

struct Pump<'a> {
    machine: &'a dyn MachineKind,
    domain: &'a Domain,
    options: RunOptions,
    budget: Budget,
}

pub fn pump(
    machine: &dyn MachineKind,
    text: &str,
    options: &PumpOptions,
) -> Result<Pumping, Error> {
    let (word, domain) = symbols(machine, text)?;
    let run_options = RunOptions { explain: false, max_steps: MAX_STEPS, ..RunOptions::default() };
    let mut pump =
        Pump { machine, domain, options: run_options, budget: Budget::new(0, MAX_SYMBOLS_RUN) };
    let length = options.length.unwrap_or(word.len());
    if word.len() > MAX_SYMBOLS {
        return Err(too_many(format!("the word has more than {MAX_SYMBOLS} symbols")));
    } else if !pump.accepts(&word)? {
        return Err(Error::invalid("the word is not in the language, so no lemma speaks of it"));
    } else if length > word.len() || length == 0 {
        return Err(Error::invalid(
            "a lemma speaks of words as long as its pumping length, which is 1 at least",
        ));
    }
    let (splits, names, heading): (_, &[&str], _) = match options.lemma {
        Lemma::Regular => (
            in_three(&word, length),
            &["x", "y", "z", "is x yⁱ z accepted?"],
            format!("y is not ε and |x y| ≤ {length}"),
        ),
        Lemma::ContextFree => (
            in_five(&word, length),
            &["u", "v", "w", "x", "y", "is u vⁱ w xⁱ y accepted?"],
            format!("v x is not ε and |v w x| ≤ {length}"),
        ),
    };
    if splits.len() > MAX_SPLITS {
        return Err(too_many(format!("the word has more than {MAX_SPLITS} splits")));
    }
    let enough = (options.lemma == Lemma::Regular).then(|| enough_repeats(machine)).flatten();
    let stays = match enough {
        Some(_) => "yes, for every i".to_owned(),
        None => format!("yes, for each i up to {}", options.times),
    };
    let (mut rows, mut staying) = (Vec::new(), 0);
    for split in &splits {
        let leaving = pump.first_leaving(split, enough.unwrap_or(options.times))?;
        staying += usize::from(leaving.is_none());
        let verdict = leaving.map_or(stays.clone(), |(times, word)| {
            format!("no: i = {times} gives {}", pump.show(&word))
        });
        rows.push(split.iter().map(|part| pump.show(part)).chain([verdict]).collect());
    }
    let mut working = Working::new(true);
    working.heading(format!("The splits of {} in which {heading}", pump.show(&word)));
    working.table(names.iter().copied(), rows);
    Ok(Pumping { splits: splits.len(), staying, working })
}

fn too_many(message: String) -> Error {
    Error::limit(Diagnostic::error(message).with_help("choose a shorter word or pumping length"))
}

fn symbols<'a>(
    machine: &'a dyn MachineKind,
    text: &str,
) -> Result<(Vec<Symbol>, &'a Domain), Error> {
    let Some(automaton) = machine.as_finite() else {
        let domain = machine.input_symbols()?.domain;
        return Ok((super::recogniser::symbols(text, None, domain), domain));
    };
    if !automaton.is_acceptor() || automaton.signature.input.is_some() {
        return Err(Error::invalid("only an acceptor of characters, bytes or names is pumped"));
    }
    let word = automaton.word(text, None).map_err(|(_, reason)| Error::invalid(reason))?;
    Ok((word.symbols, &automaton.machine.input))
}

/// Within so many repeats a DFA, with its dead state, has been in every state that it ever will be.
fn enough_repeats(machine: &dyn MachineKind) -> Option<usize> {
    let language = Language::of(&machine.as_finite()?.machine, &mut budget()).ok()?;
    Some(language.live_states()).filter(|&states| states <= MAX_EXACT_STATES)
}

fn in_three(word: &[Symbol], length: usize) -> Vec<Split<'_>> {
    let cuts = (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end)));
    cuts.map(|(start, end)| vec![&word[..start], &word[start..end], &word[end..]]).collect()
}

/// Stops soon after the limit.
fn in_five(word: &[Symbol], length: usize) -> Vec<Split<'_>> {
    let mut splits = Vec::new();
    for start in 0..word.len() {
        for end in start + 1..=word.len().min(start + length) {
            let inner = (start..=end).flat_map(|left| (left..=end).map(move |right| (left, right)));
            for (left, right) in inner.filter(|&cuts| cuts != (start, end)) {
                let ranges = [0..start, start..left, left..right, right..end, end..word.len()];
                splits.push(ranges.map(|range| &word[range]).to_vec());
            }
            if splits.len() > MAX_SPLITS {
                return splits;
            }
        }
    }
    splits
}

impl Pump<'_> {
    fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() { "ε".to_owned() } else { notation::word(word, self.domain) }
    }

    fn accepts(&mut self, word: &[Symbol]) -> Result<bool, Error> {
        self.budget.spend(1 + word.len())?;
        let run = self.machine.run(&notation::word(word, self.domain), &self.options)?;
        if run.verdict == Verdict::Undecided {
            let message =
                format!("`{}` is undecided: {}", self.show(word), run.reason.unwrap_or_default());
            return Err(Error::limit(Diagnostic::error(message)));
        }
        Ok(run.verdict == Verdict::Accepted)
    }

    /// The fewest repeats, up to `most`, that give a word outside the language, and that word.
    fn first_leaving(
        &mut self,
        split: &Split<'_>,
        most: usize,
    ) -> Result<Option<(usize, Vec<Symbol>)>, Error> {
        for times in (0..=most).filter(|&times| times != 1) {
            let parts = split.iter().enumerate();
            let repeated =
                parts.flat_map(|(index, part)| part.repeat(if index % 2 == 1 { times } else { 1 }));
            let word: Vec<Symbol> = repeated.collect();
            if !self.accepts(&word)? {
                return Ok(Some((times, word)));
            }
        }
        Ok(None)
    }
}
