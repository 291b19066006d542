//! What the writers share in spelling a machine so that it reads back the same.

use std::borrow::Cow;

use super::hints::{Hints, Symbols};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::finite::notation::{self, Punctuation};
use crate::theory::finite::{Domain, FiniteMachine, Kind, Piece, Trigger, budget_for};

/// The most symbols of an echoing transition that are written out one by one.
const MAX_ECHOED: u64 = 256;

/// The machine with each output as plain text, which is all that other tools' formats can hold.
pub fn flattened<'a>(
    machine: &'a FiniteMachine,
    format: &str,
) -> Result<Cow<'a, FiniteMachine>, Diagnostic> {
    let refuse = |what: &str| {
        let error = Diagnostic::error(format!("{format} cannot hold {what}"));
        Err(error.with_help("write the machine as a spec, or draw it"))
    };
    let mut outputs = machine.transitions().map(|transition| &transition.output);
    let is_named = !matches!(machine.output, Domain::Char | Domain::Byte);
    let echoes_many = |output: &[Piece], trigger: &Trigger| {
        let is_many = matches!(trigger, Trigger::Symbols(set) if set.len() > MAX_ECHOED);
        is_many && output.contains(&Piece::Echo)
    };
    if machine.states.iter().any(|state| !state.at_end.is_empty()) {
        return refuse("an output at the end of the input");
    } else if is_named
        && (outputs.any(|o| o.len() > 1) || machine.states.iter().any(|s| s.output.len() > 1))
    {
        return refuse("an output of several named symbols");
    } else if machine.transitions().any(|t| echoes_many(&t.output, &t.trigger)) {
        return refuse(&format!("an output that copies any of more than {MAX_ECHOED} symbols"));
    } else if !machine.echoes() {
        return Ok(Cow::Borrowed(machine));
    }
    let plain = machine.without_echoes(&mut budget_for(machine.size()));
    plain.map(Cow::Owned).or_else(|_| refuse("this many outputs that copy the input"))
}

/// What a reader could not tell from the labels alone.
pub fn hints(machine: &FiniteMachine) -> Hints {
    let symbols = match &machine.input {
        Domain::Named(_) => {
            let read = machine.symbols_read();
            let is_letter = |symbol| machine.input.show(symbol).chars().count() == 1;
            read.iter().all(is_letter).then_some(Symbols::Names)
        }
        Domain::Byte => Some(Symbols::Bytes),
        Domain::Bits(_) => Some(Symbols::Bits),
        _ => None,
    };
    let is_transducer = machine.kind != Kind::Acceptor;
    let ends = is_transducer && machine.states.iter().any(|state| !state.accepts);
    Hints { symbols, ends, ..Hints::default() }
}

/// Each state's name, with a number added where it is empty or an earlier state has it.
pub fn distinct_names(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut names: Vec<String> = names.collect();
    let mut owners: FastMap<String, usize> = FastMap::default();
    for (index, name) in names.iter().enumerate() {
        owners.get_or_insert(name.clone(), index);
    }
    for (index, name) in names.iter_mut().enumerate() {
        while name.is_empty() || *owners.get_or_insert(name.clone(), index) != index {
            *name = if name.is_empty() { format!("q{index}") } else { format!("{name}_{index}") };
        }
    }
    names
}

pub fn state_names(machine: &FiniteMachine) -> Vec<String> {
    distinct_names(machine.states.iter().map(|state| state.name.clone()))
}

/// `text` in single quotes, unless it `is_plain`.
///
/// A semicolon or a bar never stands bare, since a spreadsheet could begin a formula after it.
pub fn quoted_unless(text: &str, is_plain: impl FnOnce(&str) -> bool) -> String {
    if !text.is_empty() && is_plain(text) {
        return text.to_owned();
    }
    let escaped = text.chars().map(|character| match character {
        '\'' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() || ";|".contains(character) => {
            character.escape_unicode().to_string()
        }
        _ => character.to_string(),
    });
    format!("'{}'", escaped.collect::<String>())
}

/// The labels that together read what `trigger` does.
pub fn labels(trigger: &Trigger, domain: &Domain, is_plain: fn(&str) -> bool) -> Vec<String> {
    match trigger {
        Trigger::Symbols(set) if notation::is_class(set, domain) => {
            vec![notation::class(set, domain, Punctuation::Numbered)]
        }
        Trigger::Symbols(set) => {
            set.iter().map(|s| quoted_unless(&notation::symbol(s, domain), is_plain)).collect()
        }
        Trigger::Cube(_) => {
            let patterns = notation::trigger_items(trigger, domain);
            patterns.iter().map(|pattern| quoted_unless(pattern, is_plain)).collect()
        }
        Trigger::Empty => vec!["ε".to_owned()],
    }
}

/// The text of an output of a [`flattened`] machine.
pub fn output_text(output: &[Piece], machine: &FiniteMachine) -> String {
    if output.is_empty() { String::new() } else { notation::pieces(output, machine) }
}

pub fn output_label(
    output: &[Piece],
    machine: &FiniteMachine,
    is_plain: fn(&str) -> bool,
) -> String {
    if output.is_empty() {
        "ε".to_owned()
    } else {
        quoted_unless(&output_text(output, machine), is_plain)
    }
}
