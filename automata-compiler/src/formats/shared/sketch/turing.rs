//! The Turing machine of a sketch.

use super::effect::{Effect, OnTape, is_blank_word};
use super::model::{Advice, Sketch};
use crate::formats::shared::declarations::Role;
use crate::formats::shared::label::{self, Label};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Action, Extent, MAX_TAPES, Transition, Turing, TuringStateId};

/// What books write for the blank, the plainest first.
const BLANKS: [char; 11] = ['□', '⊔', '␣', '☐', '▢', '◻', '_', 'Δ', 'B', 'β', '#'];

/// The blank of a machine that names these symbols, and does not say.
pub fn usual_blank(is_named: impl Fn(char) -> bool) -> Option<char> {
    BLANKS.into_iter().find(|&blank| is_named(blank))
}

/// Whether a state that has no move is called as one that accepts is.
fn is_accepting_name(name: &str) -> bool {
    let name = name.to_lowercase().replace(['_', '-', ' '], "");
    let names =
        ["accept", "accepted", "acc", "yes", "final", "halt", "done", "stop", "end", "h", "ha"];
    let after_q = name.strip_prefix('q').unwrap_or(&name);
    names.contains(&after_q) || ["qa", "qf", "qy"].contains(&&*name)
}

/// Whether it is called as a state that needs no moves is.
pub fn is_halting_name(name: &str) -> bool {
    let lower = name.to_lowercase().replace(['_', '-', ' '], "");
    let is_rejecting =
        ["reject", "rej", "no", "hr"].contains(&lower.strip_prefix('q').unwrap_or(&lower));
    is_rejecting || ["qr", "qn"].contains(&&*lower) || is_accepting_name(name)
}

/// The blank, and how the file declares it if that is not by one character.
struct Tape {
    blank: char,
    blank_name: Option<String>,
}

impl Tape {
    fn symbol(&self, text: &str, place: Place) -> Result<Symbol, Diagnostic> {
        if is_blank_word(text) || self.blank_name.as_deref() == Some(text) {
            return Ok(self.blank.into());
        }
        let fault = |_| {
            Diagnostic::error(format!("a tape symbol is one character, but `{text}` is not"))
                .at(place)
        };
        label::name(text).parse::<char>().map(Symbol::from).map_err(fault)
    }

    fn set(&self, texts: &[String], place: Place) -> Result<SymbolSet, Diagnostic> {
        let mut ranges = Vec::new();
        for text in texts {
            match Label::parse_with_ranges(text) {
                Label::Class(set, _) => ranges.extend_from_slice(set.ranges()),
                _ => ranges.push(self.symbol(text, place).map(|symbol| (symbol, symbol))?),
            }
        }
        Ok(SymbolSet::from_ranges(ranges))
    }

    fn action(&self, typed: &OnTape, place: Place) -> Result<Action, Diagnostic> {
        let write = typed.write.as_ref().map(|text| self.symbol(text, place)).transpose()?;
        Ok(Action { read: self.set(&typed.reads, place)?, write, shift: typed.shift })
    }
}

impl Sketch {
    pub(super) fn turing(&mut self, advice: &Advice) -> Result<Turing, Diagnostic> {
        let tape = self.tape();
        let mut machine = Turing::new(1, tape.blank.into());
        for step in &self.steps {
            let Effect::Tapes(typed) = &step.effect else { continue };
            if machine.transitions.is_empty() {
                machine.tapes = typed.len();
            }
            if typed.len() != machine.tapes || typed.len() > MAX_TAPES {
                let message = format!(
                    "every move is for the same tapes, of which there are at most {MAX_TAPES}"
                );
                return Err(Diagnostic::error(message).at(step.place));
            }
            let actions =
                typed.iter().map(|own| tape.action(own, step.place)).collect::<Result<_, _>>()?;
            machine.transitions.push(Transition {
                from: TuringStateId(step.from.0),
                actions,
                to: TuringStateId(step.to.0),
            });
        }
        self.guess_accepting(advice);
        if self.declared(Role::Accepting).is_none() {
            self.draft.expect_accepting(self.beginning(), advice.accepting);
        }
        self.draft
            .states
            .iter()
            .for_each(|state| _ = machine.add_state(&state.name, state.accepts));
        machine.start = TuringStateId(self.draft.starts[0].0);
        machine.inputs =
            self.declared(Role::Inputs).map(|own| tape.set(&own.members, own.place)).transpose()?;
        if self.declared(Role::Bounded).is_some_and(|own| own.members == ["yes"]) {
            machine.extent = Extent::LinearBounded;
        }
        Ok(machine)
    }

    fn tape(&mut self) -> Tape {
        if let Some(text) = self.declared(Role::Blank).and_then(|own| own.members.first()) {
            return match label::name(text).parse() {
                Ok(blank) if !is_blank_word(text) => Tape { blank, blank_name: None },
                _ => Tape { blank: BLANKS[0], blank_name: Some(text.clone()) },
            };
        }
        let tapes = self.steps.iter().filter_map(|step| match &step.effect {
            Effect::Tapes(tapes) => Some(tapes),
            _ => None,
        });
        let named = tapes.flatten().flat_map(|tape| tape.reads.iter().chain(&tape.write));
        let inputs = self.declared(Role::Inputs).map_or(&[][..], |own| &own.members);
        let is_among = |symbol: char, text: &String| label::name(text).parse() == Ok(symbol);
        let is_mark = |symbol| {
            named.clone().any(|text| is_among(symbol, text))
                && !inputs.iter().any(|text| is_among(symbol, text))
        };
        let has_word = named.clone().any(|text| is_blank_word(text));
        let usual = usual_blank(|symbol| (has_word && symbol == BLANKS[0]) || is_mark(symbol));
        let doubt = match usual {
            None if !self.steps.is_empty() => Some("the file names no blank, so it is `□`"),
            Some('#') => Some("`#` is guessed to be the blank"),
            _ => None,
        };
        if let Some(message) = doubt {
            let warning = Diagnostic::warning(message).at(self.beginning());
            self.draft.warn(warning.with_help("`--blank 0` or a line `blank: 0` gives another"));
        }
        Tape { blank: usual.unwrap_or(BLANKS[0]), blank_name: None }
    }

    /// Where none is marked, takes each state that has no move and is called as one that accepts.
    pub(super) fn guess_accepting(&mut self, advice: &Advice) {
        if self.draft.has_accepting() || self.declared(Role::Accepting).is_some() {
            return;
        }
        let mut has_move = vec![false; self.draft.states.len()];
        self.steps.iter().for_each(|step| has_move[step.from.index()] = true);
        let names = self.draft.states.iter().map(|state| &state.name).enumerate();
        let guesses = names.filter(|&(index, name)| !has_move[index] && is_accepting_name(name));
        for (index, name) in guesses.map(|(index, name)| (index, name.clone())).collect::<Vec<_>>()
        {
            self.draft.states[index].accepts = true;
            let message = format!("no state is marked as accepting, so `{name}` is guessed");
            self.draft.warn(
                Diagnostic::warning(message).at(self.places[index]).with_help(advice.accepting),
            );
        }
    }
}
