//! Headings that say more than their symbol: `δ(q,0)`, `x=0`, `Next state for input 0`.

use std::borrow::Cow;

use super::grid::Cell;
use crate::formats::shared::label;
use crate::formats::table::cell;

const LONGEST: usize = 80;
const FILLERS: [&str; 17] = [
    "next", "new", "state", "states", "for", "on", "if", "when", "with", "input", "inputs",
    "symbol", "read", "reading", "is", "after", "the",
];

/// The words of a heading that are not its symbol, and the symbol.
pub fn split(text: &str) -> Option<(String, &str)> {
    if text.len() > LONGEST || text.starts_with(['\'', '[', '{']) {
        return None;
    }
    let call = text.strip_suffix(')').and_then(|text| text.split_once('('));
    if let Some((function, arguments)) = call
        && let Some((state, symbol)) = arguments.split_once(',')
        && (function.trim().chars().count() == 1
            || ["delta", "next", "lambda"].contains(&function.trim()))
    {
        return Some((format!("{function}({state})"), symbol.trim()))
            .filter(|(_, symbol)| !symbol.is_empty());
    }
    // `on_a` is a name, but `input_a` is not.
    let is_gap =
        |c: char| " :()=".contains(c) || (c == '_' && text.to_lowercase().contains("input_"));
    let mut words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    let symbol = words.pop()?;
    let phrase = words.join(" ").to_lowercase();
    // `x` in `next state (x=0)` names the input.
    let has_variable = text.contains('=');
    let fillers = &words[..words.len().checked_sub(usize::from(has_variable))?];
    if has_variable && !words.last()?.starts_with(char::is_alphabetic) {
        return None;
    }
    let is_filler = |word: &&str| FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word));
    let is_short = symbol.chars().count() == 1
        || symbol.bytes().all(|bit| b"01".contains(&bit))
        || label::is_epsilon(symbol);
    let is_sure = is_short || phrase.contains("input") || phrase.contains("symbol");
    (!words.is_empty() && fillers.iter().all(is_filler) && is_sure).then_some((phrase, symbol))
}

/// For a heading such as `x=0`, which is as good a name as any other, the value.
pub fn value_of_variable(text: &str) -> Option<&str> {
    let (phrase, value) = split(text)?;
    let is_variable = text.contains('=') && !phrase.contains(' ') && !FILLERS.contains(&&*phrase);
    is_variable.then_some(value)
}

/// Leaves only the symbols, if every heading of one has the same words around it.
pub fn strip(header: &mut [Cell<'_>]) {
    let is_symbol = |cell: &&mut Cell<'_>| {
        !cell.text.is_empty()
            && cell::heading(&cell.text).is_none()
            && !label::is_epsilon(&cell.text)
            && !cell::may_be_outputs(&cell.text)
    };
    let mut cells: Vec<&mut Cell<'_>> = header.iter_mut().filter(is_symbol).collect();
    let parts: Option<Vec<(String, String)>> = cells
        .iter()
        .map(|cell| split(&cell.text).map(|(phrase, symbol)| (phrase, symbol.to_owned())))
        .collect();
    let Some(parts) = parts.filter(|parts| parts.iter().all(|(phrase, _)| *phrase == parts[0].0))
    else {
        return;
    };
    cells.iter_mut().zip(parts).for_each(|(cell, (_, symbol))| cell.text = Cow::Owned(symbol));
}

#[cfg(feature = "convert")]
pub fn is_phrase(text: &str) -> bool {
    split(text).is_some()
}
