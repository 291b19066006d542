//! Running one input, and listing those that are accepted.

use std::borrow::Cow;

use super::automaton::{Automaton, Origin};
use super::input::{self, Word};
use crate::support::ids::NfaStateId;
use crate::syntax::finite::signature::Classes;
use crate::theory::finite::words::first_words;
use crate::theory::finite::{Domain, FiniteMachine, Language, Outcome, notation};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::working::MAX_SHOWN;
use crate::workbench::outcome::offset;
use crate::workbench::{Error, Run, RunOptions, Verdict, WordsOptions, Working};

impl Automaton {
    pub(super) fn run_text(&self, text: &str, options: &RunOptions) -> Result<Run, Error> {
        self.require_function("be run")?;
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        let word = match self.word(text, options.separator.as_deref()) {
            Ok(word) => word,
            Err((at, reason)) => {
                return Ok(Run { reason: Some(reason), position: Some(at), ..run });
            }
        };
        let (writer, first_value) = self.writing_values(&word);
        let echoed = |at: usize| first_value.map_or(word.symbols[at], |first| first + at as Symbol);
        let (mut rows, mut written, mut last) = (Vec::new(), 0, Vec::new());
        let result = self.machine.run_traced(&word.symbols, echoed, |states, output| {
            if options.trace && rows.len() < MAX_SHOWN {
                let mut row = self.trace_row(&word, rows.len(), states);
                row.extend(
                    (!self.is_acceptor()).then(|| notation::output(&output[written..], &writer)),
                );
                rows.push(row);
                written = output.len();
            }
            states.clone_into(&mut last);
        });
        let header = ["step", "read", "state", "output"];
        run.trace.table(header.into_iter().take(if self.is_acceptor() { 3 } else { 4 }), rows);
        let stop = match result.outcome {
            Outcome::Accepted => {
                let output =
                    (!self.is_acceptor()).then(|| notation::output(&result.output, &writer));
                return Ok(Run { verdict: Verdict::Accepted, output, ..run });
            }
            Outcome::Rejected => word.symbols.len(),
            Outcome::Stuck(at) => at,
        };
        let position = offset(&word.symbols[..stop], &self.machine.input);
        let hint = self.hint(&word, stop);
        let reason = (options.explain || hint.is_some() || !self.is_acceptor()).then(|| {
            let (states, hint) = (self.states_text(&last), hint.unwrap_or_default());
            let shown = word.symbols.get(stop).map(|&symbol| self.machine.input.show(symbol));
            match word.values.get(stop).or(shown.as_ref()) {
                Some(read) => {
                    format!("`{states}` has no transition on {read} at position {position}{hint}")
                }
                None => format!(
                    "the input ends at position {position}, where `{states}` does not accept"
                ),
            }
        });
        Ok(Run { reason, position: Some(position), ..run })
    }

    /// An echo writes a value of a user's type, not its class. This is a machine whose outputs
    /// end with the values of `word`, and the first of those.
    fn writing_values(&self, word: &Word) -> (Cow<'_, FiniteMachine>, Option<Symbol>) {
        match &self.machine.output {
            Domain::Named(names) if !word.values.is_empty() && !self.is_acceptor() => {
                let output = Domain::Named([&names[..], &word.values].concat());
                let writer = FiniteMachine { output, ..self.machine.without_states() };
                (Cow::Owned(writer), Some(names.len() as Symbol))
            }
            _ => (Cow::Borrowed(&self.machine), None),
        }
    }

    /// What may have been meant, if no state at all reads the symbol at `stop`.
    fn hint(&self, word: &Word, stop: usize) -> Option<String> {
        let symbol = *word.symbols.get(stop)?;
        let hint = match (&self.machine.input, self.signature.classes()) {
            (Domain::Named(names), Some(classes @ Classes::Enum { .. }))
                if classes.is_open(symbol) =>
            {
                input::suggestion(&word.values[stop], names)
            }
            (Domain::Char | Domain::Byte, _) if matches!(self.origin, Origin::States) => {
                char::from_u32(symbol).filter(|&c| input::is_gap(c)).map(input::separator_hint)
            }
            _ => None,
        };
        hint.filter(|_| !self.machine.transitions().any(|t| t.trigger.reads(symbol)))
    }

    fn states_text(&self, states: &[NfaStateId]) -> String {
        match states {
            [only] if self.conflict().is_none() => self.machine.state(*only).name.clone(),
            _ => notation::state_set(&self.machine, states.iter().copied()),
        }
    }

    fn trace_row(&self, word: &Word, step: usize, states: &[NfaStateId]) -> Vec<String> {
        let read = step.checked_sub(1).map(|at| match word.values.get(at) {
            Some(value) => value.clone(),
            None => notation::symbols(&SymbolSet::single(word.symbols[at]), &self.machine.input),
        });
        vec![step.to_string(), read.unwrap_or_default(), self.states_text(states)]
    }

    pub(super) fn first_words(&self, options: &WordsOptions) -> Result<Vec<String>, Error> {
        if let Domain::Bits(_) = self.machine.input {
            return Err(Error::invalid("the inputs of a machine over bit patterns are not listed"));
        }
        let mut budget = self.budget();
        let sampled = self.sampled(options.limit, &mut budget)?;
        let language = Language::of(sampled.as_ref().unwrap_or(&self.machine), &mut budget)?;
        let max_length = options.max_length.unwrap_or(usize::MAX);
        let words = first_words(&language, options.limit, max_length, &mut budget)?;
        Ok(words.iter().map(|word| notation::word(word, &language.domain)).collect())
    }
}
