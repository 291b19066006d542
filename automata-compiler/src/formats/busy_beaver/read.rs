//! The notation of busy beavers, such as `1RB1LB_1LA1RZ`.
//!
//! There is a group for each state from `A` on, and in it a triple for each symbol from `0` on:
//! what to write, where to move and the next state. A letter with no group halts and accepts.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Action, Shift, Transition, Turing, TuringStateId};

const UNDEFINED: &str = "---";

/// The line that holds the machine, and its offset. Comments may stand around it.
fn significant(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let lines =
        lines.filter(|line| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//"));
    lines.map(|line| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}

pub fn looks_like(text: &str) -> bool {
    significant(text).next().is_some_and(|(_, line)| {
        let is_plain =
            line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_- ".contains(&byte));
        is_plain && matches!(line.as_bytes(), [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z', _, _, _, ..])
    })
}

pub fn read(text: &str) -> Result<Turing, Diagnostic> {
    let mut lines = significant(text);
    let (offset, line) = lines.next().unwrap_or_default();
    let fault = |message: &str, at: usize, length: usize| {
        let help = "a machine looks like `1RB1LB_1LA1RZ`";
        Diagnostic::error(message).at(Place::new(at..at + length)).with_help(help)
    };
    if let Some((at, extra)) = lines.next() {
        return Err(fault("a file holds one machine, on one line", at, extra.len()));
    }
    let groups: Vec<&str> = line.split('_').collect();
    let symbols = groups[0].len() / 3;
    if groups.len() > 26 || !(1..=10).contains(&symbols) {
        return Err(fault("expected 1 to 26 groups of 1 to 10 triples", offset, line.len()));
    }
    let mut machine = Turing::new(1, '0'.into());
    for name in ('A'..='Z').take(groups.len()) {
        machine.add_state(name, false);
    }
    let mut at = offset;
    for (from, group) in TuringStateId::all(groups.len()).zip(groups) {
        if group.len() != 3 * symbols || !group.is_ascii() {
            let message = format!("expected a group of {symbols} triples, and `_` between groups");
            return Err(fault(&message, at, group.len()));
        }
        for (index, read) in ('0'..='9').take(symbols).enumerate() {
            let triple = &group[3 * index..3 * index + 3];
            if triple != UNDEFINED {
                add(&mut machine, from, read, triple, symbols)
                    .map_err(|why| fault(why, at + 3 * index, 3))?;
            }
        }
        at += group.len() + 1;
    }
    Ok(machine)
}

fn add(
    machine: &mut Turing,
    from: TuringStateId,
    read: char,
    triple: &str,
    symbols: usize,
) -> Result<(), &'static str> {
    let (write, next) = (triple.as_bytes()[0], &triple[2..]);
    if !(b'0'..b'0' + symbols as u8).contains(&write) {
        return Err("this writes a symbol that the groups have no triple for");
    } else if !triple.as_bytes()[2].is_ascii_uppercase() {
        return Err("the next state must be a capital letter");
    }
    let shift = Shift::from_letter(&triple[1..2]).ok_or("the move must be L or R")?;
    let known = machine.states.iter().position(|state| state.name == next);
    let to = known.map_or_else(|| machine.add_state(next, true), TuringStateId::new);
    let action = Action { read: SymbolSet::single(read.into()), write: Some(write.into()), shift };
    machine.transitions.push(Transition { from, actions: vec![action], to });
    Ok(())
}
