//! Running one input, and listing those that are accepted.

use super::{Automaton, input};
use crate::theory::ids::NfaStateId;
use crate::theory::machine::{Domain, Language, Outcome};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::textbook::notation;
use crate::theory::textbook::words::first_words;
use crate::theory::textbook::working::MAX_SHOWN;
use crate::tools::{Error, Run, RunOptions, Verdict, WordsOptions, Working};

impl Automaton {
    pub fn run(&self, text: &str, options: &RunOptions) -> Result<Run, Error> {
        self.require_function("be run")?;
        let machine = &self.machine;
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        let input = match input::symbols(text, &machine.input, options.separator.as_deref()) {
            Ok(input) => input,
            Err(reason) => return Ok(Run { reason: Some(reason), ..run }),
        };
        let (mut rows, mut written, mut last) = (Vec::new(), 0, Vec::new());
        let result = machine.run_traced(&input, |states, output| {
            if options.trace && rows.len() < MAX_SHOWN {
                rows.push(self.trace_row(&input[..rows.len()], states, &output[written..]));
                written = output.len();
            }
            states.clone_into(&mut last);
        });
        let header = ["step", "read", "state", "output"];
        run.trace.table(header.into_iter().take(if self.is_acceptor() { 3 } else { 4 }), rows);
        let stop = match result.outcome {
            Outcome::Accepted => {
                run.verdict = Verdict::Accepted;
                run.output =
                    (!self.is_acceptor()).then(|| notation::output(&result.output, machine));
                return Ok(run);
            }
            // An acceptor's plain no needs no excuse.
            _ if self.is_acceptor() && !options.trace => return Ok(run),
            Outcome::Rejected => "does not accept".to_owned(),
            Outcome::Stuck(at) => {
                format!("has no transition on {}, symbol {}", machine.input.show(input[at]), at + 1)
            }
        };
        Ok(Run { reason: Some(format!("`{}` {stop}", self.states_text(&last))), ..run })
    }

    fn states_text(&self, states: &[NfaStateId]) -> String {
        match states {
            [only] if self.conflict().is_none() => self.machine.state(*only).name.clone(),
            _ => notation::state_set(&self.machine, states.iter().copied()),
        }
    }

    fn trace_row(&self, read: &[Symbol], states: &[NfaStateId], output: &[Symbol]) -> Vec<String> {
        let domain = &self.machine.input;
        let symbol =
            read.last().map(|&symbol| notation::symbols(&SymbolSet::single(symbol), domain));
        let mut row =
            vec![read.len().to_string(), symbol.unwrap_or_default(), self.states_text(states)];
        row.extend((!self.is_acceptor()).then(|| notation::output(output, &self.machine)));
        row
    }

    pub fn words(&self, options: &WordsOptions) -> Result<Vec<String>, Error> {
        if let Domain::Bits(_) = self.machine.input {
            return Err(Error::invalid("the inputs of a machine over bit patterns are not listed"));
        }
        let mut budget = self.budget();
        let language = Language::of(&self.machine, &mut budget)?;
        let max_length = options.max_length.unwrap_or(usize::MAX);
        let words = first_words(&language, options.limit, max_length, &mut budget)?;
        Ok(words.iter().map(|word| notation::word(word, &language.domain)).collect())
    }
}
