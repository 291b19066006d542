//! The same machine over characters or over names, where that keeps what it does.

use crate::theory::finite::{Domain, FiniteMachine, notation};
use crate::theory::symbols::Symbol;

/// The most characters that are compared one by one with named symbols.
const MAX_NAMED: u64 = 4096;

pub fn reading_characters(machine: &FiniteMachine) -> Option<FiniteMachine> {
    match &machine.input {
        Domain::Char => Some(machine.clone()),
        Domain::Byte if machine.symbols_read().last() < Some(0x80) => {
            Some(machine.with_input(Domain::Char, |byte| byte))
        }
        Domain::Named(names) => {
            let letters: Option<Vec<char>> = names.iter().map(|name| name.parse().ok()).collect();
            letters.map(|letters| machine.with_input(Domain::Char, |s| letters[s as usize].into()))
        }
        _ => None,
    }
}

pub fn reading_names(machine: &FiniteMachine) -> Option<FiniteMachine> {
    let read = machine.symbols_read();
    if matches!(machine.input, Domain::Named(_)) {
        return Some(machine.clone());
    } else if machine.input != Domain::Char || read.len() > MAX_NAMED {
        return None;
    }
    let symbols: Vec<Symbol> = read.iter().collect();
    let names = symbols.iter().map(|&symbol| notation::symbol(symbol, &machine.input)).collect();
    let narrowed = FiniteMachine { alphabet: Some(read), ..machine.clone() };
    let number = |symbol| symbols.partition_point(|&earlier| earlier < symbol) as Symbol;
    Some(narrowed.with_input(Domain::Named(names), number))
}
